import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { which } from '../../../scripts/browser.js';
import { file, nybble, pathOf } from '../../../test/command';
import { overlayOn } from '../../../test/layouts';
import { CHECKSUM_NAMES, checksumSize } from '../../engine/analysis/checksums/names';
import { compile } from '../../engine/layout/compile';
import { RowList } from '../../engine/layout/rows';
import { encodeLeaf } from '../../engine/layout/write-back';
import { fromBytes, generateCode } from '../../hosts/node/library';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const noise = (length) => Buffer.alloc(length).map((_, i) => (i * i * 31 + (i >> 3) * 7 + 5) % 251);
const rowsOf = (text, data) => new RowList(overlayOn(text, data), {}).rows(0, 50);

/** Bit by bit, as a datasheet gives it. */
function reflectedCrc(bytes, poly, init, xorout) {
  let crc = init;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? poly : 0);
  }
  return (crc ^ xorout) >>> 0;
}
const modbus = (bytes) => reflectedCrc(bytes, 0xa001, 0xffff, 0);
const crc32 = (bytes) => reflectedCrc(bytes, 0xedb88320, -1, -1);

async function mended(layout, bytes, options) {
  const document = await fromBytes(bytes).mend(layout, options);
  return Buffer.from(document.read(0, document.size));
}

const FRAME = 'struct frame { u8 body[6]; u16 crc [[checksum("CRC-16/MODBUS")]]; };';

describe('rows', () => {
  test.each([
    ['c5cd', 'right', 'Right: the CRC-16/MODBUS of 6 bytes.'],
    ['0000', 'wrong', 'Wrong CRC: should be 0xCDC5.'],
    ['cdc5', 'wrong', 'Wrong CRC: should be 0xCDC5. It is right in the other byte order.'],
  ])('a Modbus frame that ends in %s is %s', (crc, is, text) =>
    expect(rowsOf(FRAME, `01030000000a${crc}`).at(-1).checksum).toEqual({ is, text }),
  );

  test('a hash and a long range are left for later', () => {
    const layout =
      'struct a { u8 md5[16] [[checksum("MD5", n)]]; u32 n; u32 crc [[checksum("crc32", @ 0)]]; };';
    expect(rowsOf(layout, '00'.repeat(300_000)).map(({ checksum }) => checksum?.is)).toEqual([
      'pending',
      undefined,
      'long',
    ]);
  });

  test('hex, units, BCD and fixed point are shown and written', () => {
    const layout =
      'struct a { i16 h [[hex]]; i16 t [[scale(0.1, -40), unit("°C")]]; bcd16 n [[big]]; Q8_8 q; auto w [[unit("W")]] = n * 2; };';
    const data = 'f0ff 7b02 1234 80fe';
    const rows = rowsOf(layout, data);
    expect(rows.map(({ text, unit = '' }) => text + unit)).toEqual([
      '-0x10',
      '23.5°C',
      '1234',
      '-1.5',
      '2468W',
    ]);
    const root = overlayOn(layout, data);
    expect(Buffer.concat([0, 1, 2, 3].map((i) => encodeLeaf(root.child(i), rows[i].text)))).toEqual(
      hex(data),
    );
    expect(rowsOf(layout, 'f0ff 7b02 12a4 80fe')[2].fault).toContain('not BCD');
  });
});

test.each([
  ['u8 c [[checksum("CRC-32")]];', 'at least 32 bits, or uint8_t[4]'],
  ['u8 c[15] [[checksum("MD5")]];', 'uint8_t[16]'],
  ['f32 c [[checksum("CRC-32")]];', 'needs an integer'],
  ['u32 c [[checksum("CRC-33")]];', 'not a checksum’s name'],
  ['u8 body; u32 c [[checksum("CRC-32", bdy)]];', 'no field named “bdy”'],
  ['u32 c [[checksum("CRC-32", @ 0, length)]];', 'no field named “length”'],
  ['u32 c [[checksum("CRC-32")]]; u8 a[4];', 'Give it a range'],
  ['f32 x [[hex]];', 'Only a plain integer'],
  ['char s[2] [[unit("m")]];', 'Only a number'],
  ['typedef u8 flags [[hex]]; flags x;', 'belongs to a field'],
  ['bcd16 x : 3;', 'must be an integer'],
])('%s is refused', (fields, message) =>
  expect(() => compile({ text: `struct a { ${fields} };` })).toThrow(message),
);

