import type { Tree } from '../../document/piece';
import type { ByteReader } from '../../document/reader';
import { type Swap, swapTree } from '../../document/swap';

const SWAPS: Swap[] = [
  ...[2, 4, 8, 3, 16].map((word): Swap => ({ mode: 'bytes', word })),
  { mode: 'halves', word: 4 },
  { mode: 'halves', word: 8 },
  { mode: 'nibbles', word: 1 },
  { mode: 'bits', word: 1 },
  { mode: 'range', word: 0 },
];

/** A swap is worth a mention when it leaves no more than this share of the bytes that differed. */
export const SWAP_LEAVES = 0.1;

const WINDOW = 1024;
/** A few samples are rough, and the swap is checked on all the bytes afterwards. */
const SAMPLES_LEAVE = 0.5;

/** The swap that makes one tree look most like the other at the `spots`, if one does. Neither has gaps. */
export function likelySwap(
  a: Tree,
  b: Tree,
  spots: number[],
  readerOf: (tree: Tree) => ByteReader,
): Swap | undefined {
  const unlike = (tree: Tree, spot: number): number => {
    const start = Math.max(0, spot - WINDOW / 2);
    const theirs = readerOf(b).read(start, WINDOW);
    return readerOf(tree)
      .read(start, WINDOW)
      .reduce((sum, byte, i) => sum + Number(byte !== theirs[i]), 0);
  };
  const samples = spots.map((spot) => ({ spot, plain: unlike(a, spot) })).filter(({ plain }) => plain > 0);
  const leftOf = (tree: Tree): number =>
    samples.reduce((sum, { spot, plain }) => sum + Math.min(1, unlike(tree, spot) / plain), 0);
  const [best] = SWAPS.map((swap) => ({ swap, left: leftOf(swapTree(a, swap)) })).sort(
    (x, y) => x.left - y.left,
  );
  return best && best.left < samples.length * SAMPLES_LEAVE ? best.swap : undefined;
}

export function describeSwap({ mode, word }: Swap): string {
  return {
    bytes: `its bytes swapped in words of ${word}`,
    halves: `its 16-bit halves exchanged in words of ${word}`,
    nibbles: 'the nibbles of each byte exchanged',
    bits: 'the bits of each byte reversed',
    range: 'all its bytes in reverse order',
  }[mode];
}
