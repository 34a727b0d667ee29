// Dialogs that change many records at once.
import { type ReactNode, useMemo, useState } from 'react';
import { evaluateCount } from '../../document/arithmetic';
import { MAX_LENGTH } from '../../document/history';
import { changeRecords, tableOf } from '../../state/records';
import { overlayOf, type Tab, treeOf } from '../../state/tab';
import { ask } from '../../worker/client';
import { Select } from '../controls/Choice';
import { Field } from '../controls/Field';
import { NO_WINDOW } from '../rows/DataTable';
import { useQuery } from '../use-query';
import styles from './dialogs.module.css';
import { FormDialog, useEntry } from './FormDialog';

interface Props {
  tab: Tab;
  title: string;
  about: string;
  confirm: string;
  change: { kind: 'swap' } | { kind: 'set'; column: number; text: string };
  children?: ReactNode;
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
    </FormDialog>
  );
}

export function SetFieldDialog({ tab }: { tab: Tab }): ReactNode {
  const [tree, overlay] = [treeOf(tab), overlayOf(tab)];
  const question = useMemo(() => {
    const table = tableOf(overlay);
    return table && (() => ask('recordRows', tree, table, NO_WINDOW));
  }, [tree, overlay]);
  const columns = useQuery(question).value?.columns ?? [];
  const options = columns.flatMap(({ name, label, isValue }, i) =>
    isValue ? [[i, `${name}  ${label}`] as const] : [],
  );
  const [picked, setPicked] = useState<number>();
  const [text, setText] = useState('');
  const column = picked ?? options[0]?.[0] ?? 0;
  return (
    <RangeDialog
      tab={tab}
      title="Set a field in every record"
      about="No other byte changes, and one undo takes it all back."
      confirm="Set"
      change={{ kind: 'set', column, text }}
    >
      <div className={styles.pair}>
        <Select stacked label="Field" value={column} options={options} onChange={setPicked} />
        <Field label="Value" value={text} onChange={setText} />
      </div>
    </RangeDialog>
  );
}

export function SwapFieldsDialog({ tab }: { tab: Tab }): ReactNode {
  const about =
    'Converts the records to the other byte order: each number is swapped by its own size, and bytes and padding stay.';
  return (
    <RangeDialog tab={tab} title="Swap each field" about={about} confirm="Swap" change={{ kind: 'swap' }} />
  );
}
