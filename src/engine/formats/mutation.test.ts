import fc from 'fast-check';
import { expect, test } from 'vitest';
import { treeOfReading } from '../../../test/readings';
import { noise, written } from '../../../test/writing';
import { FIRMWARE_FORMATS } from './firmware/model';
import { readFirmware } from './firmware/read';
import { readPasted } from './paste';
import { packLink, unpackLink } from './shared-link';
import { firmwareWriter } from './written/firmware';
import { DEFAULT_TEXT_OPTIONS, TEXT_FORMATS } from './written/options';
import { textWriter } from './written/text';

const RUNS = { numRuns: Number(process.env.RUNS ?? 600) };
const WRITERS = [
  ...Object.keys(TEXT_FORMATS).map(
    (format) => (extent, length) => textWriter(extent, length, { ...DEFAULT_TEXT_OPTIONS, format }),
  ),
  ...Object.keys(FIRMWARE_FORMATS).map((format) => (extent) => firmwareWriter(extent, { format })),
];
const OTHERS = [
  '0000000 3231 3433\n*\n0000037\n',
  "a: db 'x', 2 dup(1)\ntimes 2 dw 5",
  '2[a3[\\x00]]',
  'data:,%41',
  'S\\X2\\00E9\\X0\\',
  '{1 <repeats 3 times>}',
  '0x10:\t1\t2',
  '0000000   a  \\0 001\n0000003',
];
const texts = fc.oneof(
  fc
    .tuple(fc.constantFrom(...WRITERS), noise(1, 70))
    .map(([writer, bytes]) => written(writer, [[0xfff0, bytes]]).toString('latin1')),
  fc.constantFrom(...OTHERS),
);
const pieces = fc.oneof(
  fc.string({ maxLength: 2, unit: 'binary' }),
  fc.constantFrom(...'0179afFx:*[]{}()<>\'"\\\n ,;@%-=/#?', '??', '99999999999', '...', '\n*\n'),
);
const mutated = fc
  .tuple(texts, fc.array(fc.tuple(fc.nat(), fc.nat(4), pieces), { minLength: 1, maxLength: 4 }))
  .map(([text, edits]) =>
    edits.reduce(
      (some, [at, cut, piece]) =>
        some.slice(0, at % (some.length + 1)) + piece + some.slice((at % (some.length + 1)) + cut),
      text,
    ),
  );

test('damaged text gives bytes or a fault with a place, in every reading', () => {
  fc.assert(
    fc.property(mutated, (text) => {
      for (const label of [undefined, ...readPasted(text).others]) {
        const { reading, fault } = readPasted(text, { label });
        if (fault) expect(fault.at >= 0 && fault.at <= text.length, fault.message).toBe(true);
        else expect(Number.isSafeInteger(treeOfReading(reading)?.length ?? 0)).toBe(true);
      }
    }),
    RUNS,
  );
});

test('damaged firmware gives bytes and the line at fault, whatever it is taken for', () => {
  fc.assert(
    fc.property(mutated, fc.constantFrom(...Object.keys(FIRMWARE_FORMATS)), (text, format) => {
      const { fault, bytes } = readFirmware(Buffer.from(text, 'latin1'), format);
      expect(bytes.length).toBeLessThanOrEqual(64 * text.length);
      if (fault) expect(fault.line).toBeGreaterThan(0);
    }),
    RUNS,
  );
});

// A pattern that backtracks would run into the test's time limit here.
test.each([
  ' ',
  '0',
  'a',
  '0 ',
  '00:',
  '[',
  '(1',
  '<',
  "'",
  '"a" ',
  '\\',
  '/*',
  'a:',
  '0x',
  '1,',
  '\n',
  '0\n',
  '-----BEGIN ',
  '1[',
  'db 1\n',
  '%',
  '@0 ',
  '0: 00 ',
  'aB',
  '[1]',
])('a long run of %j ends', (piece) => {
  for (const end of ['', ' 01 02 03 z'])
    expect(readPasted(piece.repeat(80_000 / piece.length) + end).label).toBeTruthy();
});

test('a shared link reads back, and a damaged one is refused', async () => {
  const shared = {
    base: 2n ** 63n,
    runs: [2, 5, 1],
    bytes: Uint8Array.of(10, 2, 3),
    screen: { name: 'é\n' },
  };
  const link = await packLink(shared);
  expect(await unpackLink(link)).toEqual({
    reading: {
      base: shared.base,
      bytes: shared.bytes,
      parts: [
        { start: 0, length: 2 },
        { gap: true, length: 5 },
        { start: 2, length: 1 },
      ],
    },
    screen: shared.screen,
  });
  for (let length = 0; length < link.length; length++)
    await expect(unpackLink(link.slice(0, length))).rejects.toThrow('damaged');
  await expect(unpackLink(await packLink({ ...shared, runs: [9] }))).rejects.toThrow('damaged');
  await expect(unpackLink(link.replace('1.', '2.'))).rejects.toThrow('newer');
});
