import { type ReactNode, useMemo } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { gapsOf, segmentsOf } from '../../../engine/document/tree';
import { formatSize, plural } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { Hint } from '../../widgets/Field';
import { RowList } from '../../widgets/rows/RowList';
import { runCommand } from '../../workspace/commands';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { selectRange } from '../../workspace/selecting';
import { contentOf, cursorOf, type Tab } from '../../workspace/tab';
import { FirmwareDetails } from './FirmwareDetails';
import styles from './segments.module.css';

export function SegmentsPanel({ tab }: { tab: Tab }): ReactNode {
  const { tree, base } = contentOf(tab);
  const runs = useMemo(
    () =>
      [
        ...segmentsOf(tree).map((range) => ({ ...range, isGap: false })),
        ...gapsOf(tree).map((range) => ({ ...range, isGap: true })),
      ].sort((a, b) => a.start - b.start),
    [tree],
  );
  const cursor = cursorOf(tab);
  const segments = runs.filter(({ isGap }) => !isGap).length;

  function renderRow(index: number): ReactNode {
    const run = runs[index];
    if (!run) return null;
    const { start, end, isGap } = run;
    const fill = (): void => {
      selectRange(tab, run);
      runCommand('Fill gaps');
    };
    return (
      <div className={styles.run} data-gap={isGap} aria-current={cursor >= start && cursor < end}>
        <button type="button" title="Select it" onClick={() => selectRange(tab, run)}>
          <code>{isGap ? 'gap' : `${formatOffset(base, start)} to ${formatOffset(base, end - 1)}`}</code>
          {formatSize(end - start)}
        </button>
        {isGap && (
          <Button look="link" onClick={fill}>
            Fill
          </Button>
        )}
      </div>
    );
  }

  return (
    <div className={styles.panel}>
      <div className={styles.top}>
        {tab.firmware && <FirmwareDetails tab={tab} firmware={tab.firmware} />}
        <div className={styles.commands}>
          <CommandButton look="outline" runs="Fill gaps" />
          <CommandButton look="outline" runs="Crop to selection">
            Crop
          </CommandButton>
          <CommandButton look="outline" runs="Erase to a gap">
            Erase
          </CommandButton>
          <CommandButton look="outline" runs="Move to another address">
            Move
          </CommandButton>
          <CommandButton look="outline" runs="Merge an image">
            Merge
          </CommandButton>
        </div>
        <Hint>{plural(segments, 'segment')}. Click one to select it.</Hint>
      </div>
      <RowList name="Segments" count={runs.length} renderRow={renderRow} />
    </div>
  );
}
