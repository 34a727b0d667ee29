import { execSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { pasted, segmentsIn } from '../../../../test/readings';
import { images, inHex, noise, written } from '../../../../test/writing';
import { readPasted } from '../paste';
import { checkSeparator, DEFAULT_TEXT_OPTIONS, TEXT_FORMATS } from './options';
import { textWriter } from './text';

const write = (segments, options) =>
  written(
    (extent, length) => textWriter(extent, length, { ...DEFAULT_TEXT_OPTIONS, ...options }),
    segments,
  ).toString();
const hex = (bytes) => Buffer.from(bytes).toString('hex');

const options = fc.record({
  upper: fc.boolean(),
  separator: fc.constantFrom('', ' ', ', ', ':', '-', '_', '.', '|', '/', '\\n', '; ', ' + ', '@', '!'),
  every: fc.integer({ min: 1, max: 9 }),
  fromRight: fc.boolean(),
});

test.each(Object.keys(TEXT_FORMATS))('%s is pasted back as the likeliest reading', (format) => {
  fc.assert(
    fc.property(noise(24, 200), options, (bytes, chosen) => {
      const text = write([[0, bytes]], { ...chosen, format });
      expect(pasted(text), `${readPasted(text).label}\n${text}`).toBe(hex(bytes));
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

test.each(Object.keys(TEXT_FORMATS))('%s of any few bytes is among the readings', (format) => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 20 }), options, (bytes, chosen) => {
      const text = write([[0, bytes]], { ...chosen, format });
      const { label, others } = readPasted(text);
      expect(
        [label, ...others].map((each) => pasted(text, { label: each })),
        text,
      ).toContain(hex(bytes));
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

const withRuns = fc
  .array(
    fc.oneof(
      noise(1, 40),
      fc.nat(70).map((length) => Buffer.alloc(length + 1)),
    ),
    { minLength: 1, maxLength: 5 },
  )
  .map((parts) => Buffer.concat(parts));

for (const [format, command] of [
  ['xxd', 'xxd'],
  ['hexdump -C', 'hexdump -C'],
  ['Base64', 'base64 -w0'],
]) {
  test.skipIf(!which(command.split(' ')[0]))(`${format} equals what the tool prints`, () => {
    const equals = (bytes) => {
      expect(write([[0, bytes]], { format })).toBe(execSync(command, { input: bytes }).toString());
    };
    fc.assert(fc.property(withRuns, equals), { numRuns: 40 });
  });
}

test.each(['xxd', 'hexdump -C'])('%s keeps addresses and gaps', (format) => {
  fc.assert(
    fc.property(images, fc.boolean(), (given, isFlat) => {
      const segments = given.map(([address, bytes]) => [address, isFlat ? bytes.map(() => 65) : bytes]);
      const text = write(segments, { format });
      expect(segmentsIn(readPasted(text).reading), text).toEqual(inHex(segments));
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

test('groups of hex are counted from either end', () => {
  const segments = [[0, Uint8Array.of(0xf0, 0xf1, 0xf2)]];
  expect(write(segments, { separator: '_', every: 2, fromRight: true })).toBe('f0_f1f2');
  expect(write(segments, { separator: '_', every: 2 })).toBe('f0f1_f2');
});

test('what could not be read back is refused', () => {
  expect(() =>
    write(
      [
        [16, Uint8Array.of(1)],
        [32, Uint8Array.of(2)],
      ],
      { format: 'C' },
    ),
  ).toThrow('gap at 0x00000011');
  expect(() => checkSeparator(' a')).toThrow('“a”');
});
