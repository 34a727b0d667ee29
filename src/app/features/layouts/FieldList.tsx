import { type CSSProperties, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { formatOffset } from '../../../engine/document/address';
import type { FieldsPage, Placement } from '../../../engine/jobs/layout-queries';
import type { Fit } from '../../../engine/layout/fit';
import type { FieldRow, Opened } from '../../../engine/layout/rows';
import type { Fault } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';
import { highlight } from '../../grid/highlight';
import { Button } from '../../widgets/Button';
import { FaultNote } from '../../widgets/FaultNote';
import { useLastingState } from '../../widgets/lasting-state';
import { useRowHeight } from '../../widgets/media';
import { Scrollbar } from '../../widgets/rows/Scrollbar';
import { VirtualRows } from '../../widgets/rows/VirtualRows';
import { clampTop, topShowing } from '../../widgets/rows/window';
import { useSize } from '../../widgets/use-size';
import { useQuery } from '../../workspace/controls/use-query';
import { useUnreadable } from '../../workspace/files-in-use';
import { guarded } from '../../workspace/notices';
import { selectRange } from '../../workspace/selecting';
import { contentOf, cursorOf, sizeOf, type Tab, treeOf } from '../../workspace/tab';
import { FieldLine, nameWidthOf, shortAddress } from './FieldLine';
import { FieldSearch } from './FieldSearch';
import { writeField } from './field-writing';
import { showFieldNumbers } from './known-formats';
import styles from './layout.module.css';
import { overlayOf } from './overlay';
import { setLayout, showRecords } from './overlays';

const LEAST_NAME_WIDTH = 84;
/** Rows are fetched in steps of this many, with a step to spare on each side. */
const STEP = 16;

type Place = Pick<FieldRow, 'path' | 'start' | 'size'>;

const isWalking = (page: FieldsPage): boolean => page.reached !== undefined || Boolean(page.fit.isUnfinished);

/** What a row may have no room for. */
const detailsOf = ({ hex, note, fault, mismatch, help, obstacle }: FieldRow): string =>
  [hex && `= ${hex}`, fault ?? mismatch ?? note, help, obstacle].filter(Boolean).join(' · ');

function FitNote({ tab, fit, onShow }: { tab: Tab; fit: Fit; onShow(culprit: Place): void }): ReactNode {
  const { culprit } = fit;
  return (
    <p className={styles.fit} data-tone={fit.tone} data-option={fit.tone !== 'short' && !culprit}>
      {culprit && `${culprit.name || 'The layout'}, at ${formatOffset(contentOf(tab).base, culprit.start)}: `}
      {fit.text}
      {culprit && (
        <Button look="link" onClick={() => onShow(culprit)}>
          Show the field
        </Button>
      )}
      {fit.alternatives.length > 1 && ' It would fit with'}
      {fit.alternatives.map(({ label, source }) => (
        <Button key={label} look="link" onClick={() => guarded(() => setLayout(tab.id, source))}>
          {fit.alternatives.length === 1 && 'Use '}
          <code>{label}</code>
        </Button>
      ))}
    </p>
  );
}

export function FieldList({ tab, placement }: { tab: Tab; placement: Placement }): ReactNode {
  const [tree, cursor, { base }] = [treeOf(tab), cursorOf(tab), contentOf(tab)];
  const box = useRef<HTMLDivElement>(null);
  const { height } = useSize(box, 'fields');
  const rowHeight = useRowHeight(24);
  const visible = height / rowHeight;
  const [wantedTop, setTop] = useLastingState(`top ${tab.overlayId}`, 0);
  const [opened, setOpened] = useLastingState<Opened>(`opened ${tab.overlayId}`, {});
  const [count, setCount] = useLastingState(`count ${tab.overlayId}`, 0);
  const [current, setCurrent] = useLastingState<string | undefined>(`current ${tab.overlayId}`, undefined);
  const [nameWidth, setNameWidth] = useState(LEAST_NAME_WIDTH);
  const [refusal, setRefusal] = useState<Fault>();
  const top = clampTop(wantedTop, count, visible);

  const first = Math.max(0, Math.floor(top / STEP) - 1) * STEP;
  const wanted = Math.ceil(visible) + 3 * STEP;
  const unreadable = useUnreadable();
  const question = useMemo(
    () => unreadable && (() => ask('fieldRows', tree, placement, opened, first, wanted)),
    [tree, placement, opened, first, wanted, unreadable],
  );
  const { value: page, error } = useQuery(question, isWalking);
  if (page && page.count !== count) setCount(page.count);

  // The list follows the grid's cursor, except where a click in the list has just put it, or where it
  // stood when the list was last shown.
  const [followed, setFollowed] = useLastingState(`cursor ${tab.overlayId}`, -1);
  if (followed !== cursor) setFollowed(cursor);
  const [cursorAtReturn] = useState(followed);
  const latest = useRef({ tree, opened, visible, top, placed: cursorAtReturn });
  useEffect(() => {
    Object.assign(latest.current, { tree, opened, visible, top });
  });
  const locate = useMemo(
    () => async () => {
      const { tree, opened, placed } = latest.current;
      latest.current.placed = -1;
      return placed === cursor ? 'placed' : ask('fieldAt', tree, placement, opened, cursor);
    },
    [placement, cursor],
  );
  const { value: found } = useQuery(locate);
  useEffect(() => {
    if (found === 'placed') return;
    setCurrent(found?.path.join('.'));
    if (!found) return;
    setOpened(found.opened);
    setTop(topShowing(found.row, latest.current.top, latest.current.visible, true));
  }, [found, setCurrent, setOpened, setTop]);
  useEffect(() => () => highlight(), []);

  function pick({ path, start, size = 0 }: Place): void {
    const [from, to] = [start, start + size].map((at) => Math.min(at, sizeOf(tab))) as [number, number];
    if (from !== cursor) latest.current.placed = from;
    setCurrent(path.join('.'));
    selectRange(tab, { start: from, end: to });
  }

  async function reveal(place: Place): Promise<void> {
    pick(place);
    const shown = await ask('fieldAt', tree, placement, opened, place.path);
    if (!shown) return;
    setOpened(shown.opened);
    setTop(topShowing(shown.row, top, visible, true));
  }

  function renderRow(index: number): ReactNode {
    const row = page?.rows[index - page.first];
    const key = row?.path.join('.') ?? '';
    return (
      row && (
        <FieldLine
          key={key}
          row={row}
          address={formatOffset(base, row.start)}
          isCurrent={key === current}
          onTable={() => showRecords(tab, row.table)}
          onNumbers={() => showFieldNumbers(tab.id, row)}
          onPick={() => pick(row)}
          onToggle={() => setOpened({ ...opened, [key]: row.kind === 'closed' })}
          place={{ tab, placement }}
          onWrite={(text) => writeField(tab, placement, row.path, row.name, text)}
          onFault={(fault) => setRefusal(fault && { message: `${row.name}: ${fault.message}` })}
        />
      )
    );
  }

  const currentRow = page?.rows.find(({ path }) => path.join('.') === current);
  const details = currentRow && detailsOf(currentRow);
  // The names' column grows and never shrinks, so that it stands still in a scroll.
  const needed = Math.max(0, ...(page?.rows.map(nameWidthOf) ?? []));
  if (needed > nameWidth) setNameWidth(needed);
  const longest = (lengthOf: (row: FieldRow) => number): number =>
    Math.max(0, ...(page?.rows.map(lengthOf) ?? []));
  const widths = {
    '--name': `${nameWidth}px`,
    '--type': longest(({ label }) => label.length),
    '--address': longest(({ start }) => shortAddress(formatOffset(base, start)).length),
    '--size': longest(({ size = 0 }) => String(size).length),
  } as CSSProperties;
  const problem = error ? { message: error } : refusal;
  return (
    <>
      <div className={styles.notes}>
        {page && !placement.repeats && (
          <FitNote tab={tab} fit={page.fit} onShow={(place) => guarded(() => reveal(place))} />
        )}
        {problem && <FaultNote fault={problem} />}
      </div>
      <FieldSearch
        tab={tab}
        placement={placement}
        widths={widths}
        onHit={(hit) => guarded(() => reveal(hit))}
      />
      <section
        ref={box}
        aria-label="Fields"
        className={styles.fields}
        style={widths}
        data-stale={overlayOf(tab)?.fault !== undefined}
      >
        {height > 0 && (
          <VirtualRows
            count={count}
            rowHeight={rowHeight}
            height={height}
            top={top}
            onTop={setTop}
            renderRow={renderRow}
          />
        )}
        <Scrollbar top={top} count={count} visible={visible} height={height} onTop={setTop} />
      </section>
      {details && (
        <p role="note" className={styles.doc}>
          <code>{currentRow.name}</code> {details}
        </p>
      )}
    </>
  );
}
