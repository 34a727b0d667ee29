// The bits that lie in the bytes of bit fields, and belong to none of them.
import type { Bits } from '../../layout/leaf-node';
import { placeBits } from '../../layout/leaves';
import { HEX_BYTES } from '../../values/hex';
import type { BytePairs, FieldChange, Offsets } from './byte-pairs';

/** The masks of the bytes that a bit field has bits in, and how far into its unit the first is. */
export function masksOf(type: Bits): { skip: number; masks: Uint8Array } {
  const all = placeBits(type, -1n);
  const skip = Math.max(0, all.findIndex(Boolean));
  return { skip, masks: all.subarray(skip, all.findLastIndex(Boolean) + 1) };
}

export class SpareBits {
  /** By the offset in the first document, of bytes that more bit fields may still claim. */
  private readonly open = new Map<number, { b: number; claimed: number }>();

  constructor(private readonly pairs: BytePairs) {}

  claim({ a, b }: Offsets, masks: Uint8Array): void {
    for (const [i, mask] of masks.entries())
      this.open.set(a + i, { b: b + i, claimed: mask | (this.open.get(a + i)?.claimed ?? 0) });
  }

  /** The differences in the spare bits before an offset in the first document. */
  *settle(before = Number.POSITIVE_INFINITY): Generator<FieldChange> {
    for (const [a, { b, claimed }] of this.open) {
      if (a >= before) continue;
      this.open.delete(a);
      const [ours = 0] = this.pairs.a.read(a, 1);
      const [theirs = 0] = this.pairs.b.read(b, 1);
      if (((ours ^ theirs) & ~claimed) === 0) continue;
      yield {
        field: 'unused bits',
        a: { start: a, end: a + 1 },
        b: { start: b, end: b + 1 },
        from: HEX_BYTES[ours & ~claimed],
        to: HEX_BYTES[theirs & ~claimed],
        isBytes: true,
      };
    }
  }
}
