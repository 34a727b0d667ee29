// The converter: typed values to bytes, and bytes to values.
import { ByteList } from '../values/byte-list';
import { decodeText, ENCODINGS, type EncodingName, encodeText } from '../values/encodings';
import { magnitude, splitFloat } from '../values/float';
import { fromHex } from '../values/hex';
import { attempt, InputError, quote } from '../values/input-error';
import { toUnsigned, tryParseInteger } from '../values/integer';
import { type Order, orderApplies, reorder } from '../values/order';
import { formatCount, plural } from '../values/quantity';
import { type ValueType, valueType } from '../values/types';

export const AUTOMATIC = 'automatic';
export const FEWEST = 'fewest bytes';
export const FEWEST_SIGNED = 'fewest bytes, signed';
export const MAX_CONVERTED = 1 << 18;

export type Comma = 'separator' | 'decimal mark' | 'thousands mark';

/** How to take words that could be numbers in more than one base, or text. */
export type Spelling = 'decimal' | 'hex' | 'binary' | 'octal' | 'text';

export interface Converted {
  bytes: Uint8Array;
  /** The type that was used, where it was not given. */
  type: string;
  remarks: string[];
}

interface Cell {
  text: string;
  at: number;
}

const isEncoding = (name: string): name is EncodingName => Object.hasOwn(ENCODINGS, name);
const isTime = (text: string): boolean => /^\s*\d{4}-\d\d-\d\d/.test(text);

