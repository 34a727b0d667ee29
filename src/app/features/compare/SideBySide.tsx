import { type MouseEvent, memo, type ReactNode, useMemo, useRef } from 'react';
import { shallow } from 'zustand/shallow';
import type { Stretch } from '../../../engine/analysis/compare/stretches';
import { addressAt, addressDigits, columnOf } from '../../../engine/document/address';
import { HEX_BYTES } from '../../../engine/values/hex';
import { RowList } from '../../widgets/rows/RowList';
import { useSize } from '../../widgets/use-size';
import { ByteState, peek, usePageVersion } from '../../workspace/pages';
import styles from './compare.module.css';
import { lineUp, type Placed, placedWithin, placeOf, rowStart, type Side } from './lineup';
import type { Comparison } from './use-comparison';

const CHARACTER = 7.2;
/** Bytes in a row, and whether their text is shown: the first that fits is taken. */
const FORMS = [
  [32, true],
  [16, true],
  [16, false],
  [8, true],
  [8, false],
  [4, false],
] as const;

interface Cell {
  /** Absent where this side has no byte, and negative where it has not arrived. */
  byte?: number;
  look?: 'unlike' | 'current';
}

type Pairing = Pick<Comparison, 'a' | 'b' | 'mode' | 'stretches'>;

function cellsOf(
  comparison: Pairing,
  parts: Placed[],
  start: number,
  width: number,
  current: Placed | undefined,
): Record<Side, Cell[]> {
  const cells = { a: Array<Cell>(width).fill({}), b: Array<Cell>(width).fill({}) };
  for (const part of parts) {
    const [ours = [], theirs = []] = (['a', 'b'] as const).map((side) => {
      if (part.only && part.only !== side) return [];
      const { bytes, states } = peek(comparison[side].tree, part[side], part[side] + part.length);
      return Array.from(bytes, (byte, i) => (states[i] === ByteState.Ready ? byte : -1));
    });
    for (let i = 0, at = part.at; i < part.length; i++, at++) {
      const isCurrent = current && at >= current.at && at < current.at + current.length;
      const look =
        ours[i] === theirs[i] || ours[i] === -1 || theirs[i] === -1
          ? undefined
          : isCurrent
            ? 'current'
            : 'unlike';
      cells.a[at - start] = { byte: ours[i], look };
      cells.b[at - start] = { byte: theirs[i], look };
    }
  }
  return cells;
}

const hexOf = ({ byte, look }: Cell): string =>
  byte === undefined ? (look ? '--' : '  ') : (HEX_BYTES[byte] ?? '··');
const charOf = ({ byte }: Cell): string =>
  byte === undefined ? ' ' : byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·';

/** An element for each run of cells that look alike. */
function runsOf(cells: Cell[], write: (cell: Cell) => string, between: string): ReactNode[] {
  const nodes: ReactNode[] = [];
  for (let from = 0, to = 1; from < cells.length; to++) {
    const look = cells[from]?.look;
    if (to < cells.length && cells[to]?.look === look) continue;
    const text = cells.slice(from, to).map(write).join(between);
    nodes.push(
      look ? (
        <mark key={from} data-look={look} data-column={from}>
          {text}
        </mark>
      ) : (
        text
      ),
      between,
    );
    from = to;
  }
  return nodes;
}

interface Props {
  comparison: Pairing;
  names: [string, string];
  current?: Stretch;
  /** The offset in the first document to show when there is no `current`. */
  cursor: number;
  onPick(offset: number): void;
}

function Sides({ comparison, names, current, cursor, onPick }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const room = (useSize(box, 'sides').width - 20) / 2 / CHARACTER;
  const digits = Math.max(
    ...[comparison.a, comparison.b].map(
      ({ base, tree }) => addressDigits(addressAt(base, tree?.length ?? 0)).length,
    ),
  );
  const [width, hasText] = FORMS.find(
    ([bytes, text]) => digits + 3 + bytes * (text ? 4 : 3) + Number(text) <= room,
  ) ?? [4, false];
  const { stretches, a } = comparison;
  const line = useMemo(
    () => lineUp(stretches, width, columnOf(addressAt(a.base, stretches[0]?.a ?? 0), width)),
    [stretches, width, a],
  );
  const place = useMemo(() => placeOf(line, current ?? { a: cursor, b: 0 }), [line, current, cursor]);
  const last = line.at(-1);
  usePageVersion();

  function renderRow(row: number): ReactNode {
    const parts = placedWithin(line, row * width, (row + 1) * width);
    const cells = cellsOf(comparison, parts, row * width, width, current && { ...current, at: place });
    const half = (side: Side): ReactNode => {
      const offset = rowStart(parts, side, width, comparison.mode);
      const address = offset === undefined ? undefined : addressAt(comparison[side].base, offset);
      // The columns follow the first document, so the second's first row can start below address 0.
      const label =
        address === undefined ? '' : addressDigits(address < 0n ? comparison[side].base : address, digits);
      return (
        <span data-side={side}>
          <i>{label.padEnd(digits + 1)}</i>
          {runsOf(cells[side], hexOf, ' ')}
          {hasText && <i> {runsOf(cells[side], charOf, '')}</i>}
        </span>
      );
    };
    /** A click on a difference picks that one, and one beside them the row's first. */
    function pick({ target }: MouseEvent): void {
      const marked = (target as HTMLElement).dataset.column;
      const column = marked ? Number(marked) : cells.a.findIndex(({ look }) => look);
      const at = row * width + column;
      const part = parts.findLast((each) => each.at <= at) ?? parts[0];
      if (part) onPick(part.a + (part.only === 'b' ? 0 : Math.max(0, at - part.at)));
    }
    return (
      <button type="button" tabIndex={-1} className={styles.row} onClick={pick}>
        {half('a')}
        {half('b')}
      </button>
    );
  }

  return (
    <div ref={box} className={styles.sides}>
      <div className={styles.names}>
        <b>{names[0]}</b>
        <b>{names[1]}</b>
      </div>
      <RowList
        name="Side by side"
        rowHeight={20}
        count={Math.ceil((last ? last.at + last.length : 0) / width)}
        current={Math.floor(place / width)}
        renderRow={renderRow}
      />
    </div>
  );
}

/** More differences change nothing here, so it is not drawn again as they are found. */
export const SideBySide = memo(Sides, (old, now) =>
  (Object.keys(now) as (keyof Props)[]).every((key) => shallow(old[key], now[key])),
);
