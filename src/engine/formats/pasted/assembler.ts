// An assembler's data lines: `db 0x01, 'ok', 0`, `.word 1, 2`.
import { ByteList } from '../../values/byte-list';
import { InputError, quote } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import type { Marks } from '../marks';
import { LineList, linesOf, MAX_TEXT, type Reader, type Reading } from '../reading';
import { fitsWord, pushWord } from '../words';
import { notFitting, parseLiteral, scanSource } from './source';
import { appendString } from './strings';

/** The bytes in each directive's items. Those of `.word` depend on the processor. */
const DIRECTIVES = new Map(
  Object.entries({
    1: 'db .db .byte !byte byte dcb dc.b defb fcb fcc .ascii .asciz .string .1byte dc8',
    2: 'dw .dw .short .hword .half .2byte dcw dc.w defw fdb dc16',
    4: 'dd .dd .long .int .4byte dcd dc.l dc32',
    8: 'dq .dq .quad .8byte .xword dcq',
    0: '.word .zero .space .skip',
  }).flatMap(([size, names]) => names.split(' ').map((name) => [name, Number(size)] as const)),
);
const NAMES = [...DIRECTIVES.keys()].join('|').replaceAll('.', '\\.');
const STATEMENT = new RegExp(
  `^\\s*(?:[\\w.$:]+:?\\s+|[\\w.$]+:)??(?:times\\s+(\\w+)\\s+)?(${NAMES})\\s+(?=[-+\\d$%#'"&])`,
  'i',
);

function readLines(text: string, little: boolean, word: number, marks: Marks): Reading {
  const { code, strings } = scanSource(text, true);
  const quoted = new Map(strings.map((string) => [string.start, string]));
  const bytes = new ByteList();
  const skipped = new LineList();

  function numberAt(token: string, at: number): bigint | number {
    const literal = parseLiteral(
      token,
      /^-?0\d+$/.test(token) && /^\s*\./m.test(code.slice(0, 4000)) ? 8 : 10,
    );
    if (!literal) throw new InputError(`${quote(token)} is not a number.`, at, token.length);
    return literal.value;
  }

  /** Makes what was added since `start` stand there `times` in all. */
  function repeat(start: number, times: number, at: number): void {
    const length = bytes.length - start;
    if (times < 0 || start + length * times > MAX_TEXT)
      throw new InputError(`Data lines make at most ${formatSize(MAX_TEXT)}.`, at);
    const buffer = bytes.reserve(length * times);
    for (let done = length; done < length * times; done *= 2)
      buffer.copyWithin(start + done, start, start + Math.min(done, length * times - done));
    bytes.length = start + length * times;
  }

  for (const line of linesOf(code)) {
    const [opening, times, directive = ''] = STATEMENT.exec(line.text) ?? [];
    if (!opening) {
      if (/\S/.test(line.text.replace(/^\s*[\w.$]+:/, ''))) skipped.add(line.number);
      continue;
    }
    const name = directive.toLowerCase();
    const isSpace = /zero|space|skip/.test(name);
    const size = isSpace ? 1 : DIRECTIVES.get(name) || word;
    const lineStart = bytes.length;
    let count = times;
    const item = /(\w+)\s+dup\s*\(\s*([^\s)]+)\s*\)|[^\s,]+/gi;
    item.lastIndex = opening.length;
    for (let found = item.exec(line.text); found; found = item.exec(line.text)) {
      const [at, start] = [line.at + found.index, bytes.length];
      const string = quoted.get(at);
      const token = found[2] ?? found[0];
      marks.add(at, string?.end ?? at + found[0].length);
      if (string) {
        appendString(bytes, code, name.startsWith('.') ? string : { ...string, prefix: 'r' });
        if (/asciz|string/.test(name)) bytes.push(0);
        while ((bytes.length - start) % size) bytes.push(0);
        item.lastIndex = string.end - line.at;
      } else if (isSpace && count === undefined) {
        count = token;
      } else {
        const value = numberAt(token, at);
        if (!fitsWord(value, size)) throw notFitting(token, at, size);
        pushWord(bytes, value, size, little);
        if (found[1]) repeat(start, Number(numberAt(found[1], at)), at);
      }
    }
    if (isSpace && bytes.length === lineStart) bytes.push(0);
    if (count) repeat(lineStart, Number(numberAt(count, line.at)), line.at);
  }
  return {
    bytes: bytes.view(),
    warnings: skipped.say((lines) => `Skipped ${lines}, with no data directive.`),
  };
}

export const assembler: Reader = ({ text, head }) => {
  // `db` and `dd` are bytes in hex too.
  if (/^[\da-f]{2}(\s+[\da-f]{1,2})*$/i.test(head.trim().slice(0, 3000).replace(/\s+$/, ''))) return [];
  const lines = [...linesOf(scanSource(head, true).code)]
    .map((line) => line.text)
    .filter((line) => /\S/.test(line));
  // So they are in a log's `RX: db 01 02`, where no commas part the numbers.
  const names = lines
    .filter((line) => !/\bd[bd] [\da-f]{2}( [\da-f]{2}\b|$(?<=\b[\da-f]{2} d[bd] ..))/i.test(line))
    .flatMap((line) => STATEMENT.exec(line)?.[2]?.toLowerCase() ?? []);
  if (names.length === 0 || names.length < lines.length / 4) return [];
  const isWide = names.some((name) => (DIRECTIVES.get(name) ?? 1) > 1 || name === '.word');
  const isMotorola = names.some((name) => /^(dc\.|fdb)/.test(name));
  const words = !names.includes('.word') ? [2] : /0x[\da-f]{5}|\d{6}/i.test(head) ? [4, 2] : [2, 4];
  return words.flatMap((word) =>
    (isWide ? [!isMotorola, isMotorola] : [true]).map((little) => ({
      label: `Assembler data${isWide ? `, ${little ? 'little' : 'big'}-endian` : ''}${words.length > 1 ? `, ${8 * word}-bit .word` : ''}`,
      likely: true,
      read: (marks) => readLines(text, little, word, marks),
    })),
  );
};
