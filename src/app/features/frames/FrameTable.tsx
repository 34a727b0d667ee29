import { Fragment, type ReactNode, useEffect, useMemo, useState } from 'react';
import { previousFrames } from '../../../engine/analysis/frames/choosing';
import { rowAt } from '../../../engine/analysis/frames/following';
import type { Tree } from '../../../engine/document/piece';
import {
  directionOf,
  type FrameList,
  idOf,
  longestOf,
  MAX_SHOWN_BYTES,
  rangeOfFrame,
  stampOf,
} from '../../../engine/formats/log/frame-list';
import type { FrameRow, FrameSurvey, FramesPage } from '../../../engine/jobs/frame-jobs';
import type { LayoutSource } from '../../../engine/layout/source';
import { HEX_BYTES } from '../../../engine/values/hex';
import { ask } from '../../../hosts/browser/client';
import { FaultNote } from '../../widgets/FaultNote';
import { isPhone } from '../../widgets/media';
import { DataTable, NO_WINDOW } from '../../widgets/rows/DataTable';
import { useQuery } from '../../workspace/controls/use-query';
import { selectRange } from '../../workspace/selecting';
import { cursorOf, type Tab } from '../../workspace/tab';
import styles from './frames.module.css';

export interface ShownFrames {
  tab: Tab;
  /** The bytes that `survey` is of. Just after an edit, the tab has newer ones. */
  tree: Tree;
  list: FrameList;
  survey: FrameSurvey;
  shown: Uint32Array;
  source?: LayoutSource;
}

interface OwnColumn {
  name: string;
  width: number;
  render(frame: number, row?: FrameRow): ReactNode;
}

const widthOf = (characters: number): number => Math.ceil(7.25 * characters) + 14;

function Verdict({ row }: { row?: FrameRow }): ReactNode {
  if (!row?.expected) return <small>{row && (row.isChecked ? 'Right' : 'Too short')}</small>;
  return <strong>Wrong, expected {row.expected}</strong>;
}

function Bytes({ row }: { row: FrameRow }): ReactNode {
  if (row.size === 0) return <small>No bytes</small>;
  const pairs = Array.from(row.bytes, (byte, at) => ({ at, text: HEX_BYTES[byte] }));
  return (
    <>
      {pairs.map(({ at, text }) => (
        <Fragment key={at}>
          {at > 0 && ' '}
          {row.changed.includes(at) ? <mark>{text}</mark> : text}
        </Fragment>
      ))}
      {row.size > row.bytes.length && ' …'}
    </>
  );
}

/** The columns before the fields. One that no frame has a value for is left out. */
function leadingColumns(list: FrameList): OwnColumn[] {
  const [direction, identifier] = isPhone()
    ? (['Dir', 'ID'] as const)
    : (['Direction', 'Identifier'] as const);
  const stampLength = Math.max(stampOf(list, 0).length, stampOf(list, list.starts.length - 1).length, 12);
  const idLength = list.names.reduce<number>(
    (most, { length }) => Math.max(most, length),
    identifier.length + 1,
  );
  const columns: (OwnColumn | false)[] = [
    list.stamps !== '' && {
      name: 'Time',
      width: widthOf(stampLength),
      render: (frame) => stampOf(list, frame),
    },
    list.directions.some(Boolean) && {
      name: direction,
      width: widthOf(direction.length + 1),
      render: (frame) => directionOf(list, frame),
    },
    list.names.length > 1 && {
      name: identifier,
      width: widthOf(idLength),
      render: (frame) => idOf(list, frame),
    },
  ];
  return columns.filter((column) => column !== false);
}

/** These come last, so that long frames do not push the fields out of sight. */
function trailingColumns(survey: FrameSurvey): OwnColumn[] {
  const longest = Math.min(longestOf(survey), MAX_SHOWN_BYTES + 1);
  const columns: OwnColumn[] = [
    {
      name: 'Bytes',
      width: widthOf(Math.max(8, 3 * longest)),
      render: (_, row) => row && <Bytes row={row} />,
    },
  ];
  if (survey.checksum)
    columns.push({
      name: 'Checksum',
      width: widthOf(15 + 3 * survey.checksum.size),
      render: (_, row) => <Verdict row={row} />,
    });
  return columns;
}

export function FrameTable({
  tab,
  tree,
  list,
  survey,
  shown,
  source,
  onColumns,
}: ShownFrames & { onColumns(columns: FramesPage['columns']): void }): ReactNode {
  const [window, setWindow] = useState(NO_WINDOW);
  const previous = useMemo(() => previousFrames(list), [list]);
  const leading = useMemo(() => leadingColumns(list), [list]);
  const trailing = useMemo(() => trailingColumns(survey), [survey]);
  const question = useMemo(() => {
    const wanted = Array.from(shown.subarray(window.rows.start, window.rows.end), (frame) => {
      const before = previous[frame] ?? -1;
      return {
        frame,
        range: rangeOfFrame(survey, frame),
        previous: before < 0 ? undefined : rangeOfFrame(survey, before),
      };
    });
    const { start, end } = window.columns;
    const fields = { start: start - leading.length, end: end - leading.length };
    return () => ask('frameRows', tree, wanted, { source, checksum: survey.checksum, shown: fields });
  }, [tree, survey, shown, previous, source, window, leading]);
  const { value: page, error } = useQuery(question);
  useEffect(() => page && onColumns(page.columns), [page, onColumns]);

  const fields = page?.columns ?? [];

  function renderCell(index: number, column: number): ReactNode {
    const frame = shown[index] ?? 0;
    const row = page?.rows.find((each) => each.frame === frame);
    const own = leading[column] ?? trailing[column - leading.length - fields.length];
    const cell = own ? undefined : row?.cells[column - leading.length];
    const misfit = cell?.fault && (cell.text ? <strong>{cell.text}</strong> : <small>Does not fit</small>);
    return (
      <p
        className={styles.cell}
        data-fails={row?.expected !== undefined}
        title={cell?.fault ?? cell?.text}
        onPointerUp={() => selectRange(tab, cell ?? rangeOfFrame(survey, frame))}
      >
        {own ? own.render(frame, row) : misfit || cell?.text}
      </p>
    );
  }

  if (error) return <FaultNote fault={{ message: error }} />;
  return (
    <DataTable
      name="Table of frames"
      count={shown.length}
      columns={[...leading, ...fields, ...trailing]}
      current={rowAt(survey, shown, cursorOf(tab))}
      numbering={{ count: shown[shown.length - 1] ?? 0, numberOf: (row) => shown[row] }}
      onWindow={setWindow}
      onPickRow={(index) => selectRange(tab, rangeOfFrame(survey, shown[index] ?? 0))}
      renderCell={renderCell}
    />
  );
}
