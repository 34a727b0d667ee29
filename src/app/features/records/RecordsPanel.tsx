import { ChevronDown } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Table } from '../../../engine/jobs/record-queries';
import type { Fault } from '../../../engine/values/input-error';
import { formatCount, plural } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { highlight } from '../../grid/highlight';
import { Button } from '../../widgets/Button';
import { Select } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { DataTable, NO_WINDOW } from '../../widgets/rows/DataTable';
import styles from '../../widgets/rows/toolbar.module.css';
import { CommandButton, MenuButton } from '../../workspace/controls/CommandButton';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { useQuery } from '../../workspace/controls/use-query';
import { useUnreadable } from '../../workspace/files-in-use';
import { guarded, notify } from '../../workspace/notices';
import { selectRange } from '../../workspace/selecting';
import { cursorOf, type Tab, treeOf } from '../../workspace/tab';
import { decodeCommand } from '../layouts/command-line';
import { FieldValue } from '../layouts/FieldValue';
import { writeField } from '../layouts/field-writing';
import { overlayOf } from '../layouts/overlay';
import { repeatLayout, updateOverlay } from '../layouts/overlays';
import { QueryFields } from './QueryFields';
import { directionOf, queryOf, sortAfterClick } from './query';
import { describeRange, isIndexing, plotColumn, tableOf } from './records';
import { useHold } from './use-hold';
import { useOrder } from './use-order';

const EXPORT_MENU = [['Download records as CSV', 'Download records as JSON'], ['CSV options']];

export function RecordsPanel({ tab }: { tab: Tab }): ReactNode {
  const overlay = overlayOf(tab);
  // Whatever else changes in the layout, such as its search, must not filter the records again.
  const { applied, start = 0, length, repeats, table: route } = overlay ?? {};
  const table = useMemo(
    () => tableOf({ applied, start, length, repeats, table: route }),
    [applied, start, length, repeats, route],
  );
  if (!table) {
    return (
      <p className={styles.empty}>
        Describe one record in the Layout panel to see all the records here as a table.{' '}
        <CommandButton look="link" runs="Edit layout" />
      </p>
    );
  }
  // Another array starts afresh, so that the rows of the last one never stand in for it.
  return <Records key={`${overlay?.id} ${overlay?.table}`} tab={tab} table={table} />;
}

