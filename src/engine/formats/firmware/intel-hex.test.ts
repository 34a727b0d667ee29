import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { intelLine, readImage, savedWith } from '../../../../test/firmware';
import { pasted, segmentsIn } from '../../../../test/readings';
import { images, inHex, noise, written } from '../../../../test/writing';
import { readPasted } from '../paste';
import { firmwareWriter } from '../written/firmware';
import { convertFirmware } from './model';

const write = (segments, firmware) =>
  written((extent) => firmwareWriter(extent, firmware), segments).toString();
const asBytes = (reading) => segmentsIn(reading).map(([address, hex]) => [address, Buffer.from(hex, 'hex')]);
const END = intelLine(1, 0);

describe('word addresses', () => {
  const C2000 = [
    intelLine(4, 0, [0, 8]),
    intelLine(0, 0xfffc, [1, 2, 3, 4]),
    intelLine(0, 0xfffe, [5, 6, 7, 8]),
    intelLine(4, 0, [0, 9]),
    intelLine(0, 0, [9, 10]),
    intelLine(5, 0, [0, 8, 0, 0]),
    END,
  ].join('');

  test('are recognised, named, and written back', () => {
    const reading = readImage(C2000);
    expect(segmentsIn(reading)).toEqual([[0x11fff8, '0102030405060708090a']]);
    expect(reading).toMatchObject({ warnings: [], otherUnit: 1, firmware: { start: 0x100000 } });
    expect(reading.remarks.join()).toContain('16-bit words');
    expect(write(asBytes(reading), reading.firmware)).toBe(C2000);
  });

  test('the other reading is offered for a paste, where the text allows one', () => {
    expect(readPasted(C2000).others).toContain('Intel HEX, with byte addresses');
    const one = intelLine(0, 0x10, [1, 2]) + END;
    expect([pasted(one), pasted(one, { label: 'Intel HEX, with 16-bit word addresses' })]).toEqual([
      '10:0102',
      '20:0102',
    ]);
    expect(readImage(intelLine(0, 0, [1, 2]) + intelLine(0, 2, [3, 4]) + END).otherUnit).toBeUndefined();
  });

  test('words of any size read back, in Intel HEX and in S-records', () =>
    fc.assert(
      fc.property(
        fc.constantFrom('ihex', 'srec'),
        fc.constantFrom(2, 3, 4, 8),
        fc.oneof(fc.nat(), fc.integer({ min: 0xffe0, max: 0xffff })),
        noise(16, 80),
        fc.integer({ min: 1, max: 10 }),
        (format, addressUnit, address, words, recordLength) => {
          const segments = [[address * addressUnit, Buffer.alloc(words.length * addressUnit, words)]];
          const reading = readImage(write(segments, { format, addressUnit, recordLength }));
          expect(reading).toMatchObject({ warnings: [], firmware: { addressUnit } });
          expect(segmentsIn(reading)).toEqual(inHex(segments));
        },
      ),
    ));

  test('a patch that overlaps half a record does not make a file of bytes one of words', () => {
    const lines = write([[0, Buffer.alloc(64)]], { format: 'ihex' }).replace(
      END,
      intelLine(0, 56, Buffer.alloc(16, 1)) + END,
    );
    expect(readImage(lines)).toMatchObject({ firmware: { addressUnit: 1 }, otherUnit: 2 });
  });

  test.each([
    ['a short patch', [9, 9], '0102030409090708', 1],
    ['a record that repeats half of one', [5, 6, 7, 8, 9, 10, 11, 12], '0102030405060708090a0b0c', 0],
  ])('%s is no sign of words in a file of two records', (_, second, bytes, warnings) => {
    const reading = readImage(intelLine(0, 0, [1, 2, 3, 4, 5, 6, 7, 8]) + intelLine(0, 4, second) + END);
    expect(segmentsIn(reading)).toEqual([[0, bytes]]);
    expect([reading.warnings.length, reading.otherUnit]).toEqual([warnings, 2]);
  });

  test('half a word cannot be saved', () =>
    expect(() => write([[0, Buffer.of(1, 2, 3)]], { format: 'ihex', addressUnit: 2 })).toThrow(
      'within one, at 0x00000003',
    ));

  test('INHX16 gives the bytes that the same PIC program has in INHX8M', () => {
    // Both are from gpasm.
    const inhx16 = ':010000002805D2\n:04000400000930123012301229\n:012007003FF1A8\n:00000001FF\n';
    const inhx8m = ':020000000528D1\n:08000800090012301230123021\n:02400E00F13F80\n:00000001FF\n';
    const reading = readImage(inhx16);
    expect(segmentsIn(reading)).toEqual(segmentsIn(readImage(inhx8m)));
    expect(write(asBytes(reading), reading.firmware)).toBe(inhx16);
    expect(convertFirmware(reading.firmware, 'srec').addressUnit).toBeUndefined();
  });

  test.skipIf(!which('srec_cat'))('INHX16 agrees with srec_cat, both ways', () => {
    const convert = (input, from, to) =>
      execFileSync('srec_cat', ['-', from, '-o', '-', to], { input, stdio: 'pipe' });
    const segments = [[0x1ff00, Buffer.alloc(1000, 'Nybble!')]];
    const reading = readImage(
      convert(write(segments, { format: 'ihex', start: 0x100 }), '-intel', '-intel_hexadecimal_16'),
    );
    expect([segmentsIn(reading), reading.firmware.start]).toEqual([inHex(segments), 0x100]);
    const back = convert(write(segments, reading.firmware), '-intel_hexadecimal_16', '-intel');
    expect(segmentsIn(readImage(back))).toEqual(inHex(segments));
  });
});

