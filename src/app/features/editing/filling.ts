// Edits that write a pattern.
import type { Range, Tree } from '../../../engine/document/piece';
import { repeat } from '../../../engine/document/piece';
import { formatSize } from '../../../engine/values/quantity';
import { addressIn, edit } from '../../workspace/editing';
import { notify } from '../../workspace/notices';
import type { Tab } from '../../workspace/tab';
import { cursorOf, sizeOf } from '../../workspace/tab';

export function fill(tab: Tab, { start, end }: Range, pattern: Tree): void {
  edit(tab, 'Fill', [{ start, end, insert: repeat(pattern, end - start) }]);
  notify(`Filled ${formatSize(end - start)} from ${addressIn(tab, start)}`);
}

export function insertPattern(tab: Tab, length: number, pattern: Tree): void {
  const start = cursorOf(tab);
  edit(tab, 'Insert', [{ start, end: start, insert: repeat(pattern, length) }], {
    selection: { anchor: start + length, head: start },
  });
  notify(`Inserted ${formatSize(length)} at ${addressIn(tab, start)}`);
}

export function resize(tab: Tab, length: number, pattern: Tree): void {
  const end = sizeOf(tab);
  if (length === end) return;
  const start = Math.min(length, end);
  edit(tab, 'Resize', [{ start, end, insert: repeat(pattern, length - end) }]);
  notify(
    `${length > end ? 'Added' : 'Cut off'} ${formatSize(Math.abs(length - end))} at ${addressIn(tab, start)}`,
  );
}
