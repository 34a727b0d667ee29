import { type ReactNode, useMemo, useState } from 'react';
import { addressAt, addressDigits } from '../../../engine/document/address';
import { cellsHolding } from '../../../engine/document/sorted';
import { valueType } from '../../../engine/values/types';
import { Button } from '../../widgets/Button';
import styles from '../../widgets/panel.module.css';
import { RowList } from '../../widgets/rows/RowList';
import { useQuery } from '../../workspace/controls/use-query';
import { showMatch } from './actions';
import { adoptTable } from './adopting-table';
import own from './find.module.css';
import type { SearchResults } from './matches';

export function MatchList({ results, current }: { results: SearchResults; current?: number }): ReactNode {
  const { cells, call, content, sought, count, tabId } = results;
  const [window, setWindow] = useState({ start: 0, end: 0 });
  const question = useMemo(
    () => async () => ({
      sought,
      rows: await call('matchRows', content.tree, sought, cellsHolding(cells, window), window),
    }),
    [call, content, sought, window, cells],
  );
  const { value } = useQuery(question);
  const rows = value?.sought === sought ? value.rows : [];
  const { kind, type } = sought.query;
  const hasTags =
    kind === 'Strings' || kind === 'Relative' || (kind === 'Number' && valueType(type).orders.length > 0);

  function renderRow(index: number): ReactNode {
    const row = rows[index - (rows[0]?.index ?? 0)];
    if (!row) return null;
    const { table } = row;
    const place = (
      <button
        type="button"
        className={styles.place}
        aria-current={index === current}
        onClick={() => showMatch(tabId, row)}
      >
        <code>{addressDigits(addressAt(content.base, row.start))}</code>
        {kind === 'Strings' ? (
          <span>{row.text}</span>
        ) : (
          <span className={styles.quiet}>
            {row.before}
            <mark>{row.text}</mark>
            {row.after}
          </span>
        )}
        {hasTags && <small>{row.tag}</small>}
      </button>
    );
    if (!table) return place;
    const adopt = (): void => {
      showMatch(tabId, row);
      adoptTable(tabId, table, row.tag ?? '');
    };
    return (
      <div className={own.implying}>
        {place}
        <Button look="link" onClick={adopt}>
          Use table
        </Button>
      </div>
    );
  }
  return <RowList name="Found" count={count} current={current} onWindow={setWindow} renderRow={renderRow} />;
}