describe('Universal Hex', () => {
  function block(board, type, upper, offset, data) {
    let text =
      intelLine(4, 0, [0, upper]) +
      intelLine(0x0a, 0, [0x99, board, 0xc0, 0xde]) +
      intelLine(type, offset, data);
    while (text.length < 512 - 76) text += intelLine(0x0c, 0, Buffer.alloc(16, 0xff));
    return text + intelLine(0x0b, 0, Buffer.alloc((512 - 12 - text.length) / 2, 0xff));
  }
  const V1 = block(0, 0, 0, 0, [1, 2]) + block(0, 0, 1, 0, [3, 4]);
  const V2 = block(3, 0x0d, 0, 0, [5, 6]);
  const SOURCE = intelLine(0x0e, 0, Buffer.from('project'));
  const FILE = V1 + V2 + SOURCE + END;

  test('each board is an image', () => {
    const { firmware, fault, warnings } = readImage(FILE);
    expect([fault, warnings]).toEqual([undefined, []]);
    expect(
      firmware.images.map(({ key, name }) => [name, segmentsIn(readImage(FILE, { image: key }))]),
    ).toEqual([
      [
        'micro:bit V1 (0x9900)',
        [
          [0, '0102'],
          [0x10000, '0304'],
        ],
      ],
      ['micro:bit V2 (0x9903)', [[0, '0506']]],
    ]);
  });

  test('an edit changes its record alone', () => {
    expect(String(savedWith(FILE, '9900', asBytes(readImage(FILE))))).toBe(FILE);
    expect(String(savedWith(FILE, '9903', [[0, Buffer.of(5, 7)]]))).toBe(
      V1 + block(3, 0x0d, 0, 0, [5, 7]) + SOURCE + END,
    );
  });

  test('any new image is one aligned section, and the rest stays', () =>
    fc.assert(
      fc.property(images, fc.boolean(), fc.constantFrom('\n', '\r\n'), (given, isFirst, newline) => {
        const segments = given.map(([address, bytes]) => [address, Buffer.from(bytes)]);
        const key = isFirst ? '9900' : '9903';
        const ended = (text) => text.replaceAll('\n', newline);
        const saved = String(savedWith(ended(FILE), key, segments));
        const before = ended(isFirst ? '' : V1);
        const after = ended((isFirst ? V2 : '') + SOURCE + END);
        expect(segmentsIn(readImage(saved, { image: key }))).toEqual(inHex(segments));
        expect([saved.startsWith(before), saved.endsWith(after)]).toEqual([true, true]);
        expect((saved.length - after.length) % 512).toBe(0);
        const lines = saved.slice(before.length, -after.length).trim().split(newline);
        expect(lines.map((line) => line.slice(7, 9)).join(' ')).toMatch(
          isFirst ? /^04 0A( 0[04])+( 0C)* 0B$/ : /^04 0A( 0[D4])+( 0C)* 0B$/,
        );
        expect(lines.every((line) => line.length <= 11 + 64)).toBe(true);
      }),
    ));

  test('the project that an editor put in a file for one board is kept', () => {
    const file = intelLine(0, 0, [1, 2]) + SOURCE + END;
    expect(String(savedWith(file, undefined, [[4, Buffer.of(9)]]))).toBe(
      intelLine(4, 0, [0, 0]) + intelLine(0, 4, [9]) + SOURCE + END,
    );
  });

  test('data after a damaged start of a block goes to no board', () => {
    const reading = readImage(FILE.replace('9903C0DE', '9903C0DF'));
    expect(reading.fault.message).toContain('checksum');
    expect(segmentsIn(reading)).toEqual(segmentsIn(readImage(FILE)));
  });
});
