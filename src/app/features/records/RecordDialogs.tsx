// Dialogs that change many records at once.
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../../engine/document/history';
import type { RecordsPage } from '../../../engine/jobs/record-queries';
import { formatCount } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { highlight } from '../../grid/highlight';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { Field, Hint } from '../../widgets/Field';
import { FormDialog, useEntry } from '../../widgets/FormDialog';
import { NO_WINDOW } from '../../widgets/rows/DataTable';
import { type Answer, useQuery } from '../../workspace/controls/use-query';
import { type Tab, treeOf } from '../../workspace/tab';
import { overlayOf } from '../layouts/overlay';
import { queryOf } from './query';
import { changeRecords, describeRange, isIndexing, tableOf } from './records';
import { SetMatchingDialog } from './SetMatchingDialog';

interface Props {
  tab: Tab;
  title: string;
  about: string;
  confirm: string;
  change: { kind: 'swap' } | { kind: 'set'; column: number; text: string };
  children?: ReactNode;
}

/** The table's name, count and columns, and the place of one record. */
function useRecord(tab: Tab, index: number): Answer<RecordsPage> {
  const tree = treeOf(tab);
  const overlay = overlayOf(tab);
  const question = useMemo(() => {
    const table = tableOf(overlay);
    const window = { ...NO_WINDOW, rows: { start: index, end: index + 1 } };
    return table && (() => ask('recordRows', tree, table, window));
  }, [tree, overlay, index]);
  return useQuery(question, isIndexing);
}

/** Names the records that will change, and outlines them in the grid. */
function ChosenRecords({ tab, first, last }: { tab: Tab; first: number; last?: number }): ReactNode {
  const { value: page, error } = useRecord(tab, first);
  const { value: lastPage } = useRecord(tab, last ?? first);
  const start = page?.rows[0]?.start;
  const end = last === undefined ? page?.range.end : lastPage?.rows[0]?.end;
  const range = useMemo(
    () => (start !== undefined && end !== undefined && start <= end ? { start, end } : undefined),
    [start, end],
  );
  useEffect(() => {
    highlight(range);
    return () => highlight();
  }, [range]);

  if (!page?.name) return <Hint>{error ?? 'Finding the records…'}</Hint>;
  if (isIndexing(page)) return <Hint>Finding the records of {page.name}…</Hint>;
  if (!range || (last ?? first) < first)
    return (
      <Hint>
        Those record numbers are out of range: {page.name} has {formatCount(page.count)}, numbered from 0.
      </Hint>
    );
  return (
    <Hint>
      Changes records {formatCount(first)} to {formatCount(last ?? page.count - 1)} of {page.name},{' '}
      {describeRange(tab, range)}.
    </Hint>
  );
}

function RangeDialog({ tab, change, children, ...words }: Props): ReactNode {
  const first = useEntry('', (text) =>
    text.trim() ? evaluateCount(text, 'A record’s number', 0, MAX_LENGTH) : 0,
  );
  const last = useEntry('', (text) => ({
    last: text.trim() ? evaluateCount(text, 'A record’s number', 0, MAX_LENGTH) : undefined,
  }));
  function confirm(): Promise<void> | false {
    const [from, to, table] = [first.take(), last.take(), tableOf(overlayOf(tab))];
    return (
      from !== undefined &&
      to !== undefined &&
      table !== undefined &&
      changeRecords(tab, table, { ...change, first: from, ...to })
    );
  }
  return (
    <FormDialog {...words} onConfirm={confirm}>
      {children}
      <div className={styles.pair}>
        <Field label="From record" placeholder="0" {...first.field} />
        <Field label="To record" placeholder="the last" {...last.field} />
      </div>
      <ChosenRecords tab={tab} first={first.value ?? 0} last={last.value?.last} />
    </FormDialog>
  );
}

export function SetFieldDialog({ tab }: { tab: Tab }): ReactNode {
  const columns = useRecord(tab, 0).value?.columns ?? [];
  const options = columns.flatMap(({ name, label, isValue }, i) =>
    isValue ? [[i, `${name}  ${label}`] as const] : [],
  );
  const [picked, setPicked] = useState<number>();
  const [text, setText] = useState('');
  const column = picked ?? options[0]?.[0] ?? 0;
  const where = queryOf(overlayOf(tab))?.where;
  const fields = (
    <div className={styles.pair}>
      <Select stacked label="Field" value={column} options={options} onChange={setPicked} />
      <Field label="Value" value={text} onChange={setText} />
    </div>
  );
  if (where)
    return (
      <SetMatchingDialog tab={tab} where={where} change={{ kind: 'set', column, text, first: 0 }}>
        {fields}
      </SetMatchingDialog>
    );
  return (
    <RangeDialog
      tab={tab}
      title="Set a field in every record"
      about="No other byte changes, and a single Undo reverts every record."
      confirm="Set"
      change={{ kind: 'set', column, text }}
    >
      {fields}
    </RangeDialog>
  );
}

export function SwapFieldsDialog({ tab }: { tab: Tab }): ReactNode {
  const about =
    'Converts the records to the other byte order: each number is swapped by its own size, and bytes and padding stay.';
  return (
    <RangeDialog tab={tab} title="Swap each field" about={about} confirm="Swap" change={{ kind: 'swap' }}>
      {queryOf(overlayOf(tab))?.where && (
        <Hint>The table’s filter does not apply: the records that it hides are swapped too.</Hint>
      )}
    </RangeDialog>
  );
}
