import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { casePath, hasCases, readCase, readJsonCase } from '../../../../test/cases';
import { segmentsIn } from '../../../../test/readings';
import { images, inHex, noise, written } from '../../../../test/writing';
import { readPasted } from '../paste';
import { firmwareWriter } from '../written/firmware';
import { convertFirmware } from './model';
import { HEAD_SIZE, readFirmware, recogniseFirmware } from './read';

const write = (segments, firmware) => written((extent) => firmwareWriter(extent, firmware), segments);
const read = (given) => {
  const file = Buffer.from(given);
  return readFirmware(file, recogniseFirmware(file));
};
const asBytes = (reading) => segmentsIn(reading).map(([address, hex]) => [address, Buffer.from(hex, 'hex')]);
const TEXT_FORMATS = ['ihex', 'srec', 'titxt', 'vmem'];
const SAMPLE = [
  [0xfff0, Buffer.from('some bytes that cross 64 KiB, and more')],
  [0x20000, Buffer.from('later')],
];

test.each(TEXT_FORMATS)('%s reads back, and is written again the same', (format) => {
  const details = fc.record({
    recordLength: fc.integer({ min: 1, max: 250 }),
    start: fc.nat(),
    crlf: fc.boolean(),
    segmented: fc.boolean(),
    header: fc.constantFrom('boot', 'v1.0'),
  });
  fc.assert(
    fc.property(images, details, (segments, given) => {
      const file = write(segments, { ...given, format });
      const reading = read(file);
      expect(reading).toMatchObject({ fault: undefined, warnings: [], firmware: { format } });
      expect(segmentsIn(reading)).toEqual(inHex(segments));
      expect(write(segments, reading.firmware).toString()).toBe(file.toString());
    }),
  );
});

const recognise = (file) => recogniseFirmware(file.subarray(0, HEAD_SIZE), file.subarray(-HEAD_SIZE));

