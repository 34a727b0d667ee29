// What each band of a document is made of.
import { countBytes } from '../kernels/scanning';
import { BYTE_KINDS, kindOfByte } from '../values/byte-kinds';

export interface Band {
  /** From 0 to 1: the share of what so many bytes could have at most. */
  entropy: number;
  /** The share of each of `BYTE_KINDS`. */
  kinds: number[];
}

export class BandCounter {
  private readonly counts = new Float64Array(256);

  add(bytes: Uint8Array): this {
    countBytes(bytes, this.counts);
    return this;
  }

  /** Gives the band, and starts the next. */
  take(): Band {
    const total = this.counts.reduce((sum, count) => sum + count, 0);
    const kinds = BYTE_KINDS.map(() => 0);
    let bits = 0;
    this.counts.forEach((count, byte) => {
      if (count === 0) return;
      bits -= (count / total) * Math.log2(count / total);
      kinds[kindOfByte(byte)] = (kinds[kindOfByte(byte)] as number) + count / total;
    });
    this.counts.fill(0);
    return { entropy: total > 1 ? bits / Math.log2(Math.min(256, total)) : 0, kinds };
  }
}
