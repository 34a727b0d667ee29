const FEWEST = 3;

/** A few of the bytes that differ, evenly spread among them all, however few of the document's bytes those are. */
export class Spots {
  /** The offsets of every `stride`th one. */
  offsets: number[] = [];
  private stride = 1;
  private heard = 0;

  /** `count` bytes differ between `ours`, which starts at `offset`, and `theirs`. */
  hear(offset: number, ours: Uint8Array, theirs: Uint8Array, count: number): void {
    let passed = this.heard;
    this.heard += count;
    for (; this.heard >= 2 * FEWEST * this.stride; this.stride *= 2)
      this.offsets = this.offsets.filter((_, i) => i % 2);
    const next = (): number => (this.offsets.length + 1) * this.stride;
    for (let at = 0, wanted = next(); wanted <= this.heard && at < ours.length; at++) {
      if (ours[at] === theirs[at] || ++passed < wanted) continue;
      this.offsets.push(offset + at);
      wanted = next();
    }
  }
}
