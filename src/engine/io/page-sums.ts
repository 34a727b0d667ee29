// Firefox gives the new bytes of a file that has changed, without a word. So each page of such a file has a sum from when
// it was opened, and every read is checked against that.

/** Each step can be undone, so a change within one word always shows, and any other all but always. */
export function sumOf(page: Uint8Array): number {
  const view = new DataView(page.buffer, page.byteOffset, page.length);
  let sum = 0;
  let at = 0;
  for (; at + 4 <= page.length; at += 4) {
    sum = Math.imul(sum ^ view.getInt32(at, true), 0x9e3779b1);
    sum ^= sum >>> 15;
  }
  for (; at < page.length; at++) sum = Math.imul(sum ^ view.getUint8(at), 0x9e3779b1);
  return sum;
}
