// What a document is compared with, and copying a difference across.
import type { CompareMode, Stretch } from '../../../engine/analysis/compare/stretches';
import { addressAt } from '../../../engine/document/address';
import { type Content, MAX_LENGTH } from '../../../engine/document/history';
import { erase, merge } from '../../../engine/document/image';
import { gap } from '../../../engine/document/piece';
import { concat, lengthOf, slice } from '../../../engine/document/tree';
import { InputError } from '../../../engine/values/input-error';
import { formatSize } from '../../../engine/values/quantity';
import { borrow } from '../../workspace/borrowing';
import { addressIn, edit } from '../../workspace/editing';
import { replaceImage } from '../../workspace/image-edits';
import { notify } from '../../workspace/notices';
import { contentOf, isDirty, type Tab } from '../../workspace/tab';
import { tabById } from '../../workspace/workspace';
import { copiedFrom } from './differences';

export interface Rival {
  /** Absent for the document as it was saved. */
  tab?: Tab;
  name: string;
  content: Content;
  mode: CompareMode;
}

/** Until the user chooses: a changed document's saved state if it is alone, else the tab beside it. None if the chosen tab was closed. */
export function rivalOf(tab: Tab, tabs: readonly Tab[]): Rival | undefined {
  const at = tabs.findIndex(({ id }) => id === tab.id);
  const chosen = tab.compare?.with;
  if (typeof chosen === 'number' && !tabs.some(({ id }) => id === chosen)) return undefined;
  const other =
    chosen === 'saved' ? undefined : (tabs.find(({ id }) => id === chosen) ?? tabs[at - 1] ?? tabs[at + 1]);
  const content = other ? contentOf(other) : tab.saved;
  const areImages =
    [contentOf(tab), content].some(({ tree }) => tree?.missing) || (tab.firmware && (other ?? tab).firmware);
  const usual = areImages
    ? 'By address'
    : !other && isDirty(tab) && lengthOf(content.tree) !== lengthOf(contentOf(tab).tree)
      ? 'Aligned'
      : 'By position';
  return { tab: other, name: other?.name ?? 'as saved', content, mode: tab.compare?.mode ?? usual };
}

export const rivalChoices = (tab: Tab, tabs: readonly Tab[]): [choice: number | 'saved', name: string][] => [
  ['saved', 'its saved state'],
  ...tabs.filter(({ id }) => id !== tab.id).map(({ id, name }): [number, string] => [id, name]),
];

/** As the worker takes it. */
export function shiftOf(
  ours: Content,
  { content, mode }: Pick<Rival, 'content' | 'mode'>,
): number | undefined {
  if (mode !== 'By address') return mode === 'Aligned' ? undefined : 0;
  const shift = Number(ours.base - content.base);
  if (Math.abs(shift) > MAX_LENGTH)
    throw new InputError('The two documents have no addresses in common. Compare them by position.');
  return shift;
}

/** Makes `target`, which is on the side `to`, agree with `source` in one difference. */
export function copyAcross(
  target: Tab,
  to: 'a' | 'b',
  source: Content,
  files: Tab['files'],
  difference: Stretch,
  mode: CompareMode,
): void {
  const { length, only } = difference;
  const [start, from] = to === 'a' ? [difference.a, difference.b] : [difference.b, difference.a];
  const [own, label] = [contentOf(target), 'Copy a difference'];
  const bytes = only === to ? null : borrow(target.id, slice(source.tree, from, from + length), files);
  const range = { start, end: start + length };
  if (!only) {
    edit(target, label, [{ ...range, insert: bytes }]);
  } else if (mode === 'Aligned') {
    edit(target, label, [{ start, end: bytes ? start : range.end, insert: bytes }]);
  } else if (mode === 'By address') {
    const address = addressAt(own.base, start);
    replaceImage(
      target,
      label,
      bytes ? merge(own, { tree: bytes, base: address }) : erase(own, range),
      address,
    );
  } else {
    const size = lengthOf(own.tree);
    const insert = bytes ? concat(gap(start - size), bytes) : range.end < size ? gap(length) : null;
    edit(target, label, [{ start: Math.min(start, size), end: Math.min(range.end, size), insert }]);
  }
  if (to === 'b') copiedFrom.set(contentOf(tabById(target.id) ?? target), source);
  const place = `${target.name} at ${addressIn(target, start)}`;
  notify(bytes ? `Copied ${formatSize(length)} to ${place}` : `Removed ${formatSize(length)} from ${place}`);
}
