// An array as text.
import { type CsvOptions, csvText } from '../../values/csv';
import { InputError } from '../../values/input-error';
import type { NumberArray } from './array';

export type ListFormat = 'CSV' | 'Python' | 'C' | 'JSON';

interface Style {
  head: string;
  tail: string;
  /** Around a frame of several channels. */
  brackets: [string, string];
  number(text: string): string;
  text(text: string): string;
}

function cType({ type, scale }: NumberArray): string {
  if (!type.numberAt) return 'char *const';
  if (scale || !/^([ui]|bcd)\d/.test(type.name))
    return type.size > 8
      ? 'long double'
      : !scale && type.group === 'Floats' && type.size <= 4
        ? 'float'
        : 'double';
  const signed = type.name.startsWith('i');
  return type.size > 8
    ? `${signed ? '' : 'unsigned '}__int128`
    : `${signed ? '' : 'u'}int${[8, 16, 32].find((bits) => bits >= 8 * type.size) ?? 64}_t`;
}

function cNumber(declared: string, text: string): string {
  if (!/int/.test(declared))
    return /^-?[A-Z]/.test(text)
      ? text.replace(/NaN.*/, 'NAN').replace('Infinity', 'INFINITY')
      : text + ({ float: 'f', 'long double': 'L' }[declared] ?? '');
  if (!text) throw new InputError('Some bytes hold no value of this type, and a C integer cannot be NaN.');
  const value = BigInt(text);
  if (declared.includes('128'))
    return `(${declared})((unsigned __int128)${BigInt.asUintN(64, value >> 64n)}u << 64 | ${BigInt.asUintN(64, value)}u)`;
  return value === -(2n ** 63n) ? 'INT64_MIN' : value >= 2n ** 63n ? `${value}u` : String(value);
}

function styleOf(array: NumberArray, format: ListFormat, csv?: CsvOptions): Style {
  const { channels } = array.spec;
  const declared = cType(array);
  // A whole float keeps its point, so that it stays a float, and -0 negative.
  const pointed = (text: string): string =>
    !/int/.test(declared) && /^-?\d+$/.test(text) ? `${text}.0` : text;
  const special = (text: string): string | undefined =>
    /^-?(NaN|Infinity)|^invalid|^$/.exec(text)?.[0].replace(/^(-?NaN|invalid|)$/, 'NaN');
  const quoted = (text: string): string => JSON.stringify(text);
  const list = { head: '[', tail: ']', brackets: ['[', ']'] as [string, string], text: quoted };
  if (format === 'JSON')
    return { ...list, number: (text) => (special(text) ? `"${special(text)}"` : pointed(text)) };
  if (format === 'Python')
    return {
      ...list,
      number: (text) =>
        special(text) ? `float("${special(text)?.toLowerCase().replace('infinity', 'inf')}")` : pointed(text),
    };
  if (format === 'C') {
    const head = `const ${declared} values[${array.frames}]${channels > 1 ? `[${channels}]` : ''} = {`;
    return {
      head,
      tail: '};',
      brackets: ['{', '}'],
      text: quoted,
      number: (text) => cNumber(declared, /int/.test(declared) ? text : (special(text) ?? pointed(text))),
    };
  }
  const names = channels > 1 ? Array.from({ length: channels }, (_, i) => `channel ${i}`) : ['value'];
  return {
    head: `${names.join(',')}\r\n`,
    tail: array.frames ? '\r\n' : '',
    brackets: ['', ''],
    number: (text) => text,
    text: (text) => csvText(text, csv),
  };
}

export function listWriter(
  array: NumberArray,
  format: ListFormat,
  csv?: CsvOptions,
): { head: string; tail: string; frames(bytes: Uint8Array, at: number, count: number): string } {
  const style = styleOf(array, format, csv);
  const { stride, type, spec } = array;
  const [between, within] = format === 'CSV' ? ['\r\n', ','] : [', ', ', '];
  const [open, close] = spec.channels > 1 ? style.brackets : ['', ''];
  const write = type.numberAt ? style.number : style.text;
  // No other program has fixed point to read the short text back into, so it gets the exact value.
  const isFixed = /^U?Q/.test(type.name) && type.size <= 6 && !array.scale;
  const textAt = (bytes: Uint8Array, at: number): string =>
    isFixed ? String(type.numberAt?.(bytes, at, array.order)) : array.textAt(bytes, at);
  let before = '';
  return {
    ...style,
    frames(bytes, start, count) {
      let text = '';
      for (let i = 0, at = start; i < count; i++, at += stride) {
        text += before + open;
        for (let channel = 0; channel < spec.channels; channel++)
          text += (channel ? within : '') + write(textAt(bytes, at + channel * type.size));
        text += close;
        before = between;
      }
      return text;
    },
  };
}