test('every algorithm can be held in bytes', async () => {
  const body = noise(40);
  const fields = CHECKSUM_NAMES.map(
    (name, i) => `u8 c${i}[${checksumSize(name)}] [[checksum("${name}", body)]];`,
  );
  const sums = await Promise.all(CHECKSUM_NAMES.map((name) => fromBytes(body).checksum(name)));
  const wanted = Buffer.concat([body, hex(sums.join(''))]);
  const blank = Buffer.concat([body], wanted.length);
  expect(await mended(`struct a { u8 body[40]; ${fields.join(' ')} };`, blank)).toEqual(wanted);
});

test('a range may hold the field itself, also a bit field', async () => {
  const ip =
    'struct [[big]] ip { u8 first[10]; u16 sum [[checksum("Internet checksum", first, last)]]; u8 last[8]; };';
  const header = (sum) => hex(`4500 0073 0000 4000 4011 ${sum} c0a8 0001 c0a8 00c7`);
  expect(await mended(ip, header('1234'))).toEqual(header('b861'));
  const bits = 'struct a { u16 low : 4, sum : 8 [[checksum("XOR-8", @ 0)]], high : 4; };';
  expect(await mended(bits, hex('f1 2f'))).toEqual(hex('11 22'));
});

test('an outer checksum is of the mended inner ones, over a long range too', async () => {
  const layout = `${FRAME} struct a { u8 sha[32] [[checksum("SHA-256", @ 36, length)]]; u32 length; frame frames[3]; u8 rest[]; };`;
  const bytes = noise(400_000);
  bytes.writeUInt32LE(bytes.length - 40, 32);
  const wanted = Buffer.from(bytes);
  for (const at of [36, 44, 52]) wanted.writeUInt16LE(modbus(wanted.subarray(at, at + 6)), at + 6);
  createHash('sha256').update(wanted.subarray(36, -4)).digest().copy(wanted);
  expect((await mended(layout, bytes)).equals(wanted)).toBe(true);
});

test('what cannot be mended is refused', async () => {
  const circle = 'struct a { u32 x [[checksum("CRC-32", y)]]; u32 y [[checksum("CRC-32", x)]]; };';
  await expect(mended(circle, noise(8))).rejects.toThrow('may cover each other');
  await expect(mended('<I', noise(4))).rejects.toThrow('marks no field');
  await expect(mended('struct a { u8 c [[checksum("XOR-8", @ 1, 9)]]; };', noise(4))).rejects.toThrow(
    '6 bytes past the end',
  );
  await expect(mended(FRAME, noise(8), { records: 1 })).rejects.toThrow('true or false');
});

test('the command warns of wrong records, and mends more of them than it holds at once', async () => {
  const bytes = noise(8 * 5000 + 3);
  const wanted = Buffer.from(bytes);
  for (let at = 0; at + 8 <= bytes.length; at += 8)
    wanted.writeUInt16LE(modbus(bytes.subarray(at, at + 6)), at + 6);
  const path = file('frames.bin', bytes);
  const decoded = await nybble('decode', path, '--layout', FRAME, '--csv', '--length', 56);
  expect(decoded.err).toContain('[0].crc: Wrong CRC: should be 0x');
  expect(decoded.err).toContain('7 checksums are wrong in all.');
  expect(decoded.out.split(/\r?\n/)[1]).toMatch(new RegExp(`,${bytes.readUInt16LE(6)}$`));
  const mend = ['mend', path, '--layout', FRAME, '--records', '-o', pathOf('mended.bin')];
  expect((await nybble(...mend)).err).toMatch(/All 5,000 checksums are wrong.*3 bytes over.*--anyway/);
  const { err } = await nybble(...mend, '--anyway');
  expect(err).toBe('nybble: Mended 5,000 of 5,000 checksums.\n');
  expect(readFileSync(pathOf('mended.bin')).equals(wanted)).toBe(true);
});

