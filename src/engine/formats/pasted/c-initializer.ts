// The values between an array's braces. Plain integers, which are nearly all of a long array, take a loop of their own.
import type { ByteList } from '../../values/byte-list';
import { unescapeInto } from '../../values/escapes';
import { hexDigit } from '../../values/hex';
import { InputError, quote } from '../../values/input-error';
import { reverseEach } from '../../values/order';
import type { Marks } from '../marks';
import { fitsWord, pushWord } from '../words';
import type { Element } from './c-declarations';
import { notFitting, parseLiteral } from './source';

export interface Target extends Element {
  little: boolean;
  bytes: ByteList;
  marks: Marks;
  reached(at: number): void;
}

export interface Initializer {
  /** Just past the closing brace, or the end of the text if there is none. */
  end: number;
  isClosed: boolean;
  /** It holds `...`. */
  isCut: boolean;
  /** It holds `#if` or another directive that decides what is in it. */
  directive?: string;
}

/** Characters in one call of the fast loop, so that progress is heard. */
const MAX_RUN = 1 << 16;
const DIGITS = Int8Array.from({ length: 128 }, (_, code) => hexDigit(code));
const COMMA = 44;
const SPACE = 32;
const ZERO = 48;
const LOWER_X = 120;

const TOKEN =
  /[\s,\\]+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|#.*|\.{3}|…|[{}]|(?:'(?:\\.[^']{0,8}|[^'\\])'|"(?:\\.|[^"\\]){0,4000}"|[^\s,{}/…]|\/(?![/*])|[ \t]+(?=[-+*|&^<>=?:]|\/[^/*])(?![-+]\w)|(?<=[-+*/|&^<>=?:)])[ \t]+(?=[\w('~-])){1,400}/y;
