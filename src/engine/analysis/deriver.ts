// What every transform that changes the length has in common: it is fed blocks, and gives chunks.

export interface Deriver {
  /** Each chunk is valid until the next is asked for. */
  feed(block: Uint8Array): Iterable<Uint8Array>;
  finish(): { last?: Iterable<Uint8Array>; remark?: string };
}
