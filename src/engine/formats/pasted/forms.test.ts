import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { pasted } from '../../../../test/readings';
import { PREVIEW_SIZE } from '../marks';
import { readPasted } from '../paste';

const raw = String.raw;
const mif = (width, depth, radix, content) =>
  `-- A ROM\nWIDTH=${width};\nDEPTH = ${depth}; % in\nwords %\nADDRESS_RADIX=HEX;\nDATA_RADIX=${radix};\nCONTENT\nBEGIN\n${content}\nEND;\n`;
const coe = (radix, vector) =>
  `; A ROM; 12 34\nmemory_initialization_radix=${radix}; base\nmemory_initialization_vector=\n${vector};\n`;

test.each([
  [mif(8, 4, 'HEX', '0 : DE; -- 11\n1 : AD BE EF;'), 'deadbeef'],
  [mif(8, 6, 'UNS', '[0..4] : 1 2;\n2 : 255;'), '0102ff020100'],
  [mif(12, 2, 'DEC', '0:-1; 1:258;'), '0fff0102'],
  [mif(14, 1, 'BIN', '00 : 10000000000001;'), '2001'],
  [coe(16, 'de, ad,\nbe ef'), 'deadbeef'],
  [coe(16, '1, 0203'), '00010203'],
  [coe(2, '00000001,\n11111111'), '01ff'],
  ['radix=10;\ncoefdata=-1, 300;', 'ffff012c'],
  ['MZXW6YTBOI======', '666f6f626172'],
  ['MZXW6YQ=', '666f6f62'],
  ['CPNMUOJ1E8======', '666f6f626172'],
  ['JBSWY3DPEHPK3PXP', '48656c6c6f21deadbeef'],
  ['jbsw y3dp ehpk 3pxp', '48656c6c6f21deadbeef'],
  ['AAAAAQAAAAIAAAA=', '0000000100000002000000'],
  [raw`"\222\173\190\239"`, 'deadbeef'],
  [raw`\27Lua\81\0`, '1b4c75615100'],
  [raw`\72\101\108`, '48656c'],
  [`${raw`local s = "\65\066\z`}\n   ${raw`\x43\\1"`}`, '4142435c31'],
  [raw`"\101\102"`, '4142'],
  ['1001000 1101001 100000 1010', '4869200a'],
  ['1001000 1101001', '4869'],
  ['11111111, 101, 0', 'ff0500'],
  ['0b1001000 0b101', '4805'],
  ['1 10 100', '010a64'],
  ['1;2;3\n4;5;200', '0102030405c8'],
  ['[4; 5; 200]', '0405c8'],
  ['10.00, 2E+02', '0ac8'],
])('%j', (text, expected) => {
  expect(pasted(text), readPasted(text).label).toBe(expected);
  expect(readPasted(text).reading.warnings ?? []).toEqual([]);
});

test.each([
  [mif(16, 1, 'HEX', '0 : 1234;'), '3412'],
  [coe(16, '1234'), '3412'],
  [raw`"\101\102"`, '6566'],
  ['1 10 100', '010204'],
  ['100000001', '0101'],
  ['beach', 'beac'],
])('%j can also be %s', (text, expected) =>
  expect(readPasted(text).others.map((label) => pasted(text, { label }))).toContain(expected),
);

test.each([
  [mif(8, 2, 'HEX', '0 : 1FF;'), '1FF', '8 bits'],
  [mif(8, 2, 'HEX', '7 : 1;'), '7 :', '2 words'],
  [mif(8, 2, 'BIN', '0 : 12;'), '12;', 'binary'],
  [mif(8, 2, 'HEX', '0 = 1;'), '0 =', 'a colon'],
  [coe(16, '01, 0g'), '0g', 'hex'],
  ['1,2,3\n#DIV/0!,5,200', '#', 'not a number'],
  ['1.5 2.5', '1.5', 'whole number'],
  [raw`local s = "\65\\"..'\z'..x.."\19"..'\q'`, '\\q', 'not an escape'],
])('%j is refused', (text, place, cause) =>
  expect(readPasted(text).fault).toMatchObject({
    at: text.indexOf(place),
    message: expect.stringContaining(cause),
  }),
);

