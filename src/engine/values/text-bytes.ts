// Text that is written as UTF-8, with no strings between where speed counts.
import { ByteList } from './byte-list';

const [ZERO, MINUS, POINT] = [48, 45, 46];
const encoder = new TextEncoder();

export class TextBytes extends ByteList {
  text(text: string): void {
    const buffer = this.reserve(3 * text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        this.append(encoder.encode(text.slice(i)));
        return;
      }
      buffer[this.length++] = code;
    }
  }

  hex(byte: number, digits: Uint8Array): void {
    const buffer = this.reserve(2);
    buffer[this.length++] = digits[byte >> 4] as number;
    buffer[this.length++] = digits[byte & 15] as number;
  }

  /** `whole` / 10 ** `places`, with no zeros at the end of its fraction. `whole` is below 2^32. */
  decimal(isNegative: boolean, whole: number, places = 0): void {
    let rest = whole >>> 0;
    let fraction = places;
    for (; fraction > 0 && rest % 10 === 0; fraction--) rest = (rest / 10) >>> 0;
    let digits = 1;
    for (let power = 10; power <= rest; power *= 10) digits++;
    const size = Number(isNegative) + Math.max(digits, fraction + 1) + Number(fraction > 0);
    const buffer = this.reserve(size);
    const first = this.length + Number(isNegative);
    const point = fraction > 0 ? this.length + size - 1 - fraction : -1;
    if (isNegative) buffer[this.length] = MINUS;
    for (let at = this.length + size - 1; at >= first; at--) {
      if (at === point) buffer[at--] = POINT;
      const tenth = (rest / 10) >>> 0;
      buffer[at] = ZERO + rest - 10 * tenth;
      rest = tenth;
    }
    this.length += size;
  }
}
