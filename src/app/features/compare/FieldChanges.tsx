import { type ReactNode, useMemo } from 'react';
import { describeChange } from '../../../engine/analysis/compare/field-rows';
import { addressAt, addressDigits } from '../../../engine/document/address';
import { lengthOf } from '../../../engine/document/tree';
import type { FieldChanges as Found } from '../../../engine/jobs/compare-fields';
import { formatCount, plural } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import panel from '../../widgets/panel.module.css';
import { RowList } from '../../widgets/rows/RowList';
import toolbar from '../../widgets/rows/toolbar.module.css';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';
import { selectRange } from '../../workspace/selecting';
import { contentOf, rangeOf, type Tab } from '../../workspace/tab';
import type { Overlay } from '../layouts/overlay';
import styles from './compare.module.css';
import { type Rival, shiftOf } from './comparing';

/** Reading fields costs about this many times as much as reading bytes. */
const COST = 64;

function summaryOf({ changes, hasMore, remarks }: Found): string {
  const count = hasMore
    ? `The first ${formatCount(changes.length)} differences by field. The command lists them all.`
    : changes.length === 0
      ? 'No field differs.'
      : `${plural(changes.length, 'difference')} by field:`;
  return [...remarks, count].join(' ');
}

interface Props {
  tab: Tab;
  overlay: Overlay;
  rival: Rival;
  names: [string, string];
}

export function FieldChanges({ tab, overlay, rival, names }: Props): ReactNode {
  const { content, mode } = rival;
  const own = contentOf(tab);
  const { applied: source, start, length, repeats } = overlay;
  const [ours, theirs] = names;
  const { value, error, retry } = useScan(
    useMemo(
      (): Scan<Found> | undefined =>
        source && {
          label: 'Comparing fields',
          size: (lengthOf(own.tree) + lengthOf(content.tree)) * COST,
          run: async (call, progress) => {
            const placement = { source, start, length, repeats };
            const shift = shiftOf(own, { content, mode });
            return call('fieldChanges', own.tree, content.tree, shift, placement, [ours, theirs], progress);
          },
        },
      [own, content, mode, source, start, length, repeats, ours, theirs],
    ),
  );
  // The saved state is the older one, and so stands before the arrow.
  const order: [string, string] = rival.tab ? names : [theirs, ours];
  const changes = value?.changes ?? [];
  const selected = rangeOf(tab.selection);
  const holdsCursor = (row: number): boolean => {
    const { start: from = -1, end = -1 } = changes[row]?.a ?? {};
    return from === selected.start || (from < selected.start && selected.start < end);
  };
  const current = changes.findIndex((_, row) => holdsCursor(row));

  function renderRow(row: number): ReactNode {
    const change = changes[row];
    if (!change) return null;
    const text = describeChange(rival.tab ? change : { ...change, from: change.to, to: change.from }, order);
    return (
      <button
        type="button"
        className={panel.place}
        title={text}
        aria-current={holdsCursor(row)}
        onClick={() => selectRange(tab, change.a)}
      >
        <code>{addressDigits(addressAt(own.base, change.a.start))}</code>
        <span>{text}</span>
      </button>
    );
  }

  return (
    <>
      <div className={toolbar.toolbar}>
        <p>
          <output aria-label="Comparison of fields" aria-busy={!value && !error}>
            {value ? summaryOf(value) : (error ?? 'Comparing fields…')}
          </output>
          {retry && (
            <Button look="link" onClick={retry}>
              Try again
            </Button>
          )}
          <small>{order.join(' → ')}</small>
        </p>
      </div>
      <div className={styles.fields}>
        <RowList
          name="Fields that differ"
          count={changes.length}
          current={current < 0 || holdsCursor(current + 1) ? undefined : current}
          renderRow={renderRow}
        />
      </div>
    </>
  );
}
