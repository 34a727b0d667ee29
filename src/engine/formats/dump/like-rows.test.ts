import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt } from '../../values/input-error';
import { reverseEach } from '../../values/order';
import { Marks, NO_MARKS } from '../marks';
import { assemble } from './assemble';
import { inferStyles } from './infer';
import { pictureOf } from './text-column';

const words = (row, size, joint = ' ') =>
  row
    .toString('hex')
    .match(new RegExp(`.{1,${2 * size}}`, 'g'))
    .join(joint);
const hex = (at, digits) => at.toString(16).padStart(digits, '0');
const turned = (row, size) => Buffer.from(reverseEach(Uint8Array.from(row), size));
const LAYOUTS = [
  (row, at) => `${hex(at, 8)}: ${words(row, 2).padEnd(40)} ${pictureOf(row)}`,
  (row, at) => `${hex(at, 8)}: ${words(turned(row, 4), 4).padEnd(36)} ${pictureOf(row)}`,
  (row, at) => `${hex(at, 8)}  ${words(row, 1).replace(/.{24}/, '$& ').padEnd(49)} |${pictureOf(row)}|`,
  (row, at) => `${at.toString(8).padStart(7, '0')} ${words(row, 1).padEnd(48)} >${pictureOf(row)}<`,
  (row, at) => `${hex(at, 7)} ${words(turned(row, 2), 2)}`,
  (row, at) => `0x7fff${hex(at, 12)}:\t0x${words(row, 1, '\t0x')}`,
  (row) => `${words(row, 1).toUpperCase().padEnd(48)} ${pictureOf(row)}`,
];
const rows = fc.oneof(
  fc.uint8Array({ minLength: 16, maxLength: 16 }).map((bytes) => Buffer.from(bytes)),
  fc
    .constantFrom('dead beef ', '12 34 ', '|a|', ' ', ' cafe', '>0<', '?? ', '\0')
    .map((text) => Buffer.alloc(16, text)),
);
const slips = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...'0fg |\n*é', '', '\n*\n')), {
  maxLength: 2,
});

function bothWays(text, sample, isTurned) {
  const [style] = inferStyles(sample, true);
  const read = (marks) =>
    attempt(() =>
      assemble({ raw: text, text, head: sample, reached() {} }, style, style.little !== isTurned, marks),
    );
  return [read(NO_MARKS), read(new Marks(Infinity))];
}

test('the fast way equals the general way', () => {
  const start = [Buffer.from('Ny\x9a\x01bble\xfe\x00 is 1z', 'latin1'), Buffer.from('0123456789ABCDEx')];
  const isSame = (layout, later, edits, lineBreak, isTurned) => {
    const lines = [...start, ...later].map((row, i) => layout(row, 16 * i) + lineBreak);
    const text = edits.reduce(
      (some, [at, cut, piece]) =>
        some.slice(0, at % some.length) + piece + some.slice((at % some.length) + cut),
      lines.join(''),
    );
    const [fast, general] = bothWays(text, lines.slice(0, 2).join(''), isTurned);
    expect(fast, text).toEqual(general);
  };
  const lineBreaks = fc.constantFrom('\n', '\r\n', '\r');
  fc.assert(
    fc.property(
      fc.constantFrom(...LAYOUTS),
      fc.array(rows, { maxLength: 10 }),
      slips,
      lineBreaks,
      fc.boolean(),
      isSame,
    ),
    { seed: 14, includeErrorInReport: true, numRuns: Number(process.env.RUNS ?? 300) },
  );
});
