import type { Content, Leap, Shift } from '../../engine/document/history';
import { lengthOf } from '../../engine/document/tree';
import { takeStep } from './editing';
import { caret, contentOf, sizeOf, type Tab } from './tab';

/** What happens to offsets when an image gains or loses addresses at either end. */
export function shiftsBetween(before: Content, after: Content): Shift[] {
  const length = lengthOf(before.tree);
  if (!before.tree || !after.tree) return [{ start: 0, removed: length, inserted: lengthOf(after.tree) }];
  const front = Number(before.base - after.base);
  const back = after.tree.length - front - length;
  const shift = (start: number, growth: number): Shift[] =>
    growth ? [{ start, removed: Math.max(0, -growth), inserted: Math.max(0, growth) }] : [];
  // Growth comes first, so that there is always something left to stand on. At the front it starts before the first
  // byte, so that what stands on that byte moves with it.
  return [
    ...shift(length, Math.max(0, back)),
    ...shift(-1, Math.max(0, front)),
    ...shift(0, Math.min(0, front)),
    ...shift(after.tree.length, Math.min(0, back)),
  ];
}

export function replaceImage(
  tab: Tab,
  label: string,
  after: Content,
  address: bigint,
  leaps?: readonly Leap[],
): void {
  const offset = Math.max(0, Math.min(lengthOf(after.tree), Number(address - after.base)));
  const shifts = shiftsBetween(contentOf(tab), after);
  const start = Number(address - contentOf(tab).base);
  const changed = start >= 0 && start <= sizeOf(tab) ? { start, end: start } : undefined;
  takeStep(
    tab,
    { label, after, shifts, leaps, changed, selectionAfter: caret(offset) },
    { offset, centre: true },
  );
}
