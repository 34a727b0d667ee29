import { ChevronDown } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Table } from '../../../engine/jobs/record-queries';
import type { Fault } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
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
import { guarded } from '../../workspace/notices';
import { selectRange } from '../../workspace/selecting';
import { cursorOf, type Tab, treeOf } from '../../workspace/tab';
import { decodeCommand } from '../layouts/command-line';
import { FieldValue } from '../layouts/FieldValue';
import { writeField } from '../layouts/field-writing';
import { overlayOf } from '../layouts/overlay';
import { repeatLayout } from '../layouts/overlays';
import { describeRange, isIndexing, plotColumn, tableOf } from './records';

const EXPORT_MENU = [['Download records as CSV', 'Download records as JSON'], ['CSV options']];

export function RecordsPanel({ tab }: { tab: Tab }): ReactNode {
  const overlay = overlayOf(tab);
  const table = useMemo(() => tableOf(overlay), [overlay]);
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
  const question = useMemo(
    () => unreadable && (() => ask('recordRows', tree, table, window)),
    [tree, table, window, unreadable],
  );
  const { value: page, error } = useQuery(question, isIndexing);
  const isIndexed = page !== undefined && !isIndexing(page);
  const locate = useMemo(
    () => (isIndexed || page?.count ? () => ask('recordAt', tree, table, cursor) : undefined),
    [tree, table, cursor, isIndexed, page?.count],
  );
  const { value: current } = useQuery(locate);
  useEffect(() => () => highlight(), []);

  const rowOf = (index: number) => page?.rows[index - page.window.rows.start];

  function renderCell(index: number, column: number): ReactNode {
    const cell = rowOf(index)?.cells[column - (page?.window.columns.start ?? 0)];
    if (!cell) return null;
    const name = `${page?.columns[column]?.name} of record ${index}`;
    return (
      <FieldValue
        row={cell}
        name={name}
        onPick={() => selectRange(tab, { start: cell.start, end: cell.start + (cell.size ?? 0) })}
        place={{ tab, placement: table.placement }}
        onWrite={(text) => writeField(tab, table.placement, cell.path, name, text)}
        onFault={(fault) => setRefusal(fault && { message: `${name}: ${fault.message}` })}
      />
    );
  }

  const problem = error ? { message: error } : refusal;
  return (
    <>
      <div className={styles.toolbar}>
        <p>
          {page?.name && (
            <>
              <b>Table of {page.name}:</b>{' '}
              {`${plural(page.count, 'record')}${page.remark ? `; ${page.remark}` : ''}`.replace(/\.?$/, '.')}{' '}
              <small>In {describeRange(tab, page.range)}.</small>
            </>
          )}
          {page?.indexing !== undefined && <progress aria-label="Finding records" value={page.indexing} />}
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
      <DataTable
        name="Records"
        count={page?.count ?? 0}
        columns={page?.columns ?? []}
        current={current}
        onWindow={setWindow}
        onPickRow={(index) => selectRange(tab, rowOf(index) ?? { start: cursor, end: cursor })}
        renderCell={renderCell}
      />
    </>
  );
}