const CAST =
  /^(?:\(\s*[a-z_][\w\s]*\)\s*(?=[-+~\w'(.])|(?:static_cast<[\w\s:]+>|(?:std::)?byte|u?int\d+_t|U?INT\d+_C)(?=\())/i;
const FLOAT = /^([-+]?(?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[-+]?\d+)?)([fl]?)$/i;
const HEX_FLOAT = /^([-+]?)0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)([fl]?)$/i;
const NAMED = new Map(
  Object.entries({ true: 1, false: 0, INFINITY: Infinity, '-INFINITY': -Infinity, NAN: NaN }),
);

/** Reads `0x1f,` and `31,` for as long as they come and fit, and gives the place of the first thing that is neither. */
function readPlainIntegers(text: string, start: number, { size, little, bytes }: Target): number {
  const buffer = bytes.reserve(MAX_RUN * size);
  const most = Math.min(2 ** (8 * size), 2 ** 53);
  let length = bytes.length;
  // A value that starts before the last comma ends within the text, so the loop never reads past it.
  const last = start + text.slice(start, start + MAX_RUN).lastIndexOf(',');
  let done = start;
  while (done < last) {
    let at = done;
    let code = text.charCodeAt(at);
    while (code === SPACE || code === 10 || code === 13 || code === 9) code = text.charCodeAt(++at);
    const isHex = code === ZERO && (text.charCodeAt(at + 1) | 32) === LOWER_X;
    const radix = isHex ? 16 : 10;
    const first = isHex ? at + 2 : at;
    let value = 0;
    for (at = first; ; at++) {
      const next = text.charCodeAt(at);
      const digit = next < 128 ? (DIGITS[next] as number) : -1;
      if (digit < 0 || digit >= radix) break;
      value = value * radix + digit;
    }
    const isOctal = !isHex && code === ZERO && at > first + 1;
    if (at === first || isOctal || value >= most || text.charCodeAt(at) !== COMMA) break;
    if (size === 1) buffer[length] = value;
    else {
      for (let i = 0; i < size; i++, value = Math.floor(value / 256))
        buffer[length + (little ? i : size - 1 - i)] = value % 256;
    }
    length += size;
    done = at + 1;
  }
  bytes.length = length;
  return done;
}

function floatOf(word: string): number | undefined {
  const decimal = FLOAT.exec(word);
  const [, sign, whole = '', fraction = '', power, hexSuffix] = HEX_FLOAT.exec(word) ?? [];
  if (!decimal && !power) return undefined;
  const value = decimal
    ? Number(decimal[1])
    : (sign === '-' ? -1 : 1) * Number(`0x0${whole}${fraction}`) * 2 ** (Number(power) - 4 * fraction.length);
  return (decimal?.[2] ?? hexSuffix)?.toLowerCase() === 'f' ? Math.fround(value) : value;
}

function constantOf(token: string, at: number, { bytes }: Target): bigint | number {
  let word = token;
  for (let before = ''; before !== word; ) {
    before = word;
    word = word
      .replace(CAST, '')
      .replace(/^\(([^()]*|\(.*)\)$/, '$1')
      .trim();
  }
  if (/^'.+'$/.test(word)) {
    const start = bytes.length;
    unescapeInto(bytes, word.slice(1, -1));
    const made = bytes.view().slice(start);
    bytes.length = start;
    if (made.length === 1) return made[0] as number;
  }
  // Arduino names its binary constants B0 to B11111111.
  const plain = word
    .replace(/^([-+])\s+/, '$1')
    .replace(/(?<=\w)'(?=\w)/g, '')
    .replace(/^B(?=[01]{1,8}$)/, '0b')
    .replace(/(?<=[\da-f])l{1,2}u$/i, '');
  const isInteger = /^[-+]?(0x|0b[01]+[ul]*$|\d+[ul]*$)/i.test(plain);
  const literal = isInteger ? parseLiteral(plain, /^[-+]?0\d/.test(plain) ? 8 : 10) : undefined;
  const value = NAMED.get(plain) ?? literal?.value ?? floatOf(plain);
  if (value !== undefined) return value;
  const isExpression = /.[-+*/|&^<>=?]|^[~[]/.test(word);
  throw new InputError(
    `${quote(token)} is ${isExpression ? 'an expression, which Nybble does not work out' : 'not a number'}.`,
    at,
    token.length,
  );
}

function appendValue(token: string, at: number, target: Target): void {
  const { size, little, bytes } = target;
  const value = constantOf(token, at, target);
  if (target.isFloat) {
    const view = new DataView(new ArrayBuffer(size));
    view[size === 4 ? 'setFloat32' : 'setFloat64'](0, /^-0+$/.test(token) ? 0 : Number(value));
    const word = new Uint8Array(view.buffer);
    bytes.append(little ? reverseEach(word, size) : word);
    return;
  }
  if (typeof value === 'number' && !Number.isInteger(value))
    throw new InputError(`${quote(token)} is not a whole number.`, at, token.length);
  if (!fitsWord(value, size)) throw notFitting(token, at, size);
  pushWord(bytes, value, size, little);
}

/** `start` is just past the opening brace. Past the marks' limit the fast loop is used, which gives the same result. */
export function readInitializer(text: string, start: number, target: Target): Initializer {
  const result: Initializer = { end: text.length, isClosed: false, isCut: false };
  let depth = 1;
  let heard = start;
  for (let at = start; at < text.length; ) {
    if (at >= target.marks.limit && !target.isFloat) at = readPlainIntegers(text, at, target);
    if (at - heard > 16 * MAX_RUN) {
      heard = at;
      target.reached(at);
    }
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0] ?? text.charAt(at);
    if (token === '{') depth++;
    else if (token === '}') {
      if (--depth === 0) return { ...result, end: at + 1, isClosed: true };
    } else if (token === '...' || token === '…') result.isCut = true;
    else if (token.startsWith('#')) result.directive ??= /^#\s*(if\w*|include|embed)/.exec(token)?.[0];
    else if (/^[^\s,\\/]|^\/[^/*]/.test(token)) {
      const word = token.replace(/\.{3}$/, '');
      result.isCut ||= word !== token;
      appendValue(word, at, target);
      target.marks.add(at, at + word.length);
    }
    at += token.length;
  }
  return result;
}
