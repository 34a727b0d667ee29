// Which records of two aligned documents stand against each other.
//
// The bytes' alignment may put a gap anywhere among equal bytes, and so inside a record. It is therefore asked only
// where the records are in step again. Those before that place are paired so that the fewest differ.
import type { ArrayNode } from '../../layout/array-node';
import { FieldError, type FieldNode } from '../../layout/field-node';
import type { BytePairs } from './byte-pairs';

/** A record's index in each array. */
export interface Indices {
  a: number;
  b: number;
}

interface Span {
  index: number;
  start: number;
  size: number;
}

/** This many records are searched for one that is equal on both sides. */
const LOOK = 32;
/** Records are likened by this many of their first bytes. */
const SAMPLE = 1024;
/** A changed record costs from 1 to 2, and so is never told as one taken out and one put in. */
const ALONE_COST = 1.25;

export function elementOf(array: ArrayNode, index: number): FieldNode | undefined {
  array.walk(() => array.reached > index);
  const element = index < array.reached ? array.child(index) : undefined;
  // Of the elements that a count promises beyond the data, there is nothing to compare.
  return element && element.start < element.limit ? element : undefined;
}

/** A record that cannot be read ends the looking ahead. It is told of when its turn comes. */
function ifReadable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return undefined;
  }
}

const spanOf = (array: ArrayNode, index: number): Span | undefined =>
  ifReadable(() => {
    const element = elementOf(array, index);
    return element && { index, start: element.start, size: element.size };
  });

/** The first record from `least` on that starts at the offset or later. */
function spanFrom(array: ArrayNode, least: number, offset: number): Span | undefined {
  ifReadable(() => array.walkTo(offset));
  let span = spanOf(array, Math.max(least, array.indexNear(offset)));
  while (span && span.start < offset) span = spanOf(array, span.index + 1);
  return span;
}

/** The records from `from` up to `to`. The middle of a long insertion is left out. */
function spansOf(array: ArrayNode, from: number, to: number): Span[] {
  const spans: Span[] = [];
  for (let index = from; index < to; index++) {
    if (index === from + 2 * LOOK) index = Math.max(index, to - 2 * LOOK);
    const span = spanOf(array, index);
    if (!span) break;
    spans.push(span);
  }
  return spans;
}

const areEqual = (pairs: BytePairs, x: Span, y: Span): boolean =>
  x.size === y.size && pairs.agreeing({ a: x.start, b: y.start }, x.size) === x.size;

/** The next records that the alignment pairs and that are equal, or else the last nearby that it pairs. */
function nextInStep(pairs: BytePairs, a: ArrayNode, b: ArrayNode, from: Indices): Indices | undefined {
  let whole: Indices | undefined;
  let partly: Indices | undefined;
  let x = spanOf(a, from.a);
  for (let looked = 0; looked < LOOK; looked++) {
    // At the end, edit distance does better than a guess, as far as it looks.
    if (!x) return whole && Math.max(whole.a - from.a, whole.b - from.b) >= 2 * LOOK ? whole : undefined;
    const place = pairs.pairedFrom(x.start);
    const y = place.a === x.start ? spanFrom(b, from.b, place.b) : undefined;
    if (y?.start === place.b) {
      partly = { a: x.index, b: y.index };
      if (areEqual(pairs, x, y)) return partly;
      if (pairs.pairedFrom(x.start + x.size).b === y.start + y.size) whole = partly;
    }
    x = spanFrom(a, x.index + 1, place.a);
  }
  return whole ?? partly;
}

function costOfPair(ours: Uint8Array, theirs: Uint8Array): number {
  const shorter = Math.min(ours.length, theirs.length);
  let sameFromStart = 0;
  let sameFromEnd = 0;
  for (let i = 0; i < shorter; i++) {
    if (ours[i] === theirs[i]) sameFromStart++;
    if (ours[ours.length - 1 - i] === theirs[theirs.length - 1 - i]) sameFromEnd++;
  }
  const same = Math.max(sameFromStart, sameFromEnd);
  const longer = Math.max(ours.length, theirs.length);
  return same === longer ? 0 : 2 - same / longer;
}

/** The pairing with the least edit distance. */
function cheapestPairs(pairs: BytePairs, xs: Span[], ys: Span[]): Indices[] {
  const ours = xs.map(({ start, size }) => pairs.a.read(start, Math.min(size, SAMPLE)).slice());
  const theirs = ys.map(({ start, size }) => pairs.b.read(start, Math.min(size, SAMPLE)).slice());
  const width = ys.length + 1;
  const costs = new Float64Array((xs.length + 1) * width);
  const costFrom = (i: number, j: number): number => costs[i * width + j] as number;
  function costIfPaired(i: number, j: number): number {
    const cost = costOfPair(ours[i] as Uint8Array, theirs[j] as Uint8Array);
    return (cost || (areEqual(pairs, xs[i] as Span, ys[j] as Span) ? 0 : 1)) + costFrom(i + 1, j + 1);
  }
  for (let i = xs.length; i >= 0; i--)
    for (let j = ys.length; j >= 0; j--)
      costs[i * width + j] =
        i === xs.length || j === ys.length
          ? ALONE_COST * (xs.length - i + ys.length - j)
          : Math.min(costIfPaired(i, j), ALONE_COST + Math.min(costFrom(i + 1, j), costFrom(i, j + 1)));
  const chosen: Indices[] = [];
  for (let i = 0, j = 0; i < xs.length && j < ys.length; ) {
    if (costIfPaired(i, j) === costFrom(i, j))
      chosen.push({ a: (xs[i++] as Span).index, b: (ys[j++] as Span).index });
    else if (costFrom(i + 1, j) <= costFrom(i, j + 1)) i++;
    else j++;
  }
  return chosen;
}

/** The next pairs from these records on, and at least one. The records that it passes over are on one side only. */
export function nextPairs(pairs: BytePairs, a: ArrayNode, b: ArrayNode, from: Indices): Indices[] {
  const x = spanOf(a, from.a);
  const y = spanOf(b, from.b);
  if (!x || !y || areEqual(pairs, x, y)) return [{ ...from }];
  const inStep = nextInStep(pairs, a, b, from);
  const to = inStep ?? { a: from.a + 2 * LOOK, b: from.b + 2 * LOOK };
  const chosen = cheapestPairs(pairs, spansOf(a, from.a, to.a), spansOf(b, from.b, to.b));
  // Without a known end, the last pairs may be forced by where the looking stopped.
  return inStep ? [...chosen, inStep] : chosen.slice(0, LOOK);
}
