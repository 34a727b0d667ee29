// Text and strings are looked for by the table that the tab has now.
import { DEFAULT_QUERY } from '../../../engine/analysis/search/query';
import type { TextEncoding, TextTable } from '../../../engine/values/encodings';
import { changeQuery, useSearch } from './matches';

/** `shown` is the encoding of the tab's text column. */
export function followTable(shown: TextEncoding, table: TextTable | undefined): void {
  const { query } = useSearch.getState();
  const key = query.kind === 'Text' ? 'encoding' : query.kind === 'Strings' && 'strings';
  if (!key || query[key] === table) return;
  if (typeof shown !== 'string' || typeof query[key] !== 'string')
    changeQuery({ [key]: table ?? DEFAULT_QUERY[key] });
}
