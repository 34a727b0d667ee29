export interface Digester {
  update(bytes: Uint8Array): unknown;
  /** The value, with its most significant byte first. */
  digest(): Uint8Array;
}
