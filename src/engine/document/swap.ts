import { InputError } from '../values/input-error';
import { type Tree, transformed } from './piece';
import type { Transform } from './transforms';
import { lengthOf, mapSegments, segmentsOf, slice, splice } from './tree';

/** What is put in reverse order within each word. `range` takes all the bytes as one word. */
export const SWAP_MODES = {
  bytes: 'Bytes in each word',
  halves: '16-bit halves in each word',
  nibbles: 'Nibbles in each word',
  bits: 'Bits in each word',
  range: 'The whole range',
};
export type SwapMode = keyof typeof SWAP_MODES;

export interface Swap {
  mode: SwapMode;
  word: number;
}

function stepsOf(mode: SwapMode, word: number): Transform[] {
  const reverse: Transform[] = word > 1 ? [{ kind: 'reverse', word }] : [];
  if (mode === 'halves') return [...reverse, { kind: 'reverse', word: 2 }];
  return mode === 'nibbles' || mode === 'bits' ? [...reverse, { kind: mode }] : reverse;
}

/** Gives back the input of a whole piece that `steps` made, since a second such swap undoes the first. */
function unswapped(tree: Tree, steps: Transform[]): Tree {
  let inner = tree;
  for (const step of steps.toReversed()) {
    if (inner?.kind !== 'piece' || inner.source.kind !== 'transform') return null;
    const { input, transform } = inner.source;
    if (
      inner.length !== input.length ||
      transform.kind !== step.kind ||
      JSON.stringify(transform) !== JSON.stringify(step)
    )
      return null;
    inner = input;
  }
  return inner;
}

/** The whole words in a run of data, where words are counted from offset 0 and the run starts `at`. */
function wholeWords(at: number, length: number, word: number): [from: number, to: number] {
  const from = Math.min((word - (at % word)) % word, length);
  return [from, length - ((length - from) % word)];
}

/** How many words `swapTree` changes, and how many bytes it leaves as they are. Refuses what cannot be done. */
export function measureSwap(tree: Tree, swap: Swap): { words: number; leftOver: number } {
  const word = swap.mode === 'range' ? lengthOf(tree) : swap.word;
  if (swap.mode === 'range' && tree?.missing)
    throw new InputError('A range with gaps cannot be reversed. Fill them first.');
  if (swap.mode === 'bytes' && word < 2)
    throw new InputError('A word needs at least 2 bytes to have an order.');
  if (swap.mode === 'halves' && (word < 4 || word % 2)) {
    throw new InputError('Exchanging 16-bit halves needs an even word size of 4 or more.');
  }
  let words = 0;
  let leftOver = 0;
  for (const { start, end } of segmentsOf(tree)) {
    const [from, to] = wholeWords(start, end - start, word);
    words += (to - from) / word;
    leftOver += end - start - (to - from);
  }
  return { words, leftOver };
}

/** Swaps every whole word. Bytes left over at the end, or in a word that a gap cuts, stay as they are. */
export function swapTree(tree: Tree, swap: Swap): Tree {
  const word = swap.mode === 'range' ? lengthOf(tree) : swap.word;
  const steps = stepsOf(swap.mode, word);
  return mapSegments(tree, (segment, at) => {
    const [from, to] = wholeWords(at, lengthOf(segment), word);
    const words = slice(segment, from, to);
    return splice(segment, from, to, unswapped(words, steps) ?? steps.reduce(transformed, words));
  });
}
