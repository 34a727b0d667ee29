/** A byte array that grows as it is written. */
export class ByteList {
  private buffer = new Uint8Array(256);
  length = 0;

  /** Makes room for `count` more bytes, and gives the buffer to write them into from `length`. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.buffer.length * 2, this.length + count));
      larger.set(this.buffer.subarray(0, this.length));
      this.buffer = larger;
    }
    return this.buffer;
  }

  push(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** A view of what was written, valid until the next write. */
  view(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }
}
