// A row's characters, as one string for each colour. A span for each byte would halve the frame rate.
import type { Range } from '../../engine/document/piece';
import { BYTE_KINDS, kindOfByte } from '../../engine/values/byte-kinds';
import { HEX_BYTES } from '../../engine/values/hex';
import { ByteState, type Peek } from '../workspace/pages';
import { isReversed, isWholeCell, type Radix } from '../workspace/view';
import type { Geometry } from './geometry';
import { NO_GLYPH } from './glyphs';

export const INKS = [...BYTE_KINDS, 'unreadable'] as const;
const [ZERO, PRINTABLE, HIGH] = [kindOfByte(0), kindOfByte(65), kindOfByte(128)];
const UNREADABLE = BYTE_KINDS.length;

const everyByte = <T>(make: (byte: number) => T): T[] => Array.from({ length: 256 }, (_, byte) => make(byte));
const BYTE_INKS = everyByte(kindOfByte);
const BINARY_BYTES = everyByte((byte) => byte.toString(2).padStart(8, '0'));
const HEX_TABLES = { upper: HEX_BYTES, lower: HEX_BYTES.map((digits) => digits.toLowerCase()) };
const GLYPHS = everyByte((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : NO_GLYPH));

/** What stands for each digit of a byte that has no value. */
const PLACEHOLDERS: Record<number, [ink: number, char: string]> = {
  [ByteState.Waiting]: [ZERO, '·'],
  [ByteState.Unreadable]: [UNREADABLE, '?'],
  [ByteState.Gap]: [ZERO, '-'],
};

function wholeCell(bytes: Uint8Array, little: boolean, radix: Radix, cell: number): string {
  const push = (sum: bigint, byte: number): bigint => (sum << 8n) | BigInt(byte);
  const value = little ? bytes.reduceRight(push, 0n) : bytes.reduce(push, 0n);
  return value.toString(radix).padStart(cell, radix === 8 ? '0' : ' ');
}

/** The characters in `shown`, by ink. Every string starts at the `x` that is given with them. */
export function rowText(
  { bytes, states }: Peek,
  geometry: Geometry,
  shown: Range,
  glyphs?: readonly string[],
  letterCase: keyof typeof HEX_TABLES = 'upper',
): { x: number; layers: string[]; loose: [x: number, glyph: string][] } {
  const { view, cell, textX, width } = geometry;
  const { group } = view;
  const firstGroup = geometry.groupAt(shown.start);
  const hasNumbers = shown.start < textX;
  const left = hasNumbers ? geometry.groupX(firstGroup) : shown.start;
  const layers = INKS.map(() => '');
  /** Characters that the grid's font lacks. Their widths differ, so each is placed by itself. */
  const loose: [number, string][] = [];
  const put = (ink: number, x: number, text: string): void => {
    layers[ink] = (layers[ink] ?? '').padEnd(x - left) + text;
  };
  const putByte = (column: number, x: number, table: readonly string[], length: number): void => {
    const byte = bytes[column] ?? 0;
    const placeholder = PLACEHOLDERS[states[column] ?? 0];
    if (states[column] === ByteState.Ready) put(BYTE_INKS[byte] ?? HIGH, x, table[byte] ?? '');
    else if (placeholder) put(placeholder[0], x, placeholder[1].repeat(length));
  };
  const putCell = (column: number, x: number): void => {
    const present = [...states.subarray(column, column + group).keys()].filter(
      (i) => states[column + i] !== ByteState.Absent,
    );
    const lacking = present.find((i) => states[column + i] !== ByteState.Ready);
    const own = Uint8Array.from(present, (i) => bytes[column + i] ?? 0);
    const inks = new Set(Array.from(own, kindOfByte));
    if (lacking !== undefined) putByte(column + lacking, x, [], cell);
    else if (own.length)
      put(inks.size === 1 ? kindOfByte(own[0] ?? 0) : HIGH, x, wholeCell(own, view.little, view.radix, cell));
  };

  const table = view.radix === 2 ? BINARY_BYTES : HEX_TABLES[letterCase];
  const [whole, reversed, digits] = [isWholeCell(view), isReversed(view), cell / group];
  for (let index = firstGroup, last = geometry.groupAt(shown.end); hasNumbers && index <= last; index++) {
    const x = geometry.groupX(index);
    if (whole) putCell(index * group, x);
    else
      for (let i = 0; i < group; i++)
        putByte(index * group + (reversed ? group - 1 - i : i), x + i * digits, table, digits);
  }
  for (let column = Math.max(0, shown.start - textX); column < Math.min(width, shown.end - textX); column++) {
    const glyph = states[column] === ByteState.Ready ? glyphs?.[column] : undefined;
    if (glyph === undefined) putByte(column, textX + column, GLYPHS, 1);
    else if (glyph > '\xff' || glyph.length > 1) loose.push([textX + column, glyph]);
    else put(glyph === NO_GLYPH ? (BYTE_INKS[bytes[column] ?? 0] ?? HIGH) : PRINTABLE, textX + column, glyph);
  }
  return { x: left, layers, loose };
}

/** The column numbers above the grid. */
export function headerText(geometry: Geometry, shown: Range): { x: number; text: string } {
  const { view, cell } = geometry;
  const first = geometry.groupAt(shown.start);
  const x = geometry.groupX(first);
  let text = '';
  for (let index = first; index <= geometry.groupAt(shown.end); index++) {
    const number = (index * view.group)
      .toString(view.addressRadix)
      .toUpperCase()
      .padStart(2, '0')
      .slice(-cell);
    // A group's number stands over its first byte.
    text =
      text.padEnd(geometry.groupX(index) - x) +
      (isReversed(view) || view.radix === 10 ? number.padStart(cell) : number);
  }
  return { x, text };
}
