// The number view: which bytes it shows, and as what.
import type { Guess, Reading } from '../../../engine/analysis/guess';
import type { ArraySpec } from '../../../engine/analysis/numbers/array';
import { NumberArray } from '../../../engine/analysis/numbers/array';
import { DEFAULT_ARRAY } from '../../../engine/analysis/numbers/default-array';
import type { Range } from '../../../engine/document/piece';
import { attempt } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
import { valueType } from '../../../engine/values/types';
import { usualOrder } from '../../workspace/preferences';
import { type BottomPanel, showPanel, useScreen } from '../../workspace/screen';
import { rangeOf, selectedPart, sizeOf, type Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';

const BIG_ARRAY: ArraySpec = { ...DEFAULT_ARRAY, order: 'big' };

/** How a document is read until the user says otherwise. */
export const usualArray = (): ArraySpec => (usualOrder('little') === 'big' ? BIG_ARRAY : DEFAULT_ARRAY);

export function changeArray(id: number, change: Partial<ArraySpec>): void {
  updateTab(id, ({ array = usualArray() }) => ({ array: { ...array, ...change } }));
}

export function showNumbers(id: number, spec: Partial<ArraySpec>, range: Range | undefined): void {
  updateTab(id, { array: { ...usualArray(), ...spec }, arrayRange: range });
  useScreen.setState({ bottom: 'numbers' });
}

/** Shows just the array that was found in `searched`, the first run of bytes in `range`. */
export function showGuess(id: number, guess: Guess, searched: Range, range?: Range): void {
  const { type, order, skip, channels } = guess;
  const end = searched.start + guess.end;
  const hasTrailer = searched.end - end >= valueType(type).size;
  showNumbers(id, { type, order, skip, channels }, hasTrailer ? { start: searched.start, end } : range);
}

/** An array's start counts from its range, and does not outlast that. */
export function setArrayRange(tab: Tab, arrayRange: Range | undefined): void {
  const hasMoved = (arrayRange?.start ?? 0) !== (tab.arrayRange?.start ?? 0);
  updateTab(tab.id, { arrayRange, ...(hasMoved && tab.array && { array: { ...tab.array, skip: 0 } }) });
}

/** The most that a click on the picture selects. */
const PIXEL_SIZE = 4;

/** Whether the selection is what a click in the plot, the table or the picture leaves: a frame or less of the array. */
function pointsIntoArray(tab: Tab): boolean {
  const { array: spec = usualArray(), arrayRange = { start: 0, end: sizeOf(tab) } } = tab;
  const { bottom } = useScreen.getState();
  const isInUse = tab.array || tab.arrayRange || bottom === 'numbers' || bottom === 'picture';
  const { start, end } = rangeOf(tab.selection);
  const first = arrayRange.start + spec.skip;
  if (!isInUse || start === end || start < first || end > arrayRange.end) return false;
  if (bottom === 'picture' && end - start <= PIXEL_SIZE) return true;
  const array = attempt(() => new NumberArray(spec, 0)).value;
  if (!array) return false;
  const { stride, payload, type } = array;
  const intoFrame = (start - first) % stride;
  const isValue = end - start === type.size && intoFrame < payload && intoFrame % type.size === 0;
  return isValue || (end - start === payload && intoFrame === 0);
}

/** The bytes to read as an array. A selection that points at one of its values does not replace the array. */
function arrayTarget(tab: Tab): Range | undefined {
  return pointsIntoArray(tab) ? tab.arrayRange : selectedPart(tab);
}

export function openArrayPanel(tab: Tab, bottom: BottomPanel): void {
  setArrayRange(tab, arrayTarget(tab));
  useScreen.setState({ bottom });
}

export function startGuessing(tab: Tab): void {
  updateTab(tab.id, { guessRange: arrayTarget(tab) });
  showPanel('guess');
}

const KINDS: Record<string, string> = {
  u: 'unsigned integers',
  i: 'signed integers',
  f: 'floats',
  bf: 'floats (bfloat16)',
};

/** A reading in words, such as “16-bit unsigned integers, little-endian, in 2 channels”. */
export function describeReading({ type, order, skip, channels }: Reading): string {
  const [, kind = '', bits] = /^(\D+)(\d+)$/.exec(type) ?? [];
  return [
    `${bits}-bit ${KINDS[kind]}`,
    bits !== '8' && (order === 'little' || order === 'big' ? `${order}-endian` : `in ${order} byte order`),
    channels > 1 && `in ${channels} channels`,
    skip > 0 && `after skipping ${plural(skip, 'byte')}`,
  ]
    .filter(Boolean)
    .join(', ');
}
