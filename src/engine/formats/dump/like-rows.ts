// The fast way through a long dump. A row that the general reader has read is the model for the lines after it. A line
// is taken only if it differs from the model in nothing but its digits, its address follows on, and its text column
// pictures its bytes. The first line that does not is left to the general reader.
import type { ByteList } from '../../values/byte-list';
import { hexDigit } from '../../values/hex';
import type { Cursor } from '../reading';
import type { RowEntry, Style } from './entries';
import { pictureOf } from './text-column';

/** So many of an address's last digits are read as a number. Those before them must stay as they are. */
const ADDRESS_DIGITS = 12;
const MAX_LINE = 4096;
/** Rows in one call, so that progress is heard. */
const MAX_ROWS = 1 << 15;
const SPACE = 32;

/** By character code. What is no digit has a value too large for a byte. */
const DIGITS = Uint16Array.from({ length: 128 }, (_, code) => (hexDigit(code) < 0 ? 256 : hexDigit(code)));
const GLYPHS = Uint8Array.from({ length: 256 }, (_, byte) => pictureOf(Uint8Array.of(byte)).charCodeAt(0));

/** Places count from the start of the line. */
export interface Model {
  /** With the line break. */
  length: number;
  /** The characters that every line shares. */
  fixedPlaces: Int32Array;
  fixedCodes: Int32Array;
  addressStart: number;
  addressEnd: number;
  address: number;
  radix: number;
  /** For each byte of the result, its first digit. */
  digitPlaces: Int32Array;
  /** For each byte of the result, its character in the text column. Empty where there is no column. */
  glyphPlaces: Int32Array;
}

/** `little` is the order in which the words are read. There is no model for a row that is out of the ordinary. */
export function modelOf(
  text: string,
  { line, head, row }: RowEntry,
  style: Style & { little: boolean },
  little: boolean,
  next: number,
): Model | undefined {
  const { kind, size } = style.notation;
  const count = row.bytes.length;
  const hasAddress = style.skip !== undefined;
  if (kind !== 'hex' || style.skip || !count || count % size || row.holes.length) return undefined;
  if (next - line.at > MAX_LINE || (hasAddress && !/^\w{4,}$/.test(head.digits))) return undefined;
  const turned = (i: number, isTurned: boolean): number => (isTurned ? i + size - 1 - 2 * (i % size) : i);
  const whole = text.slice(line.at, next);
  const isFree = new Uint8Array(whole.length);

  const digits = head.digits.slice(-ADDRESS_DIGITS);
  const addressStart = whole.slice(0, head.end).indexOf(head.digits) + head.digits.length - digits.length;
  if (!whole.startsWith(digits, addressStart)) return undefined;
  isFree.fill(1, addressStart, addressStart + digits.length);

  const pairs = [...whole.slice(head.end, row.end).matchAll(/[\da-f]{2}/gi)].map(
    ({ index }) => head.end + index,
  );
  if (pairs.length !== count) return undefined;
  for (const place of pairs) isFree.fill(1, place, place + 2);

  let column = -1;
  if (row.hasText) {
    const picture = pictureOf(row.bytes.map((_, i) => row.bytes[turned(i, style.little)] as number));
    column = line.text.lastIndexOf(picture);
    const frame = line.text.slice(row.end, column) + line.text.slice(column + count);
    if (column < row.end + 2 || !/^ +(\|\||><)?$/.test(frame)) return undefined;
    isFree.fill(1, column, column + count);
  }

  const fixedPlaces = Int32Array.from(isFree.keys()).filter((place) => !isFree[place]);
  return {
    length: whole.length,
    fixedPlaces,
    fixedCodes: fixedPlaces.map((place) => whole.charCodeAt(place)),
    addressStart,
    addressEnd: addressStart + digits.length,
    address: hasAddress ? parseInt(digits, style.radix) : 0,
    radix: style.radix,
    digitPlaces: Int32Array.from(pairs, (_, i) => pairs[turned(i, little)] as number),
    glyphPlaces: Int32Array.from(
      row.hasText ? pairs : [],
      (_, i) => column + turned(i, little !== style.little),
    ),
  };
}

function hasAddress(text: string, at: number, model: Model, expected: number): boolean {
  let address = 0;
  for (let i = at + model.addressStart; i < at + model.addressEnd; i++) {
    const digit = DIGITS[text.charCodeAt(i)] ?? 256;
    if (digit >= model.radix) return false;
    address = address * model.radix + digit;
  }
  return address === expected || model.addressStart === model.addressEnd;
}

/** Writes the bytes of the line at `at` into `buffer` from `to`, and says whether the line is like the model. */
function readLine(text: string, at: number, model: Model, buffer: Uint8Array, to: number): boolean {
  const { fixedPlaces, fixedCodes, digitPlaces, glyphPlaces } = model;
  for (let i = 0; i < fixedPlaces.length; i++)
    if (text.charCodeAt(at + (fixedPlaces[i] as number)) !== fixedCodes[i]) return false;
  const hasText = glyphPlaces.length > 0;
  // A column of nothing but spaces is no column to the general reader.
  let isBlank = hasText;
  for (let i = 0; i < digitPlaces.length; i++) {
    const place = at + (digitPlaces[i] as number);
    const byte = ((DIGITS[text.charCodeAt(place)] ?? 256) << 4) | (DIGITS[text.charCodeAt(place + 1)] ?? 256);
    if (byte > 255 || (hasText && text.charCodeAt(at + (glyphPlaces[i] as number)) !== GLYPHS[byte]))
      return false;
    if (byte !== SPACE) isBlank = false;
    buffer[to + i] = byte;
  }
  return !isBlank;
}

/** Appends the rows at the cursor that are like the model, moves the cursor past them, and gives their number. */
export function readLikeRows(text: string, cursor: Cursor, model: Model, bytes: ByteList): number {
  const count = model.digitPlaces.length;
  const most = Math.min(MAX_ROWS, Math.floor((text.length - cursor.at) / model.length));
  const buffer = bytes.reserve(most * count);
  let rows = 0;
  while (
    rows < most &&
    hasAddress(text, cursor.at, model, model.address + (rows + 1) * count) &&
    readLine(text, cursor.at, model, buffer, bytes.length)
  ) {
    bytes.length += count;
    cursor.at += model.length;
    rows++;
  }
  cursor.number += rows;
  return rows;
}
