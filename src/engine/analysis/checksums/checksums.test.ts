import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { hasCases, readCase } from '../../../../test/cases';
import { fromHex } from '../../values/hex';
import { attempt } from '../../values/input-error';
import { checksumsOf, identifyChecksum } from './checksums';
import { nameOfCrc, readCrcModel } from './crc-parameters';
import { agreement, couldBe, readExpected } from './expected';
import { CHECKSUM_NAMES, CKSUM, checksumSize, checksumText, readChecksumNames } from './names';

const DIGITS = Buffer.from('123456789');
const checksum = async (name, ...blocks) => (await checksumsOf(blocks, [name])).values[name];

test.skipIf(!hasCases)('all 113 CRCs give their check values, by name and by their parameters', async () => {
  const lines = readCase('crc/allcrcs.txt').toString().trim().split('\n');
  expect(lines).toHaveLength(113);
  for (const line of lines) {
    const [, check, name] = /check=(\S+).*name="(.*)"/.exec(line);
    for (const each of [name, line])
      expect(BigInt(`0x${await checksum(each, DIGITS)}`), each).toBe(BigInt(check));
  }
});

function bitwise({ width, poly, init, refin, refout, xorout }, bytes) {
  let register = init;
  for (const byte of bytes) {
    for (let i = 0; i < 8; i++) {
      const top = (register >> BigInt(width - 1)) ^ BigInt((byte >> (refin ? i : 7 - i)) & 1);
      register = BigInt.asUintN(width, register << 1n) ^ (top ? poly : 0n);
    }
  }
  return (
    (refout ? BigInt(`0b${[...register.toString(2).padStart(width, '0')].reverse().join('')}`) : register) ^
    xorout
  );
}

const split = fc.array(fc.uint8Array({ maxLength: 70, size: 'max' }), { maxLength: 4 });

const models = fc.integer({ min: 1, max: 128 }).chain((width) => {
  const value = (min) => fc.bigInt({ min, max: 2n ** BigInt(width) - 1n });
  return fc.record({
    width: fc.constant(width),
    poly: value(1n),
    init: value(0n),
    xorout: value(0n),
    refin: fc.boolean(),
    refout: fc.boolean(),
  });
});

test('a CRC of any parameters equals a loop over bits, however the data is split', () =>
  fc.assert(
    fc.asyncProperty(models, split, async (model, blocks) => {
      expect(BigInt(`0x${await checksum(nameOfCrc(model), ...blocks)}`)).toBe(
        bitwise(model, Buffer.concat(blocks)),
      );
    }),
  ));

const NOISE = createHash('shake128', { outputLength: 600_000 }).digest();

test('CRCs of long blocks, which are divided first, equal those of blocks that are too short for it', () => {
  const lengths = fc.oneof(fc.nat(NOISE.length), fc.nat(20_000));
  return fc.assert(
    fc.asyncProperty(models, models, lengths, lengths, async (one, other, length, cut) => {
      const [bytes, names] = [NOISE.subarray(0, length), [one, other].map(nameOfCrc)];
      const { values } = await checksumsOf([bytes.subarray(0, cut), bytes.subarray(cut)], names);
      const short = Array.from({ length: Math.ceil(length / 127) }, (_, i) =>
        bytes.subarray(127 * i, 127 * (i + 1)),
      );
      for (const name of names) expect(values[name], name).toBe(await checksum(name, ...short));
    }),
  );
});

test('the CRC-32 of long data is zlib’s', async () =>
  expect(Number(`0x${await checksum('CRC-32', NOISE)}`)).toBe(gzipSync(NOISE).subarray(-8).readUInt32LE()));

test('every algorithm has its stated size, and does not care how the data is split', () =>
  fc.assert(
    fc.asyncProperty(split, async (blocks) => {
      const { values } = await checksumsOf(blocks, CHECKSUM_NAMES);
      expect(values).toEqual((await checksumsOf([Buffer.concat(blocks)], CHECKSUM_NAMES)).values);
      for (const name of CHECKSUM_NAMES) expect(values[name]).toHaveLength(2 * checksumSize(name));
      for (const name of CHECKSUM_NAMES.filter((each) => /^(MD5|SHA)/.test(each)))
        expect(values[name]).toBe(
          createHash(name.replace('SHA-', 'SHA')).update(Buffer.concat(blocks)).digest('hex'),
        );
    }),
    { numRuns: 5 },
  ));

test.each([
  ['CRC-32', '123456789', 'cbf43926'],
  ['CRC-16/XMODEM', '123456789', '31c3'],
  ['Adler-32', 'Wikipedia', '11e60398'],
  ['Fletcher-16', 'abcde', 'c8f0'],
  ['Fletcher-32', 'abcde', 'f04fc729'],
  ['Fletcher-64', 'abcde', 'c8c6c527646362c6'],
  ['xxHash32', '', '02cc5d05'],
  ['xxHash64', '', 'ef46db3751d8e999'],
  ['BLAKE3', '', 'af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262'],
  ['Sum-8, negated', '\x01\x02', 'fd'],
  ['Sum-16 of little words', '\x01\x02\x03', '0204'],
  ['Sum-32 of big words', '\xff\xff\xff\xff\0\0\0\x02', '00000001'],
  ['XOR-16 of big words', '\x01\x02\x04', '0502'],
  ['XOR-32 of big words', '\x01\x02\x03\x04\x10', '11020304'],
  ['Internet checksum', '\x00\x01\xf2\x03\xf4\xf5\xf6\xf7', '220d'],
])('%s of %j', async (name, text, value) =>
  expect(await checksum(name, Buffer.from(text, 'latin1'))).toBe(value),
);

