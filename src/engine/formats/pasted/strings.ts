// String literals, and backslash escapes with no quotes around them.
import { ByteList } from '../../values/byte-list';
import { unescapeInto } from '../../values/escapes';
import { attempt, InputError, quote } from '../../values/input-error';
import { plural } from '../../values/quantity';
import type { Marks } from '../marks';
import type { Candidate, Reader, Reading } from '../reading';
import { decodeBase64 } from './base64';
import { areDecimal, hasDigitEscapes, unescapeDecimalInto } from './decimal-escapes';
import { readHex } from './hex';
import { ATTRIBUTE, isMixedList, type Quoted, type Source, scanSource } from './source';

const ESCAPE = /\\(x[\da-f]|[0-3][0-7]{2}|u[\da-f]{4}|0|\d{1,3}\\\d)/i;
/** The key of a JSON field that says when or from where, beside the field with the data. */
const DETAIL = /"(time|timestamp|ts|date|mac|topic)":\s*$/i;
const PATH = /^\.{0,2}\/[\w./+-]+$/;
const inside = ({ start, end, mark, isOpen }: Quoted): [number, number] => [
  start + mark,
  isOpen ? end : end - mark,
];

export function appendString(
  bytes: ByteList,
  code: string,
  string: Quoted,
  unescapeText = unescapeInto,
): void {
  if (string.isOpen) throw new InputError('This quote is never closed.', string.start);
  if (string.prefix.includes('r')) bytes.append(new TextEncoder().encode(code.slice(...inside(string))));
  else unescapeText(bytes, code, ...inside(string));
}

