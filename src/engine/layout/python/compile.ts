// Python `struct` formats, with the native sizes and padding of CPython on x86-64 Linux.
import { MAX_LENGTH } from '../../document/history';
import { InputError, quote } from '../../values/input-error';
import type { Order } from '../../values/order';
import { formatCount, formatSize } from '../../values/quantity';
import { valueType } from '../../values/types';
import { constant, type DataType, type Field, type Layout, type Meaning, type StructType } from '../model';
import { COMPLEX_PARTS, complexType } from './complex';

export const MAX_CODES = 2000;

const PREFIXES: Record<string, { order: Order; native: boolean; summary: string }> = {
  '@': {
    order: 'little',
    native: true,
    summary: 'Little-endian, with the sizes and padding of x86_64-linux',
  },
  '=': { order: 'little', native: false, summary: 'Little-endian (as on x86-64), no padding' },
  '<': { order: 'little', native: false, summary: 'Little-endian, no padding' },
  '>': { order: 'big', native: false, summary: 'Big-endian, no padding' },
  '!': { order: 'big', native: false, summary: 'Big-endian (network order), no padding' },
};

/** The type of each code in native mode, and after a prefix, where it exists there. */
const NUMBERS: Record<string, [native: string, standard?: string, meaning?: Meaning]> = {
  b: ['i8', 'i8'],
  B: ['u8', 'u8'],
  '?': ['u8', 'u8', { as: 'bool' }],
  h: ['i16', 'i16'],
  H: ['u16', 'u16'],
  i: ['i32', 'i32'],
  I: ['u32', 'u32'],
  l: ['i64', 'i32'],
  L: ['u64', 'u32'],
  q: ['i64', 'i64'],
  Q: ['u64', 'u64'],
  n: ['i64'],
  N: ['u64'],
  P: ['u64', undefined, { as: 'hex' }],
  e: ['f16', 'f16'],
  f: ['f32', 'f32'],
  d: ['f64', 'f64'],
};

function unknownCode(code: string): string {
  if (code === '') return 'A count needs a code after it, as in 4H.';
  if (/\s/.test(code)) return 'A count and its code have no space between them.';
  if (code in PREFIXES)
    return `${quote(code)} sets the byte order, and can only be the first character. To mix byte orders, use a C struct and mark fields [[big]] or [[little]].`;
  if (/['"]/.test(code)) return 'Write the format without its quotes.';
  return `${quote(code)} is not a format code. The codes are x c b B ? h H i I l L q Q n N e f d F D s p P.`;
}

export function compilePython(format: string, forcedOrder?: Order): Layout {
  const prefix = PREFIXES[format.charAt(0)];
  const { native, ...usual } = prefix ?? (PREFIXES['@'] as NonNullable<typeof prefix>);
  const order = forcedOrder ?? usual.order;
  const summary =
    order === usual.order ? usual.summary : `Read as ${order}-endian, overriding the format’s byte order`;
  const fields: Field[] = [];
  const complexes = new Map<string, StructType>();
  let size = 0;
  let values = 0;

  function pad(count: number, note?: string): void {
    if (count > 0)
      fields.push({ name: 'padding', label: `${count}x`, type: { kind: 'padding', size: count }, note });
    size += count;
  }

  function align(code: string, to: number): void {
    if (native) pad((to - (size % to)) % to, `aligns ${code} to ${to}`);
  }

  function add(type: DataType, label: string, each: number, count: number): void {
    if (count === 1) fields.push({ name: `[${values}]`, label, type });
    if (count > 1) {
      const repeat = { by: 'count', count: constant(BigInt(count)) } as const;
      fields.push({
        name: '',
        label,
        inline: true,
        type: { kind: 'array', element: type, label, repeat, firstIndex: values },
      });
    }
    size += each * count;
    values += count;
  }

  const item = /[ \t-\r]*(\d*)(.?)/suy;
  item.lastIndex = prefix ? 1 : 0;
  for (let codes = 1; item.lastIndex < format.length; codes++) {
    const [, digits = '', code = ''] = item.exec(format) ?? [];
    if (!digits && !code) break;
    const at = item.lastIndex - code.length;
    if (codes > MAX_CODES)
      throw new InputError(
        `A format holds at most ${formatCount(MAX_CODES)} codes. Use counts, as in 100H.`,
        at,
      );
    const count = digits ? Number(digits) : 1;
    const number = NUMBERS[code];
    const part = COMPLEX_PARTS[code];
    if (code === 'x') {
      pad(count);
    } else if (code === 'c') {
      add({ kind: 'bytes', size: constant(1n) }, 'c char', 1, count);
    } else if (code === 's' || code === 'p') {
      const length = constant(BigInt(digits || 1));
      add(
        { kind: 'bytes', size: length, prefix: code === 'p' ? { size: 1, order, unit: 1 } : undefined },
        `${digits}${code} bytes`,
        count,
        1,
      );
    } else if (part) {
      const type = complexes.get(code) ?? complexType(part, order);
      complexes.set(code, type);
      const half = valueType(part).size;
      align(code, half);
      add(type, `${code} ${type.name}`, 2 * half, Math.min(count, 2 ** 53));
    } else if (number) {
      const type = native ? number[0] : number[1];
      if (!type)
        throw new InputError(`${quote(code)} exists only in native mode: with @, or with no prefix.`, at);
      const each = valueType(type).size;
      align(code, each);
      add(
        { kind: 'number', type, order, meaning: number[2] },
        `${code} ${code === '?' ? 'bool' : type}`,
        each,
        Math.min(count, 2 ** 53),
      );
    } else {
      throw new InputError(unknownCode(code), code ? at : at - digits.length, code.length || digits.length);
    }
    if (!(size <= MAX_LENGTH))
      throw new InputError(
        `A format describes at most ${formatSize(MAX_LENGTH)}.`,
        at - digits.length,
        digits.length + 1,
      );
  }
  return {
    root: { kind: 'struct', fields, tuple: true },
    summary,
    order: order === 'big' ? 'big' : 'little',
  };
}

/** The same codes with native padding turned off, or on. */
export function otherPadding(format: string): string {
  return /^[<=]/.test(format) ? `@${format.slice(1)}` : format.replace(/^@?(?![>!])/, '<');
}