test('the checksum at a packet’s end is named, with its order and the bytes that it leaves out', async () => {
  const identify = async (hex) => (await identifyChecksum([fromHex(hex)], hex.length / 2, fromHex(hex)))[0];
  expect(await identify('01030000000AC5CD')).toEqual({
    name: 'CRC-16/MODBUS',
    size: 2,
    order: 'little',
    skip: 0,
  });
  expect(await identify('AA55313233343536373839CBF43926')).toEqual({
    name: 'CRC-32',
    size: 4,
    order: 'big',
    skip: 2,
  });
});

test.each([
  '0xCBF43926',
  'CB F4 39 26',
  'CB:F4:39:26',
  'cbf43926  file.bin',
  'CRC32 (a.bin) = cbf43926',
  'y/Q5Jg==',
  '2639F4CB',
])('an expected value: %s', (text) =>
  expect(agreement('cbf43926', readExpected(text))).toEqual({
    isReversed: text.startsWith('26'),
    isDecimal: false,
  }),
);

test('bad parameters and names are marked', () => {
  expect(attempt(() => readCrcModel('poly=0x1021 width=8')).fault).toMatchObject({
    at: 0,
    message: expect.stringMatching(/8 bits/),
  });
  expect(attempt(() => readCrcModel('width=8 poly=7 ref=1')).fault.at).toBe(15);
  expect(attempt(() => readChecksumNames('md5; sha7')).fault.at).toBe(5);
});

test.each([
  ['3421780262', 'cbf43926'],
  ['3,421,780,262', 'cbf43926'],
  ['-873187034', 'cbf43926'],
  ['crc = 3421780262', 'cbf43926'],
  ['3421780262  file.bin', 'cbf43926'],
  ['19255', '4b37'],
  ['477', '000001dd'],
])('an expected value in decimal: %s', (text, value) =>
  expect(agreement(value, readExpected(text))).toEqual({ isReversed: false, isDecimal: true }),
);

test('digits are still hex, and a decimal is not cut to fit', () => {
  expect(agreement('1234', readExpected('1234'))).toEqual({ isReversed: false, isDecimal: false });
  expect(agreement('3926', readExpected('3421780262'))).toBeUndefined();
  expect(agreement('4b37', readExpected('0x19255'))).toBeUndefined();
});

test('refout is as refin unless it is given', async () => {
  expect(await checksum('width=16 poly=0x8005 init=0xffff refin=true', DIGITS)).toBe('4b37');
  expect(readCrcModel('refout=false width=16 poly=0x8005 refin=true').refout).toBe(false);
});

test.each([
  ['width=16 poly=0x1021 check=0x29b1', 21, /give 0x31c3 for “123456789”, not 0x29b1/],
  ['width=16 poly=1021', 9, /0x1021 for hex, or 0x3fd for decimal 1021/],
  ['width=8 poly=7 xorout=55', 15, /hex or decimal/],
])('%s is refused', (text, at, message) => {
  expect(attempt(() => readCrcModel(text)).fault).toMatchObject({
    at,
    message: expect.stringMatching(message),
  });
  expect(attempt(() => readChecksumNames(`md5; ${text}`)).fault.at).toBe(at + 5);
});

test('an XOR’s short name stands for its full one', () =>
  expect(readChecksumNames('xor-16; XOR-32')).toEqual(['XOR-16 of big words', 'XOR-32 of big words']));

test.each([
  ['1dd', '000001dd'],
  ['0x1DD', '000001dd'],
  ['cc5d05  file.bin', '00cc5d05'],
  ['crc=0x5', '0005'],
  ['0', '00000000'],
  ['2:cc:5d:5', '02cc5d05'],
  ['0x00004b37', '4b37'],
  ['00000000cbf43926', 'cbf43926'],
  ['a'.repeat(29), `000${'a'.repeat(29)}`],
])('an expected value with other leading zeros: %s', (text, value) => {
  expect(couldBe(value.length / 2, readExpected(text))).toBe(true);
  expect(agreement(value, readExpected(text))).toEqual({ isReversed: false, isDecimal: false });
});

test('a short value is not tried as a long hash, nor a hash as a longer one', () => {
  expect(couldBe(16, readExpected('cbf43926'))).toBe(false);
  expect(couldBe(20, readExpected('a'.repeat(32)))).toBe(false);
});

test('POSIX cksum covers the length', async () => {
  expect(checksumText(CKSUM, await checksum(CKSUM, DIGITS))).toBe('930766865');
  expect(readChecksumNames('cksum')).toEqual([CKSUM]);
  expect(agreement('000001dd', readExpected('477 12 a.bin'))).toMatchObject({ isDecimal: true });
  expect(agreement('12345678', readExpected('1234 5678'))).toMatchObject({ isDecimal: false });
});

test.skipIf(!which('cksum')).each([0, 1, 255, 256, 65_536, 70_001])(
  'a line of cksum for %i bytes is recognised',
  async (length) => {
    const bytes = Buffer.alloc(length, 'nybble');
    const line = execFileSync('cksum', { input: bytes }).toString();
    const value = await checksum(CKSUM, bytes);
    for (const text of [line, `${line.trim()} my file 2.bin`, `${line.trim()} cafe`])
      expect(agreement(value, readExpected(text))).toEqual({ isReversed: false, isDecimal: true });
  },
);