/** The strings that hold the data, where others name a file, a key or an encoding. */
function dataStrings({ code, strings }: Source): Quoted[] {
  const marked = strings.filter(({ prefix }) => prefix.includes('b'));
  if (marked.length) return marked;
  const inAttributes = new Set(
    [...code.matchAll(ATTRIBUTE)].flatMap(({ 0: all, index }) =>
      [...all.matchAll(/"/g)].map((mark) => index + mark.index),
    ),
  );
  // A call that opens a device stands among those that read it, as in strace's output.
  const opensFiles = /\bopen\w*\(/.test(code) && /\\[\dx]/.test(code);
  return strings.filter((string) => {
    if (inAttributes.has(string.start)) return false;
    const isKey = /^\s*:/.test(code.slice(string.end, string.end + 4));
    const isName =
      string.end - string.start < 16 &&
      /^(hex|base64(url)?|binary|latin-?1|utf-?8|H\*)$/i.test(code.slice(...inside(string)));
    const isDetail =
      strings.length > 3 && DETAIL.test(code.slice(Math.max(0, string.start - 24), string.start));
    const isPath = opensFiles && PATH.test(code.slice(...inside(string)));
    return !isKey && !isDetail && !isPath && !(isName && strings.length > 1);
  });
}

/** The text with everything but the strings' insides blanked, so that a fault in them keeps its place. */
function onlyInsides(code: string, strings: Quoted[]): string {
  let text = '';
  for (const string of strings) text = text.padEnd(inside(string)[0]) + code.slice(...inside(string));
  return text;
}

/** The values of different keys are seldom one piece of data. */
function joinedKeys(code: string, strings: Quoted[]): string[] {
  const keys = strings
    .slice(0, 100)
    .flatMap(({ start }) => /"(\w+)":\s*$/.exec(code.slice(Math.max(0, start - 40), start))?.[1] ?? []);
  const [first, second] = new Set(keys);
  return first && second
    ? [`Joined the values of different keys, such as ${quote(first)} and ${quote(second)}.`]
    : [];
}

function readStrings(text: string, kind: 'plain' | 'Lua' | 'hex' | 'base64', marks: Marks): Reading {
  const source = scanSource(text);
  const { code, remarks } = source;
  const strings = dataStrings(source);
  if (strings.length > 1) remarks.push(`Joined ${plural(strings.length, 'string')}.`);
  const warnings = joinedKeys(code, strings);
  const doubts = { warnings, isDoubtful: warnings.length > 0 };
  if (kind === 'hex') return { ...readHex(onlyInsides(code, strings), false, marks), remarks, ...doubts };
  for (const string of strings) marks.addMatches(code, /.+/g, ...inside(string));
  const unescapeText = kind === 'Lua' ? unescapeDecimalInto : unescapeInto;
  const bytes = new ByteList();
  if (kind === 'base64')
    return { bytes: decodeBase64(bytes, onlyInsides(code, strings)), remarks, ...doubts };
  for (const [i, string] of strings.entries()) {
    // A terminal or a mail program breaks long lines; a short string cannot hold a line break of its own.
    const isBroken = string.mark === 1 && /[^\\\r][\r\n]/.test(code.slice(string.start, string.end));
    const start = bytes.length;
    const join = (): void => unescapeText(bytes, code.slice(...inside(string)).replace(/(?<!\\)\r?\n/g, ''));
    if (isBroken && kind !== 'Lua' && !string.isOpen && !attempt(join).fault) {
      remarks.push('Left out the line breaks within the quotes.');
    } else {
      bytes.length = start;
      appendString(bytes, code, string, unescapeText);
    }
    const after = code.slice(string.end, strings[i + 1]?.start).slice(0, 200);
    if (/^\s*(\.{3}|…)/.test(after))
      warnings.push(
        'The program that printed this cut bytes off after the string, so the data is incomplete.',
      );
    const operator =
      /^\s*\*\s*\d+|^\s*\[[\d:-]+\]|^,\s*\S+ <repeats/.exec(after) ??
      /\d\s*\*\s*\w*$/.exec(code.slice(Math.max(0, string.start - 12), string.start));
    if (operator)
      throw new InputError(
        'This is an expression, which Nybble does not run. For a repeat, write 4[\\x00].',
        string.end - 1,
      );
  }
  return { bytes: bytes.view(), ...doubts, remarks: [...new Set(remarks)], warnings: [...new Set(warnings)] };
}

export const strings: Reader = ({ text, head }) => {
  const source = scanSource(head);
  const own = dataStrings(source);
  const [first] = own;
  if (!first) return [];
  const around = source.strings.reduceRight(
    (rest, { start, end }) => rest.slice(0, start) + rest.slice(end),
    source.code,
  );
  const insides = own.map((string) => source.code.slice(...inside(string)));
  if (isMixedList(source.code)) return [];
  const isMarked = first.prefix.includes('b');
  const isAlone = !/\S/.test(around.replace(/[+;\\]/g, ''));
  const isCode =
    isAlone ||
    /^[^\r\n]{0,80}[=(:]\s*\w{0,3}\s*$/.test(
      source.code
        .slice(0, first.start)
        .trim()
        .split(/[\r\n]+/)
        .slice(-2)
        .join(' '),
    );
  const isList =
    own.length > 1 && insides.every((some) => some.length <= 6) && around.includes(',') && !isMarked;
  const says = (words: RegExp): boolean =>
    words.test(around) ||
    source.strings.some(
      (string) => !own.includes(string) && words.test(source.code.slice(string.start, string.end)),
    );
  const isHex = first.prefix.endsWith('x') || says(/hex|H\*/i);
  const hasEscapes = insides.some((some) => ESCAPE.test(some));
  const isPlainHex =
    !isMarked &&
    isCode &&
    insides.every((some) => /^(0x)?[\da-f\s:-]+$/i.test(some)) &&
    insides.join('').replace(/\W|0x/g, '').length % 2 === 0;
  const hasDigits = !isMarked && insides.some(hasDigitEscapes);
  const isLua = hasDigits && !isList && areDecimal(insides.join(' '), around);
  const candidates: [string, boolean, Parameters<typeof readStrings>[1]][] = [
    [
      'Hex in quotes',
      !isList && !hasEscapes && (isHex || isPlainHex) && (isCode || first.prefix !== ''),
      'hex',
    ],
    [
      'Base64 in quotes',
      isCode && !hasEscapes && (says(/base64|b64|atob/i) || /^[\w+/]{6,}==?$/.test(insides.join(''))),
      'base64',
    ],
    ['String with decimal escapes, as in Lua', isLua, 'Lua'],
    [
      isMarked ? 'Bytes literal' : 'String literal',
      !isList &&
        (isMarked || hasEscapes || isAlone || (isCode && /(char|byte|u8).*=\s*\w*\s*;?\s*$/s.test(around))),
      'plain',
    ],
  ];
  return candidates
    .filter(([, , kind]) => kind !== 'Lua' || hasDigits)
    .filter(([, likely, kind]) => likely || kind === 'Lua' || (isCode && !isList) || isMarked)
    .map(
      ([label, likely, kind]): Candidate => ({
        label,
        likely,
        read: (marks) => readStrings(text, kind, marks),
      }),
    );
};

export const escapes: Reader = ({ text, head }) => {
  if (!ESCAPE.test(head) || isMixedList(scanSource(head).code)) return [];
  const read =
    (unescapeText: typeof unescapeInto) =>
    (marks: Marks): Reading => {
      const bytes = new ByteList();
      const end = text.trimEnd().length;
      for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
        const from = index + Math.max(0, line.search(/\S/));
        const to = Math.min(end, index + line.length);
        marks.add(from, to);
        unescapeText(bytes, text, from, to);
      }
      return {
        bytes: bytes.view(),
        remarks: /\S\s*[\r\n]\s*\S/.test(head) ? ['Left out the line breaks.'] : [],
      };
    };
  // `\xDE \xAD` and PostgreSQL's `\xdeadbeef` are hex, and C:\users\001 is a path.
  const isHex =
    /^(\s*\\+x[\da-f]{1,2}[\s,]+)+(\\+x?[\da-f]{0,2})?\s*$|^\s*\\x([\da-f]{2})+\s*$|^\s*(\\\\x[\da-f]{2})+\s*$/i.test(
      head.slice(0, 4000),
    );
  const likely =
    !isHex &&
    // A log's words before the escapes are no bytes.
    !/^[^\\\n]*[:=>] (\\x[\da-f]{2})+\s*$/im.test(head.slice(0, 4000)) &&
    !/^[^\\]*\\x([\da-f]{2}){4,}\s[^\\]*$/i.test(head) &&
    !/^\s*[a-z]:\\[^x]|[{[,]\s*'\\\w+'\s*[,}\]]/i.test(head);
  const octal = { label: 'Backslash escapes', likely, read: read(unescapeInto) };
  if (!hasDigitEscapes(head)) return [octal];
  const isLua = likely && areDecimal(head, '');
  return [{ label: 'Decimal escapes, as in Lua', likely: isLua, read: read(unescapeDecimalInto) }, octal];
};
