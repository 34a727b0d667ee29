import { type ReactNode, useMemo, useRef, useState } from 'react';
import { originOf } from '../../../engine/analysis/frames/following';
import { checksumSentence } from '../../../engine/analysis/frames/wording';
import type { Tree } from '../../../engine/document/piece';
import { withExtension } from '../../../engine/formats/file-names';
import type { FrameList } from '../../../engine/formats/log/frame-list';
import type { FrameSurvey, FramesPage } from '../../../engine/jobs/frame-jobs';
import { formatCount, plural } from '../../../engine/values/quantity';
import { downloadOutput } from '../../files/saving/downloading';
import { Button } from '../../widgets/Button';
import { Check } from '../../widgets/Check';
import { FaultNote } from '../../widgets/FaultNote';
import toolbar from '../../widgets/rows/toolbar.module.css';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { useScan } from '../../workspace/controls/use-scan';
import { guarded } from '../../workspace/notices';
import type { Scan } from '../../workspace/scanning';
import type { Tab } from '../../workspace/tab';
import { csvOptions } from '../csv/csv-options';
import { overlayOf } from '../layouts/overlay';
import { Filters, PlotChoice } from './FrameChoices';
import { FramePlot } from './FramePlot';
import { FrameTable } from './FrameTable';
import styles from './frames.module.css';
import { choicesOf, choose, listOf } from './state';

/** A frame costs about as much time as this many bytes of a plain scan. */
const FRAME_COST = 512;

export function FramesPanel({ tab }: { tab: Tab }): ReactNode {
  const list = listOf(tab);
  if (list) return <Frames key={`${tab.id} ${list.print}`} tab={tab} list={list} />;
  return (
    <p className={toolbar.empty}>
      Paste a serial, Modbus, CAN or Bluetooth log as a new document to see its frames here. Plain hex with a
      frame on each line will do. <CommandButton look="link" runs="Open pasted text" />
    </p>
  );
}

function Frames({ tab, list }: { tab: Tab; list: FrameList }): ReactNode {
  const { history } = tab;
  const { id, direction, onlyFailing, plotted } = choicesOf(tab);
  const cost = list.size + FRAME_COST * list.starts.length;
  const scan = useMemo((): Scan<{ tree: Tree; survey?: FrameSurvey }> => {
    const origin = originOf(history);
    const filter = { ids: id === undefined ? undefined : [id], direction };
    return {
      label: 'Checking the frames',
      size: cost,
      run: async (call, progress) => ({
        tree: history.content.tree,
        survey: await call(
          'surveyFrames',
          history.content.tree,
          list,
          filter,
          origin.tree,
          origin.shifts,
          progress,
        ),
      }),
    };
  }, [history, list, id, direction, cost]);
  const { value, error, retry } = useScan(scan);
  // The last answer stays on screen until the next has come.
  const latest = useRef(value);
  latest.current = value ?? (error ? undefined : latest.current);
  const { tree = null, survey } = latest.current ?? {};
  const [columns, setColumns] = useState<FramesPage['columns']>([]);
  const source = overlayOf(tab)?.applied;

  if (error) {
    return (
      <div className={toolbar.empty}>
        <FaultNote fault={{ message: error }} />
        <Button look="link" onClick={retry}>
          Try again
        </Button>
      </div>
    );
  }
  if (!survey) {
    return (
      <p className={toolbar.empty}>
        {latest.current
          ? 'The log’s frames no longer apply, since all of its bytes were replaced. They come back with those bytes, by Undo or Redo.'
          : 'Checking the frames…'}
      </p>
    );
  }

  const total = list.starts.length;
  const shown = onlyFailing && survey.checksum ? survey.failing : survey.matching;
  const isPlotted = typeof plotted === 'number' || columns.some(({ name }) => name === plotted);
  const frames = { tab, tree, list, survey, shown, source };
  const download = (): Promise<boolean> =>
    downloadOutput(
      tree,
      { kind: 'frames', list, survey: { ...survey, matching: shown }, source, csv: csvOptions() },
      withExtension(tab.name, '.csv'),
    );
  return (
    <>
      <div className={toolbar.toolbar}>
        <p role="status" className={styles.summary}>
          <b>
            {shown.length < total && `${formatCount(shown.length)} of `}
            {plural(total, 'frame')}.
          </b>{' '}
          {checksumSentence(survey)} <small>{list.remarks.join(' ')}</small>
        </p>
        <div data-option className={`${toolbar.actions} ${styles.choices}`}>
          <Filters tab={tab} list={list} />
          {survey.checksum && (onlyFailing || survey.failing.length > 0) && (
            <Check
              label="Only those that fail"
              value={onlyFailing}
              onChange={(on) => choose(tab, { onlyFailing: on })}
            />
          )}
          <PlotChoice tab={tab} list={list} columns={columns} />
          <CommandButton look="link" runs="Edit layout">
            {source ? 'Edit the layout' : 'Describe the fields'}
          </CommandButton>
          <Button look="link" disabled={!value} onClick={() => guarded(download)}>
            Download as CSV
          </Button>
        </div>
      </div>
      <div className={styles.parts}>
        <FrameTable {...frames} onColumns={setColumns} />
        {isPlotted && plotted !== undefined && <FramePlot {...frames} field={plotted} cost={cost} />}
      </div>
    </>
  );
}