test('a checksum with nothing before it is not mended, unless that is so in this data only', async () => {
  const sum = 'u8 c [[checksum("Sum-8")]];';
  for (const fields of [`u8 n; struct { ${sum} } s;`, `union { u8 n; ${sum} };`])
    await expect(mended(`struct a { ${fields} };`, hex('0507'))).rejects.toThrow('Give it a range');
  expect(await mended(`struct a { u8 n; struct { ${sum} }; };`, hex('0507'))).toEqual(hex('0505'));
  expect(await mended(`struct a { u8 n; struct { u8 d[n]; ${sum} } s; };`, hex('0007'))).toEqual(hex('0000'));
});

describe('a struct that lacks packed', () => {
  const framesOf = (size, count) =>
    Buffer.concat(
      Array.from({ length: count }, (_, i) => {
        const frame = Buffer.from(noise(size + i).subarray(i));
        frame.writeUInt16LE(modbus(frame.subarray(0, -2)), size - 2);
        return frame;
      }),
    );
  const structOf = (fields) => `struct f { ${fields} u16 crc [[checksum("CRC-16/MODBUS")]]; };`;
  const padded = structOf('u8 a[5];');

  test('is refused, unless the caller insists', async () => {
    const bytes = framesOf(7, 8);
    await expect(mended(padded, bytes, { records: true })).rejects.toThrow(
      /All 7 checksums are wrong.*1 byte of padding \(before crc\).*packed.*anyway: true/,
    );
    const insisted = await mended(padded, bytes, { records: true, anyway: true });
    expect(insisted.readUInt16LE(6)).toBe(modbus(bytes.subarray(0, 6)));
  });

  test('is refused where the padding ends each record', () =>
    expect(mended(structOf('u32 a;'), framesOf(6, 12), { records: true })).rejects.toThrow(
      /6 of 9 checksums are wrong.*packed/,
    ));

  test('gets a warning for a single checksum', async () => {
    const { status, err } = await nybble('mend', file('one.bin', noise(8)), '--layout', padded);
    expect([status, err]).toEqual([0, expect.stringContaining('The range of crc holds 1 byte of padding')]);
  });

  test('is told from one that fits', async () => {
    const wanted = framesOf(8, 3);
    const blank = Buffer.from(wanted).map((byte, i) => (i % 8 < 6 ? byte : 0));
    expect(await mended(structOf('u8 a[5]; padding[1];'), blank, { records: true })).toEqual(wanted);
    expect(await mended(padded, Buffer.from(wanted).fill(0, 6, 8), { records: true })).toEqual(wanted);
  });

  test('of varying size is refused where bytes are left over', async () => {
    const layout = 'struct f { u8 n; u8 d[n]; u8 c [[checksum("Sum-8")]]; };';
    expect(await mended(layout, hex('010200 010300'), { records: true })).toEqual(hex('010203 010304'));
    await expect(mended(layout, hex('010200 010300 09'), { records: true })).rejects.toThrow('may not fit');
  });
});

test('a PNG is mended', async () => {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const png = Buffer.concat([
    hex('89504e470d0a1a0a'),
    chunk('IHDR', hex('00000001 00000001 0800000000')),
    chunk('IDAT', deflateSync(hex('0000'))),
    chunk('IEND', hex('')),
  ]);
  const path = file('damaged.png', Buffer.from(png).fill(0, 29, 33));
  expect((await nybble('decode', path, '--layout', 'png')).err.match(/Wrong CRC/g)).toHaveLength(1);
  expect((await nybble('mend', path, '--layout', 'png')).bytes).toEqual(png);
});

test.skipIf(!which('python3'))('the command and the library give code that runs', async () => {
  const { out } = await nybble('layout', file('frame.h', FRAME), '--code', 'python');
  expect(await generateCode(FRAME, 'python')).toBe(out);
  expect(execFileSync('python3', ['-c', `${out}\nprint(read(bytes(range(8)))["crc"])`]).toString()).toBe(
    '1798\n',
  );
  await expect(generateCode(FRAME, 'go')).rejects.toThrow('one of python, numpy, typescript, c');
  expect((await nybble('layout', 'zip', '--code', 'python')).err).toContain(
    'Kaitai layouts of plain fields only',
  );
});
