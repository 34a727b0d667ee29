// The converter: typed values to bytes, and bytes to values.
import { ByteList } from '../values/byte-list';
import { decodeText, ENCODINGS, type EncodingName, encodeText } from '../values/encodings';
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

function automaticType(text: string, cells: Cell[]): string {
  const all = (form: RegExp): boolean => cells.length > 0 && cells.every((cell) => form.test(cell.text));
  if (cells.length && cells.every((cell) => tryParseInteger(cell.text) !== undefined))
    return /[-−]/.test(text) ? FEWEST_SIGNED : FEWEST;
  if (all(/^[-+−]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?|nan)$/i)) return 'f64';
  if (all(/^\d+(\.\d+){3}$/)) return 'IPv4';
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
      const value = tryParseInteger(text);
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

/** A binary fraction's decimal digits, all of them. */
function exactDecimal(value: number): string {
  let [whole, places] = [Math.abs(value), 0];
  for (; !Number.isInteger(whole); places++) whole *= 2;
  const digits = String(BigInt(whole) * 5n ** BigInt(places)).padStart(places + 1, '0');
  return `${value < 0 ? '-' : ''}${digits.slice(0, digits.length - places)}${places ? `.${digits.slice(-places)}` : ''}`;
}

/** Says what is really stored, where that is not what was typed. */
function roundingOf(type: ValueType, bytes: Uint8Array, order: Order, typed: string): string | undefined {
  const { number, text } = type.read(bytes, order);
  if (typeof number !== 'number' || !Number.isFinite(number) || number === 0)
    return number === 0 && Number(typed) ? `${typed} is stored as 0.` : undefined;
  const significant = (some: string): string => some.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  // A double cannot say what a wider type holds, but that type's own text can.
  const stored = type.size > 8 || (type.size > 6 && !type.float) ? text : exactDecimal(number);
  if (significant(stored) === significant(typed)) return undefined;
  return `${typed} is stored as ${stored.length > 60 ? `about ${number.toPrecision(40)}` : stored}.`;
}

function typeIn(name: string, order: Order): [ValueType, Order] {
  const type = valueType(name);
  if (type.orders.length && !type.orders.includes(order))
    throw new InputError(`${name} has no ${order} order.`);
  return [type, type.orders.length ? order : 'big'];
}

export function valuesToBytes(text: string, given: string, givenOrder: Order, comma: Comma): Converted {
  if (text.length > MAX_CONVERTED)
    throw new InputError(`The converter takes at most ${formatCount(MAX_CONVERTED)} characters.`);
  const cells = cellsOf(text, comma, given);
  const name = given === AUTOMATIC ? automaticType(text, cells) : given;
  if (isEncoding(name)) return { bytes: encodeText(text, name).slice(), type: name, remarks: [] };
  const out = new ByteList();
  const roundings: string[] = [];
  if (name === FEWEST || name === FEWEST_SIGNED) fewestBytes(cells, name === FEWEST_SIGNED, givenOrder, out);
  else {
    const [type, order] = typeIn(name, givenOrder);
    for (const cell of cells) {
      const bytes = inCell(cell, (own) => type.write(own, order));
      const rounding = roundingOf(type, bytes, order, cell.text);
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
      remarks: invalid ? [`� marks ${plural(invalid, 'place')} with no ${name} character.`] : [],
    };
  }
  if (name === FEWEST || name === FEWEST_SIGNED) {
    if (!orderApplies(givenOrder, bytes.length))
      throw new InputError(`${givenOrder} needs whole 16-bit words.`);
    const value = toUnsigned(reorder(bytes, givenOrder));
    return {
      text: String(name === FEWEST ? value : BigInt.asIntN(8 * bytes.length, value)),
      type: name,
      remarks: [],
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