test.each([
  ['$1 = {0x1, 0x2, 0x3...}', '010203'],
  ['$1 = {1, 2, 3...}', '010203'],
  ['$1 = {0x1, 0x0 <repeats 2 times>...}', '010000'],
  [raw`$1 = {1 '\001', 2 '\002'...}`, '0102'],
  [raw`$1 = "\001\002"...`, '0102'],
  [raw`$1 = 0x4040 <buf> "\001\002"...`, '0102'],
  [raw`$1 = '\000' <repeats 2 times>, "\001"...`, '000001'],
  [raw`$1 = (char *) 0x4040 <buf> "\001", '\000' <repeats 2 times>...`, '010000'],
  ['$1 = {{1, 2}, {3...}...}', '010203'],
])('gdb’s %j is incomplete', (text, expected) => {
  expect(pasted(text), readPasted(text).label).toBe(expected);
  expect(readPasted(text).reading.warnings.join()).toContain('incomplete');
});

const BYTES = Buffer.from(Array.from({ length: 203 }, (_, i) => (i * 73 + 11) % 256));

test.skipIf(!which('base32'))('base32 reads back', () => {
  for (const length of [11, 12, 13, 14, 15, 203]) {
    const input = BYTES.subarray(0, length);
    expect(pasted(execFileSync('base32', { input }).toString())).toBe(input.toString('hex'));
  }
});

test.skipIf(!which('srec_cat')).each(['-mif', '-coe'])('srec_cat %s reads back', (format) => {
  // srec_cat 1.64 fails to write a COE of more than one record.
  const input = BYTES.subarray(0, format === '-coe' ? 20 : 203);
  const text = execFileSync('srec_cat', ['-', '-binary', '-o', '-', format], { input }).toString();
  expect(pasted(text)).toBe(input.toString('hex'));
});

describe('the preview', () => {
  const marked = (text, label) => {
    const { preview } = readPasted(text, { label });
    return preview.taken.reduceRight(
      (some, { start, end }) => `${some.slice(0, start)}«${some.slice(start, end)}»${some.slice(end)}`,
      preview.text,
    );
  };

  test.each([
    '0x«DE», 0x«AD»',
    'rx len=2 «a5» «5a»',
    '\x1b[32mRX: «01» «0»\x1b[1m«2» «03»\x1b[0m',
    '00000000: «4142» «43»  ABC',
    '0000000   «a»  «\\n»\n0000002',
    'int a[2] = {«1», /* 2 */ «0x3»};',
    '[«1», «2»]',
    "db «'ok'», «0» ; 1",
    "x = b'«a\\x00»'",
    '«\\x01a»',
    "bytes.fromhex('«01» «02»')",
    '«3q2+7w==»',
    '«MZXW6YQ=»',
    '-----BEGIN A-----\n«AQAB»\n-----END A-----',
    'data:;base64,«AQAB»',
    '«%DE%AD»',
    '«11011110» «10101101»',
    ':01000000«01»FE\n:00000001FF',
    'S1040000«01»FA',
    '@F000\n«01» «02»\nq',
    '«2[ab]»',
    '«hello world»',
    mif(8, 1, 'HEX', '0 : «DE»;'),
    coe(16, '«de», «ad»'),
  ])('marks %j', (expected) => expect(marked(expected.replace(/[«»]/g, ''))).toBe(expected));

  test('is of the chosen reading', () => expect(marked('RX: 01', 'Plain text, as UTF-8')).toBe('«RX: 01»'));

  test('holds only the start of a long text', () => {
    const { preview } = readPasted('01 02 03\n'.repeat(5000));
    expect(preview.isCut).toBe(true);
    expect(preview.text.length).toBeLessThanOrEqual(PREVIEW_SIZE);
    expect(preview.taken.at(-1).end).toBe(preview.text.length);
  });
});
