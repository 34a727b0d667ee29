import { execFileSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { isRight, randomCase, randomSource } from '../../../../test/known-value-frames';
import { literal } from '../../document/piece';
import { bytesReader } from '../../document/reader';
import { findKnownValue } from '../../jobs/known-values';
import { plainValueOf } from '../../jobs/plain-values';
import { addField } from '../../layout/add-field';
import { compile } from '../../layout/compile';
import { overlay } from '../../layout/nodes';
import { fieldFor } from './code';
import { readExpected } from './expected';

const hex = (text) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));
const find = (...samples) =>
  findKnownValue(
    samples.map(([, value]) => value),
    undefined,
    ...samples.map(([bytes]) => literal(typeof bytes === 'string' ? hex(bytes) : bytes)),
  );

test.each([
  ['23.5', 23.45, 23.55],
  ['23.50 °C', 23.495, 23.505],
  ['about −4', -4.5, -3.5],
  ['23,5', 23.45, 23.55],
  ['1,234.5 mV', 1234.45, 1234.55],
  ['1.2e3', 1150, 1250],
  ['23.5 +- 0.2', 23.3, 23.7],
  ['20..25', 20, 25],
  ['0x1F4', 499.5, 500.5],
  ['1970-01-01 00:01', 60, 119.994],
])('%s means %d to %d', (text, least, most) => {
  expect(readExpected(text).least).toBeCloseTo(least, 9);
  expect(readExpected(text).most).toBeCloseTo(most, 9);
});

test.each([
  ['1,234', 'Write 1234 or 1.234'],
  ['12 34', 'is not a number'],
  ['1F4', 'is not a number'],
  ['0x1G', 'is not a number'],
  ['1e999', 'is not a number'],
  ['2024-02-30', 'not in the calendar'],
])('%s is refused', (text, message) => expect(() => readExpected(text)).toThrow(message));

/** Each is samples, and what the best reading must be. The bytes were worked out by hand, or by Python's `struct`. */
const KNOWN = [
  [[['01 03 02 00 EB F8 0B', '23.5']], { type: 'i16', order: 'big', start: 3, scale: 0.1 }],
  [[['01 03 04 00 00 41 BC 7A 12', '23.5']], { type: 'f32', order: 'CDAB', start: 3 }],
  [[['AA 9A 99 99 99 99 99 37 C0 11', '-23.6']], { type: 'f64', order: 'little', start: 1 }],
  [[['91 01 4B 46 7F FF 0F 10 25', '25.0625']], { type: 'i16', order: 'little', start: 0, scale: 1 / 16 }],
  [[['5A 00 12 34 56 C3', '1234.56']], { type: 'bcd32', order: 'big', start: 1, scale: 0.01 }],
  [[['17 FE 1D C0 44', '-123456']], { type: 'i24', order: 'big', start: 1 }],
  [[['33 EF CD AB 89 67 45 23 81', '9305357566071262703']], { type: 'u64', order: 'little', start: 1 }],
  [
    [['10 00 F1 53 65 20', '2023-11-14 22:13:20']],
    { type: 'u32', start: 1, time: 'Unix seconds since 1970' },
  ],
  [
    [['10 00 F1 53 65 20', '2023-11-15 00:13:20']],
    { start: 1, offset: 0, summary: expect.stringContaining('UTC+2') },
  ],
  [[['00 00 6D C6 47 17 DA 01', '2023-11-14 22:13:20Z']], { size: 8, time: 'FILETIME ticks since 1601' }],
  [
    [
      ['55 02 7B 1C', '23.5'],
      ['55 02 4E 9D', '19.0'],
      ['55 01 63 E2', '-4.5'],
    ],
    { type: 'u16', order: 'big', start: 1, scale: 0.1, offset: -40, fit: 'good' },
  ],
  [
    [
      ['5A BC D1', '2748'],
      ['C1 23 47', '291'],
      ['37 E0 92', '2016'],
    ],
    { type: 'u16', order: 'big', start: 0, bits: { shift: 0, width: 12, signed: false } },
  ],
  [
    [
      ['F3 85 71', '-200'],
      ['12 CA 09', '300'],
      ['FF 93 C5', '-7'],
    ],
    { order: 'big', start: 0, bits: { shift: 4, width: 12, signed: true } },
  ],
];