function cellsOf(text: string, comma: Comma, type: string): Cell[] {
  // A time has spaces in it, and a number in brackets has none.
  const form =
    isTime(text) || /UTF-/.test(type)
      ? /[^\r\n\t;,]+/g
      : comma === 'separator'
        ? /(?:NaN\(\w+\)|[^\s,;[\](){}"'])+/g
        : /(?:[^\s,;[\](){}"']|(?<=\d),(?=\d))+/g;
  const plain = (cell: string): string =>
    comma === 'decimal mark'
      ? cell.replace(/\.(?=\d{3}.*,)/g, '').replace(',', '.')
      : cell.replaceAll(',', '');
  return [...text.matchAll(form)]
    .filter(([cell]) => cell.trim())
    .map(({ 0: cell, index }) => ({ text: plain(cell.trim()), at: index }));
}

/** What the commas between digits can be, the likeliest first. */
export function commaReadings(text: string): Comma[] {
  const words = (text.match(/[\d.,]+/g) ?? [])
    .map((word) => word.replace(/,$/, ''))
    .filter((word) => /\d,\d/.test(word));
  if (words.length === 0 || /[[({]|0x/i.test(text) || isTime(text)) return ['separator'];
  const isDecimal = words.every((word) => /^(\d+|\d{1,3}(\.\d{3})+),\d+$/.test(word));
  const isThousands = words.every((word) => /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(word));
  // In a column or a row of a spreadsheet, something else separates the values already.
  const isColumn = /\S\s*[\r\n\t;]\s*\S/.test(text) || words.some((word) => /^0,|,0\d/.test(word));
  const others: Comma[] = [
    ...(isThousands ? ['thousands mark' as const] : []),
    ...(isDecimal ? ['decimal mark' as const] : []),
  ];
  return isColumn ? [...others, 'separator'] : ['separator', ...others];
}

const PREFIXES = { decimal: '', hex: '0x', binary: '0b', octal: '0o' };

/** The ways to read words that do not say their base, the likeliest first. None, where there is no doubt. */
export function spellingsOf(text: string, type: string): Spelling[] {
  if (text.length > MAX_CONVERTED || isEncoding(type)) return [];
  const words = cellsOf(text, 'separator', type).map((cell) => cell.text);
  const all = (form: RegExp): boolean => words.length > 0 && words.every((word) => form.test(word));
  // “beach” is a word before it is a number with an assembler's h, and so is “cafe”.
  if (type === AUTOMATIC && all(/^[A-Fa-f][a-f]+h$|^[a-f]{2,}$|^[A-F]{2,}$/)) return ['text', 'hex'];
  if (type === AUTOMATIC && all(/^[\da-f]+$/i) && !all(/^\d+(e\d+)?$|^0b[01]+$/i)) return ['text', 'hex'];
  const isInteger = [AUTOMATIC, FEWEST, FEWEST_SIGNED].includes(type) || /^[ui]\d+$|LEB128/.test(type);
  const hasZeros = words.some((word) => /^0\d/.test(word));
  const isBinary = all(/^[01]+$/) && (hasZeros || words.some((word) => word.length >= 8));
  if (!isInteger || !all(/^\d+$/) || !(hasZeros || isBinary)) return [];
  return [
    'decimal',
    ...(isBinary ? ['binary' as const] : []),
    'hex',
    ...(hasZeros && all(/^[0-7]+$/) ? ['octal' as const] : []),
  ];
}

const FLOAT_LITERAL = /^[-+]?(\d+\.\d*|\.\d+)(e[+-]?\d+)?f$/i;

/** Spreadsheets write 1000 as 1E+3 or 1000.0, and C writes a float as 1.5f. */
function plainNumber(text: string, isInteger: boolean): string {
  if (FLOAT_LITERAL.test(text)) return text.slice(0, -1);
  const [, whole, fraction = '', exponent = '0'] =
    (isInteger && /^([-+]?\d+)(?:\.(\d*))?(?:e\+?(\d{1,3}))?$/i.exec(text)) || [];
  const digits = fraction.replace(/0+$/, '');
  return whole && digits.length <= Number(exponent) ? whole + digits.padEnd(Number(exponent), '0') : text;
}

function automaticType(text: string, cells: Cell[]): string {
  const all = (form: RegExp): boolean => cells.length > 0 && cells.every((cell) => form.test(cell.text));
  if (cells.length && cells.every((cell) => tryParseInteger(cell.text) !== undefined))
    return /[-−]/.test(text) ? FEWEST_SIGNED : FEWEST;
  if (all(/^[-+−]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?|nan(\(\w+\))?)$/i)) return 'f64';
  if (all(FLOAT_LITERAL)) return 'f32';
  if (all(/^\d+(\.\d+){3}$/)) return 'IPv4';
  if (all(/^(?=.*::|(.*?:){7})[\da-f:.]{2,45}$/i)) return 'IPv6';
  if (all(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i)) return 'GUID';
  return isTime(text) ? (/:\d\d\.\d/.test(text) ? 'Unix ms' : 'Unix 64') : 'UTF-8';
}

/** Runs `read` on a cell, and places its fault there. */
function inCell<T>({ text, at }: Cell, read: (text: string) => T): T {
  const { value, fault } = attempt(() => read(text));
  if (fault) throw new InputError(fault.message, at, text.length);
  return value;
}

function fewestBytes(cells: Cell[], isSigned: boolean, order: Order, out: ByteList): void {
  const values = cells.map((cell) =>
    inCell(cell, (text) => {
      const value = tryParseInteger(plainNumber(text, true));
      if (value === undefined) throw new InputError(`${quote(text)} is not a whole number.`);
      if (value < 0n && !isSigned)
        throw new InputError(`${quote(text)} is negative. Choose “${FEWEST_SIGNED}”.`);
      return value;
    }),
  );
  const sizeOf = (value: bigint): number =>
    Math.ceil(((value < 0n ? ~value : value).toString(2).length + Number(isSigned)) / 8);
  const least = values.reduce((most, value) => Math.max(most, sizeOf(value)), 1);
  const size = least + Number(!orderApplies(order, least));
  if (size * values.length > MAX_CONVERTED)
    throw new InputError(`The converter makes at most ${formatCount(MAX_CONVERTED)} bytes.`);
  for (const value of values)
    out.append(
      reorder(
        fromHex(
          BigInt.asUintN(8 * size, value)
            .toString(16)
            .padStart(2 * size, '0'),
        ),
        order,
      ),
    );
}

/** The decimal digits of `significand * 2 ** power`, all of them. */
function exactDecimal(significand: bigint, power: number): string {
  const places = Math.max(0, -power);
  const digits = String((significand << BigInt(power + places)) * 5n ** BigInt(places)).padStart(
    places + 1,
    '0',
  );
  return `${digits.slice(0, digits.length - places)}.${digits.slice(digits.length - places)}`.replace(
    /\.?0*$/,
    '',
  );
}

function binaryParts(value: number): [bigint, number] {
  let [whole, power] = [Math.abs(value), 0];
  for (; !Number.isInteger(whole); power--) whole *= 2;
  return [BigInt(whole), power];
}

/** Says what is really stored, where that is not what was typed. */
function roundingOf(type: ValueType, bytes: Uint8Array, order: Order, typed: string): string | undefined {
  const { number, text } = type.read(bytes, order);
  if (typeof number !== 'number' || !Number.isFinite(number) || number === 0)
    return number === 0 && Number(typed) ? `${typed} is stored as 0.` : undefined;
  const significant = (some: string): string => some.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  const parts = type.float
    ? magnitude(type.float, splitFloat(type.float, toUnsigned(reorder(bytes, order))))
    : binaryParts(number);
  // A double cannot say what wide fixed point holds, but that type's own text can.
  const stored = type.size > 6 && !type.float ? text : (number < 0 ? '-' : '') + exactDecimal(...parts);
  if (significant(stored) === significant(typed)) return undefined;
  const isPlain = Math.abs(number) > 1e-6 && Math.abs(number) < 1e20;
  return `${typed} is stored as ${stored.length <= 60 ? stored : isPlain ? `${stored.slice(0, 50)}…` : `about ${number.toPrecision(17)}`}.`;
}

function typeIn(name: string, order: Order): [ValueType, Order] {
  const type = valueType(name);
  if (type.orders.length && !type.orders.includes(order))
    throw new InputError(`${name} has no ${order} order.`);
  return [type, type.orders.length ? order : 'big'];
}

export function valuesToBytes(
  text: string,
  given: string,
  givenOrder: Order,
  comma: Comma,
  spelling: Spelling = 'decimal',
): Converted {
  if (text.length > MAX_CONVERTED)
    throw new InputError(`The converter takes at most ${formatCount(MAX_CONVERTED)} characters.`);
  const prefix = spelling === 'text' ? '' : PREFIXES[spelling];
  const cells = cellsOf(text, comma, given).map((cell) =>
    prefix ? { ...cell, text: prefix + cell.text.replace(/h$/, '') } : cell,
  );
  const automatic = (): string => (spelling === 'text' ? 'UTF-8' : automaticType(text, cells));
  const name = given === AUTOMATIC ? automatic() : given;
  if (isEncoding(name)) return { bytes: encodeText(text, name).slice(), type: name, remarks: [] };
  const out = new ByteList();
  const roundings: string[] = [];
  if (name === FEWEST || name === FEWEST_SIGNED) fewestBytes(cells, name === FEWEST_SIGNED, givenOrder, out);
  else {
    const [type, order] = typeIn(name, givenOrder);
    for (const cell of cells) {
      const plain = type.numberAt ? plainNumber(cell.text, type.group === 'Integers') : cell.text;
      const bytes = inCell(cell, () => type.write(plain, order));
      const rounding = roundingOf(type, bytes, order, plain);
      if (rounding) roundings.push(rounding);
      out.append(bytes);
    }
  }
  const more = roundings.length > 3 ? [`${formatCount(roundings.length - 3)} more are rounded too.`] : [];
  return {
    bytes: out.view().slice(),
    type: name,
    remarks: [
      ...(cells.length > 1 ? [`${plural(cells.length, 'value')}.`] : []),
      ...(/[,;\t] *[,;\t]|\n[ \r]*\n/.test(text.trim()) ? ['Empty cells were skipped.'] : []),
      ...(name === 'IPv4' && givenOrder !== 'big'
        ? ['IP addresses are sent big-endian (network order).']
        : []),
      ...roundings.slice(0, 3),
      ...more,
    ],
  };
}

export function bytesToValues(
  bytes: Uint8Array,
  given: string,
  givenOrder: Order,
): Omit<Converted, 'bytes'> & { text: string } {
  if (bytes.length > MAX_CONVERTED)
    throw new InputError(`The converter takes at most ${formatCount(MAX_CONVERTED)} bytes.`);
  const name = given === AUTOMATIC ? FEWEST : given;
  if (isEncoding(name)) {
    const { text, invalid } = decodeText(bytes, name);
    return {
      text,
      type: name,
      remarks: invalid ? [`� marks ${plural(invalid, 'place')} where the bytes are not valid ${name}.`] : [],
    };
  }
  if (name === FEWEST || name === FEWEST_SIGNED) {
    if (!orderApplies(givenOrder, bytes.length))
      throw new InputError(`${givenOrder} needs whole 16-bit words.`);
    const value = toUnsigned(reorder(bytes, givenOrder));
    return {
      text: String(name === FEWEST ? value : BigInt.asIntN(8 * bytes.length, value)),
      type: name,
      remarks:
        given === AUTOMATIC && bytes.length === 4
          ? ['f32', 'IPv4'].map((other) => `As ${other}: ${bytesToValues(bytes, other, givenOrder).text}.`)
          : [],
    };
  }
  const [type, order] = typeIn(name, givenOrder);
  const texts: string[] = [];
  for (let at = 0; at < bytes.length; ) {
    const { value, fault } = attempt(() => type.read(bytes.subarray(at), order));
    if (fault)
      return {
        text: texts.join(', '),
        type: name,
        remarks: [`${plural(bytes.length - at, 'byte')} left over, from byte ${at}. ${fault.message}.`],
      };
    texts.push(value.text);
    at += value.size;
  }
  return { text: texts.join(', '), type: name, remarks: [] };
}