function Records({ tab, table }: { tab: Tab; table: Table }): ReactNode {
  const overlay = overlayOf(tab);
  const tree = treeOf(tab);
  const cursor = cursorOf(tab);
  const [window, setWindow] = useState(NO_WINDOW);
  const [refusal, setRefusal] = useState<Fault>();
  const unreadable = useUnreadable();
  const { where, sort } = overlay ?? {};
  const query = useMemo(() => queryOf({ where, sort }), [where, sort]);
  const { isHeld, hold } = useHold();
  const ordering = useOrder(tree, table, query, isHeld);
  const { order, isWorking } = ordering;
  const question = useMemo(
    () =>
      unreadable &&
      (() =>
        order
          ? ask('orderedRows', tree, table, order.numbers, window)
          : ask('recordRows', tree, table, window)),
    [tree, table, order, window, unreadable],
  );
  const { value: page, error } = useQuery(question, isIndexing);
  const isIndexed = page !== undefined && !isIndexing(page);
  // The table goes to the cursor's record when the cursor moves. A new order starts at its top instead.
  const arrangement = order && JSON.stringify(order.query);
  const [arranged, setArranged] = useState({ arrangement, cursor });
  if (arranged.arrangement !== arrangement) setArranged({ arrangement, cursor });
  else if (arranged.cursor !== cursor && arranged.cursor >= 0) setArranged({ arrangement, cursor: -1 });
  const locate = useMemo(() => {
    if (!isIndexed && !page?.count) return undefined;
    return order
      ? () => ask('orderedRowAt', tree, table, order.numbers, Boolean(order.query.sort), cursor)
      : () => ask('recordAt', tree, table, cursor);
  }, [tree, table, order, cursor, isIndexed, page?.count]);
  const { value: located } = useQuery(locate);
  const onScreen = page?.rows.findIndex(({ start, end }) => start <= cursor && cursor < end) ?? -1;
  // A long sorted table is not searched for the cursor's record, so that is marked only where it is at hand.
  const current = located ?? (order && page && onScreen >= 0 ? page.window.rows.start + onScreen : undefined);
  useEffect(() => () => highlight(), []);

  const rowOf = (index: number) => page?.rows[index - page.window.rows.start];

  const numberOf = (index: number) => (order ? rowOf(index)?.number : index);

  const latestRowOf = useRef(rowOf);
  useLayoutEffect(() => {
    latestRowOf.current = rowOf;
  });

  /** Rows that were on their way when the cell opened still take its place. */
  function whileOpen(index: number, name: string): () => void {
    const number = rowOf(index)?.number;
    const release = hold();
    return () => {
      release();
      queueMicrotask(() => {
        if ((latestRowOf.current(index)?.number ?? number) !== number)
          notify(`The rows moved, which closed ${name}. Open it again to type a value.`, 'hint');
      });
    };
  }

  function renderCell(index: number, column: number): ReactNode {
    const cell = rowOf(index)?.cells[column - (page?.window.columns.start ?? 0)];
    if (!cell) return null;
    const name = `${page?.columns[column]?.name} of record ${rowOf(index)?.number}`;
    return (
      <FieldValue
        key={name}
        row={cell}
        name={name}
        onPick={() => selectRange(tab, { start: cell.start, end: cell.start + (cell.size ?? 0) })}
        whileOpen={() => whileOpen(index, name)}
        place={{ tab, placement: table.placement }}
        onWrite={(text) => writeField(tab, table.placement, cell.path, name, text)}
        onFault={(fault) => setRefusal(fault && { message: `${name}: ${fault.message}` })}
      />
    );
  }

  const share = order?.query.where ? `${formatCount(order.count)} of ` : '';
  const problem = error ? { message: error } : refusal;
  return (
    <>
      <div className={styles.toolbar}>
        <p>
          {page?.name && (
            <>
              <b>Table of {page.name}:</b>{' '}
              {`${share}${plural(share && order ? order.total : page.count, 'record')}${page.remark ? `; ${page.remark}` : ''}`.replace(
                /\.?$/,
                '.',
              )}{' '}
              <small>In {describeRange(tab, page.range)}.</small>
            </>
          )}
          {page?.indexing !== undefined && <progress aria-label="Finding records" value={page.indexing} />}
          {isWorking && <small>{query?.where ? 'Filtering…' : 'Sorting…'}</small>}
          {!isWorking && order?.count === 0 && <small>No record matches the filter.</small>}
        </p>
        {error && overlayOf(tab)?.table && (
          <Button look="link" onClick={() => repeatLayout(tab)}>
            Repeat the whole layout
          </Button>
        )}
        <div data-option className={styles.actions}>
          {page && (
            <Select
              label="Plot"
              value={-1}
              options={[
                [-1, 'a column…'],
                ...page.columns.flatMap(({ name, isNumber }, i) => (isNumber ? [[i, name] as const] : [])),
              ]}
              onChange={(index) => guarded(() => plotColumn(tab, table, page, index))}
            />
          )}
          <CommandButton look="link" runs="Set a field in every record">
            Set a field
          </CommandButton>
          <CommandButton look="link" runs="Swap each field" />
          <MenuButton look="link" contents={() => EXPORT_MENU}>
            Export <ChevronDown size={12} />
          </MenuButton>
          {overlay && <CopyCommand make={() => decodeCommand(tab, overlay, true)} />}
        </div>
        {problem && <FaultNote fault={problem} />}
      </div>
      <QueryFields
        tab={tab}
        example={page?.columns.find(({ isNumber }) => isNumber)?.name}
        ordering={ordering}
      />
      <DataTable
        name="Records"
        count={order?.count ?? page?.count ?? 0}
        numbering={{ count: page?.count ?? 0, numberOf }}
        sorting={{
          directionOf: (name) => directionOf(name, sort),
          onSort: (name) =>
            updateOverlay(tab.id, tab.overlayId, () => ({ sort: sortAfterClick(name, sort) })),
        }}
        arrangement={arrangement}
        followsCurrent={!order || (arranged.cursor !== cursor && located !== undefined)}
        columns={page?.columns ?? []}
        current={current}
        onWindow={setWindow}
        onPickRow={(index) => selectRange(tab, rowOf(index) ?? { start: cursor, end: cursor })}
        renderCell={renderCell}
      />
    </>
  );
}
