// The lines of a firmware file, read from its bytes: making strings of them would take most of the time.
import { HEX_BYTES, hexDigit } from '../../values/hex';
import { quote } from '../../values/input-error';

const [LF, CR, SPACE] = [10, 13, 32];
const DIGITS = Int8Array.from({ length: 256 }, (_, code) => hexDigit(code));
/** The longest record of any format, with room to spare. */
const RECORD_SIZE = 1024;
const PROGRESS_LINES = 1 << 14;

export class Lines {
  number = 0;
  /** The current line, without the spaces and control characters around it. It is never empty. */
  start = 0;
  end = 0;
  crlf = false;
  /** What `decode` last made. */
  readonly record = new Uint8Array(RECORD_SIZE);
  size = 0;
  sum = 0;
  private at = 0;

  constructor(
    readonly bytes: Uint8Array,
    private readonly reached: (at: number) => void,
  ) {}

  /** The same lines, from the first. */
  again(): Lines {
    return new Lines(this.bytes, this.reached);
  }

  next(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      let [start, end] = [this.at, this.at];
      for (let byte = bytes[end] as number; end < bytes.length && byte !== LF && byte !== CR; )
        byte = bytes[++end] as number;
      const isPair = bytes[end] === CR && bytes[end + 1] === LF;
      this.crlf ||= isPair;
      this.at = end + (isPair ? 2 : 1);
      if (++this.number % PROGRESS_LINES === 0) this.reached(end);
      while (start < end && (bytes[start] as number) <= SPACE) start++;
      while (end > start && (bytes[end - 1] as number) <= SPACE) end--;
      this.start = start;
      this.end = end;
      if (start < end) return true;
    }
    return false;
  }

  text(most = this.end - this.start): string {
    return new TextDecoder().decode(this.bytes.subarray(this.start, Math.min(this.end, this.start + most)));
  }

  /** Whether a line that is no record can be passed over: a comment, or a title above the records. */
  isProse(isAbove: boolean): boolean {
    const text = this.text(80);
    return /^(;|#|\/\/)/.test(text) || (isAbove && !/^(:$|.{0,2}[\da-f]{10}|:[\da-f]{2})/i.test(text));
  }

  /** Reads the hex digits after the first `skip` characters into `record`. Gives the fault, if there is one. */
  decode(skip: number): string | undefined {
    const { bytes, record, end } = this;
    const from = this.start + skip;
    if (end - from > 2 * RECORD_SIZE) return 'The line is too long for a record.';
    let size = 0;
    let sum = 0;
    let bad = 0;
    for (let at = from; at + 1 < end; at += 2) {
      const byte =
        ((DIGITS[bytes[at] as number] as number) << 4) | (DIGITS[bytes[at + 1] as number] as number);
      bad |= byte;
      sum += byte;
      record[size++] = byte;
    }
    this.size = size;
    this.sum = sum & 255;
    if (bad >= 0 && (end - from) % 2 === 0) return undefined;
    const [char] = /[^\da-f]/iu.exec(this.text().slice(skip)) ?? [];
    return char ? `${quote(char)} is not a hex digit.` : 'The record has an odd number of digits.';
  }

  /** The big-endian number in `record` from `at`. */
  field(at: number, size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + (this.record[at + i] as number);
    return value;
  }

  /** `total` is what the record's bytes must add up to. */
  checksumFault(total: number): string | undefined {
    if (this.sum === total) return undefined;
    const given = this.record[this.size - 1] ?? 0;
    return `The checksum is ${HEX_BYTES[given]}, and should be ${HEX_BYTES[(given + total - this.sum) & 255]}.`;
  }
}

export function lengthFault(said: number, held: number): string | undefined {
  return said === held
    ? undefined
    : `The record’s length says ${said}, but it holds ${Math.max(0, held)} bytes.`;
}
