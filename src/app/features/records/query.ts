// The table's filter and sort, which its layout holds as they were typed.
import type { RecordQuery } from '../../../engine/jobs/record-scan';
import { newTempPath, removeTemp, type TempPath } from '../../../hosts/browser/temp-files';
import type { Overlay } from '../layouts/overlay';

/** Nothing where both are blank. */
export function queryOf({ where, sort }: Pick<Overlay, 'where' | 'sort'> = {}): RecordQuery | undefined {
  const query = { where: where?.trim() ? where : undefined, sort: sort?.trim() ? sort : undefined };
  return (query.where ?? query.sort) ? query : undefined;
}

/** A column as an expression. A Python format's `[0]` is `_[0]`. */
export const expressionOf = (column: string): string => column.replace(/^\[/, '_[');

export function directionOf(column: string, sort = ''): 'rising' | 'falling' | undefined {
  const [, minus, first = ''] = /^\s*(-?)\s*([^,]*)/.exec(sort) ?? [];
  if (expressionOf(first.trim()) !== expressionOf(column)) return undefined;
  return minus ? 'falling' : 'rising';
}

/** Clicks on a heading go from rising to falling to the file's own order. */
export function sortAfterClick(column: string, sort?: string): string {
  const direction = directionOf(column, sort);
  if (direction === 'falling') return '';
  return (direction ? '-' : '') + expressionOf(column);
}

/** Gives `work` a place for the runs of a long sort, and clears it afterwards. */
export async function withScratch<T>(
  { sort }: RecordQuery,
  work: (scratch?: TempPath) => Promise<T>,
): Promise<T> {
  const scratch = sort ? newTempPath() : undefined;
  try {
    return await work(scratch);
  } finally {
    if (scratch) void removeTemp(scratch);
  }
}