describe('TI-TXT and vmem', () => {
  const sizes = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 3000, max: 9000 }));
  const cases = fc.record({
    format: fc.constantFrom('titxt', 'vmem'),
    address: fc.oneof(fc.constantFrom(0, 0xface, 0x10000, 0x10000000, 0xff000000), fc.nat()),
    runs: fc.array(fc.tuple(sizes, fc.integer({ min: 1, max: 70_000 })), { minLength: 1, maxLength: 3 }),
    fill: fc.oneof(fc.constantFrom(Buffer.of(0), Buffer.of(1, 0), Buffer.of(255)), noise(1, 50)),
    wordSize: fc.constantFrom(1, 1, 2, 3, 4, 8, 64),
    recordLength: fc.option(fc.integer({ min: 1, max: 256 }), { nil: undefined }),
    header: fc.constantFrom(undefined, 'q', 'a */ b', 'see // this', ':00000001FF', 'für\nq\n'),
    crlf: fc.boolean(),
  });
  function segmentsOf({ format, address, runs, fill, wordSize }) {
    const word = format === 'vmem' ? wordSize : 1;
    let at = address;
    return runs.map(([length, gap]) => {
      const segment = [at * word, Buffer.alloc(word * Math.ceil(length / word), fill)];
      at += segment[1].length / word + gap;
      return segment;
    });
  }

  test('each opens again as itself, at any size and address, with any options', () =>
    fc.assert(
      fc.property(cases, (given) => {
        const file = write(segmentsOf(given), given);
        expect(recognise(file)).toBe(given.format);
        const reading = readFirmware(file, given.format);
        expect(reading).toMatchObject({ fault: undefined, warnings: [] });
        expect(segmentsIn(reading)).toEqual(inHex(segmentsOf(given)));
        expect(readPasted(file.toString()).reading.firmware.format).toBe(given.format);
      }),
      { numRuns: 12 },
    ));

  test.skipIf(!which('srec_cat'))('srec_cat reads each as the same bytes', () =>
    fc.assert(
      fc.property(cases, (given) => {
        const wordSize = [1, 2, 4].includes(given.wordSize) ? given.wordSize : 1;
        const options = { ...given, wordSize, address: given.address % 2 ** 29, header: undefined };
        const flag = given.format === 'titxt' ? '-ti-txt' : '-vmem';
        const input = write(segmentsOf(options), options);
        const theirs = execFileSync('srec_cat', ['-', flag, '-o', '-', '-intel'], { input, stdio: 'pipe' });
        expect(segmentsIn(read(theirs))).toEqual(inHex(segmentsOf(options)));
      }),
      { numRuns: 20 },
    ),
  );

  test.each([
    ['@0\n01\n02\n@10\nAA BB\n', 'vmem'],
    [`@00000000\r\n${'00 11 22 33 44 55 66 77 88 99 AA BB CC DD EE FF \r\n'.repeat(2)}`, 'vmem'],
    ['/*\nq\n*/\n@0\n01 02 // q\n', 'vmem'],
    ['// built today\n@00010000\n01 02\nQ\n; the end\n\x1a', 'titxt'],
    ['@1000\n01 02 q', 'titxt'],
  ])('%j is %s', (text, format) => expect(read(text)).toMatchObject({ warnings: [], firmware: { format } }));

  test.each(['utf8', 'utf16le'])('the end of a long file in %s decides', (encoding) => {
    const text = write([[0x10000000, Buffer.alloc(20_000, 7)]], { format: 'titxt' }).toString();
    expect(recognise(Buffer.from(text, encoding))).toBe('titxt');
    const cut = Buffer.from(text.slice(0, -2), encoding);
    expect(readFirmware(cut, recognise(cut)).warnings.join()).toContain('may be cut short');
  });
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
describe.each(
  Object.entries({
    'lower case': (text) => text.toLowerCase(),
    'CR LF': (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'a BOM': (text) => `\ufeff${text}`,
    'UTF-16LE': (text) => utf16(`\ufeff${text}`),
    'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16 with no BOM': utf16,
    'blank lines and spaces': (text) => `\n\n${text.replaceAll('\n', ' \t\n\n  ')}`,
    'a title': (text) => `Sensor firmware: build 7, für Gerät 2\nS19 or HEX, as asked\n\n${text}`,
    'Ctrl-Z': (text) => `${text}\x1a\x1a`,
    'no last line break': (text) => text.trimEnd(),
  }),
)('with %s', (_, change) => {
  test.each(TEXT_FORMATS)('%s reads the same', (format) => {
    const reading = read(change(write(SAMPLE, { format }).toString()));
    expect(reading).toMatchObject({ fault: undefined, warnings: [], firmware: { format } });
    expect(segmentsIn(reading)).toEqual(inHex(SAMPLE));
  });
});

test('records in any order, and overlapping, come out as if written to memory one by one', () => {
  const records = fc.array(fc.tuple(fc.nat(60), fc.uint8Array({ minLength: 1, maxLength: 8, max: 1 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(records, (given) => {
      const memory = new Map();
      let hasConflict = false;
      for (const [address, bytes] of given) {
        for (const [i, byte] of bytes.entries()) {
          hasConflict ||= (memory.get(address + i) ?? byte) !== byte;
          memory.set(address + i, byte);
        }
      }
      const lines = given.map((record) => write([record], { format: 'ihex' }).toString().split('\n')[0]);
      const file = Buffer.from([...lines, ':00000001FF'].join('\n'));
      const reading = readFirmware(file, 'ihex', undefined, { addressUnit: 1 });
      expect(
        new Map(
          asBytes(reading).flatMap(([address, bytes]) => [...bytes].map((byte, i) => [address + i, byte])),
        ),
      ).toEqual(memory);
      expect(reading.warnings.join().includes('conflict')).toBe(hasConflict);
    }),
  );
});

test.each([
  [
    ':0100000001FE\n:0100010002FF\n:0100020003FA\n:00000001FF',
    2,
    'checksum is FF, and should be FC',
    [
      [0, '01'],
      [2, '03'],
    ],
  ],
  [':0100000001FE\n:0200010002FC\n:00000001FF', 2, 'length says 2, but it holds 1', [[0, '01']]],
  [':0100000001FE\n\n:00000006FA\n:00000001FF', 3, '06 is not a record type', [[0, '01']]],
  ['0100000001FE\n:0100010002FC\n:00000001FF', 1, 'must start with a colon', [[1, '02']]],
  [':0100000001FE\n:020000040001F8\n:0100010002FC\n:00000001FF', 2, 'checksum', [[0, '01']]],
  ['S104000001FA\nS4030000FC\nS9030000FC', 2, '“S4” is not a record type', [[0, '01']]],
  ['S104000001FA\nS10400010GF8\nS9030000FC', 2, '“G” is not a hex digit', [[0, '01']]],
  [
    '@0010\n01 0G 03\nq',
    2,
    '“0G” is not a byte',
    [
      [16, '01'],
      [18, '03'],
    ],
  ],
])('%j names line %i, and keeps the rest', (text, line, cause, rest) => {
  const reading = read(text);
  expect(reading.fault).toEqual({ line, message: expect.stringContaining(cause) });
  expect(segmentsIn(reading)).toEqual(rest);
});

test.each([
  [':0100000001FE', 'end record is missing'],
  ['S104000001FA', 'end record is missing'],
  ['@0010\n01', 'is missing'],
  [':00000001FF\n:0100000001FE', 'after the end record'],
  ['S104000001FA\nS5030002FA\nS9030000FC', 'counts 2 data records'],
  [write(SAMPLE, { format: 'uf2' }).subarray(0, 1024), 'cut short'],
])('%#: a file that is incomplete says so', (file, warning) =>
  expect(read(file).warnings.join()).toContain(warning),
);

test('an offset wraps within its segment, and vmem addresses count words', () => {
  expect(segmentsIn(read(':020000021000EC\n:02FFFF000102FD\n:00000001FF'))).toEqual([
    [0x10000, '02'],
    [0x1ffff, '01'],
  ]);
  expect(segmentsIn(read('/* a\n b */ @2 1122_3344 5 // 6\nxxxxxxxx 77'))).toEqual([
    [8, '1122334400000005'],
    [20, '00000077'],
  ]);
});

test.each([
  '@echo off\nadd 1',
  'Some notes.\n:0100000001FE\nwas the record that failed,\nand nobody knows why.',
  '01 02 03',
  ':::::',
  '@face\n',
])('%j is not firmware', (text) => expect(recogniseFirmware(Buffer.from(text))).toBeUndefined());

test('an address that the format cannot hold is refused', () => {
  expect(() => write([[2 ** 32 - 1, Buffer.of(1, 2)]], { format: 'ihex' })).toThrow('up to 0xFFFFFFFF');
});

describe.skipIf(!which('srec_cmp'))('by srec_cmp', () => {
  const folder = mkdtempSync(join(tmpdir(), 'nybble-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const FLAGS = { ihex: '-intel', srec: '-motorola', titxt: '-ti-txt', vmem: '-vmem' };

  function expectEqualWhenWritten(path, file) {
    const reading = read(file);
    for (const format of TEXT_FORMATS) {
      writeFileSync(join(folder, 'ours'), write(asBytes(reading), convertFirmware(reading.firmware, format)));
      const compare = () =>
        execFileSync(
          'srec_cmp',
          [path, FLAGS[reading.firmware.format], join(folder, 'ours'), FLAGS[format]],
          { stdio: 'pipe' },
        );
      expect(compare, format).not.toThrow();
    }
  }

  test.each(['-intel', '-motorola', '-ti-txt', '-vmem 8', '-vmem 32', '-intel -address-length=3'])(
    'what srec_cat wrote with %s is written back equal',
    (flags) => {
      const path = join(folder, 'theirs');
      execFileSync(
        'srec_cat',
        `-generate 0xFF00 0x10100 0x30000 0x30040 -repeat-string Nybble! -execution-start-address 0x1234 -o ${path} ${flags}`.split(
          ' ',
        ),
      );
      expectEqualWhenWritten(path, readFileSync(path));
    },
  );

  const good = Object.entries(hasCases ? readJsonCase('firmware/expected.json') : {}).filter(
    ([name, { fault }]) => !fault && !name.endsWith('.uf2'),
  );
  test.each(good)('%s is written back equal', (name) =>
    expectEqualWhenWritten(casePath(`firmware/${name}`), readCase(`firmware/${name}`)),
  );
});
