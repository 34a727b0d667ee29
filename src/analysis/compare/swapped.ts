import type { Tree } from '../../document/piece';
import type { ByteReader } from '../../document/reader';
import { type Swap, swapTree } from '../../document/swap';
import { lengthOf } from '../../document/tree';
import { sampleWindows } from '../sample';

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

/** The swap that makes one tree look most like the other, if one does. It goes by samples. Neither has gaps. */
export function likelySwap(a: Tree, b: Tree, readerOf: (tree: Tree) => ByteReader): Swap | undefined {
  const windows = lengthOf(b) ? sampleWindows(readerOf(b), 2048, 4) : [];
  const unlike = (tree: Tree): number =>
    windows.reduce((sum, { start, bytes }) => {
      const ours = readerOf(tree).read(start, bytes.length);
      return sum + bytes.filter((byte, i) => byte !== ours[i]).length;
    }, 0);
  const plain = unlike(a);
  if (plain === 0) return undefined;
  const [best] = SWAPS.map((swap) => ({ swap, left: unlike(swapTree(a, swap)) })).sort(
    (x, y) => x.left - y.left,
  );
  return best && best.left <= plain * SWAP_LEAVES ? best.swap : undefined;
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