describe('a known value', async () => {
  const cases = await Promise.all(
    KNOWN.map(async ([samples, wanted]) => ({ samples, wanted, best: (await find(...samples)).readings[0] })),
  );
  const numberOf = ({ time, values: [text] }) =>
    time ? Date.parse(text.replace(' ', 'T')) / 1000 : Number(text);
  const expectAll = (numbers) =>
    expect(numbers.map((number) => Number(number).toPrecision(14))).toEqual(
      cases.map(({ best }) => numberOf(best).toPrecision(14)),
    );

  test.each(cases)('$samples.0.1 is found', ({ best, wanted }) => expect(best).toMatchObject(wanted));

  test('is read by its line of JavaScript', () =>
    expectAll(
      cases.map(({ samples, best }) => {
        const value = new Function('data', `${best.code.javascript} return value;`)(
          hex(`00${samples[0][0]}`).subarray(1),
        );
        return best.time ? value / 1000 : value;
      }),
    ));

  test('is read by its field', () =>
    expectAll(
      cases.map(({ samples, best }) => {
        const source = addField(
          undefined,
          { ...fieldFor(best, 'value'), offset: best.start, size: best.size },
          0,
        );
        return plainValueOf(overlay(compile(source), bytesReader(hex(samples[0][0])))).value;
      }),
    ));

  test.skipIf(!which('python3'))('is read by its line of Python', () => {
    const lines = cases.map(
      ({ samples, best }) =>
        `data = bytes.fromhex('${samples[0][0]}')\n${best.code.python}\nprint(value${best.time ? '.timestamp()' : ''})`,
    );
    expectAll(
      String(execFileSync('python3', ['-c', lines.join('\n')]))
        .trim()
        .split('\n'),
    );
  });

  test.skipIf(!which('gcc'))('is read by its line of C', () => {
    const blocks = cases.map(
      ({ samples, best }) =>
        `{ const uint8_t data[] = {${hex(samples[0][0])}}; ${best.code.c} printf("%.17g\\n", (double)value); }`,
    );
    const program = join(mkdtempSync(join(tmpdir(), 'nybble-')), 'read');
    writeFileSync(
      `${program}.c`,
      `#include <stdint.h>\n#include <stdio.h>\nint main(void) {\n${blocks.join('\n')}\n}\n`,
    );
    execFileSync('gcc', ['-Wall', '-Werror', '-o', program, `${program}.c`]);
    expectAll(String(execFileSync(program)).trim().split('\n'));
  });
});

test('the digits set the tolerance, and a match that chance would give is called that', async () => {
  expect((await find(['9C 2E 09 77', '23.5'])).readings[0]).toMatchObject({ start: 1, scale: 0.01 });
  expect((await find(['9C 31 09 77', '23.5'])).readings[0]).toMatchObject({ start: 1, values: ['23.53'] });
  expect(await find(['9C 31 09 77', '23.50'])).toMatchObject({
    readings: [],
    advice: expect.stringMatching(/^Nothing fits\. /),
  });
  const noise = Uint8Array.from({ length: 200 }, (_, i) => (i * 167 + 13) % 251);
  const { readings, advice } = await find([noise, String(noise[77])]);
  expect([readings[0].fit, advice]).toEqual(['chance', expect.stringContaining('Add samples')]);
});

test.each([
  [(x) => (x * 175) / 65535 - 45, [0x61a8, 0x2edf, 0x7a04], 'x × 175 / 65535 − 45'],
  [(x) => (x * 3.3) / 4095, [1234, 3977, 605], 'x × 3.3 / 4095'],
  [(x) => x * 0.0371937 + 12.81, [1234, 39_771, 6050, 20_111, 57_003], 'x × 0.03719'],
])('a sensor’s formula is fitted to its own two bytes: %s', async (formula, numbers, summary) => {
  const samples = numbers.map((x, i) => [
    Uint8Array.of(0x35 * i + 9, x >> 8, x & 255, 0x5b * i + 1),
    formula(x).toFixed(3),
  ]);
  expect((await find(...samples)).readings[0]).toMatchObject({
    start: 1,
    size: 2,
    order: 'big',
    summary: expect.stringContaining(summary),
  });
});

test('random frames give up their values', async () => {
  const random = randomSource(2026);
  for (const [sampleCount, places, least] of [
    [1, 3, 27],
    [3, 1, 29],
  ]) {
    let hits = 0;
    for (let i = 0; i < 30; i++) {
      const { samples, truth } = randomCase(random, sampleCount);
      const { readings } = await find(...samples.map(({ bytes, value }) => [bytes, value]));
      hits += readings.slice(0, places).some((reading) => isRight(reading, truth));
    }
    expect(hits).toBeGreaterThanOrEqual(least);
  }
});

test('in long samples, the pass over the pairs finds what a look at the frame alone does', async () => {
  const random = randomSource(7);
  for (let i = 0; i < 6; i++) {
    const { samples, truth } = randomCase(random, 3);
    // Across the edge of a block, and behind bytes that differ everywhere.
    const at = i < 2 ? (1 << 20) - truth.start - 1 : 1500;
    const long = samples.map(({ bytes, value }, n) => [
      Buffer.concat([Buffer.alloc(at, 0xa0 + n), bytes]),
      value,
    ]);
    expect(
      isRight((await find(...long)).readings[0], { ...truth, start: at + truth.start }),
      JSON.stringify(truth),
    ).toBe(true);
  }
});
