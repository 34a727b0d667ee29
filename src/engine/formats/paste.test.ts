import { describe, expect, test } from 'vitest';
import { pasted, treeOfReading } from '../../../test/readings';
import { readPasted } from './paste';
import { MAX_TEXT } from './reading';

const raw = String.raw;
const text = (some) => Buffer.from(some).toString('hex');

describe.each(
  Object.entries({
    hex: [
      ...[
        'de:ad:be:ef',
        'DE-AD-BE-EF',
        'de_ad.be|ef',
        '0xDE0xAD0xBE0xEF',
        '$DE $AD $BE $EF',
        '0DEh, 0ADh, 0BEh, 0EFh',
        '&HDE, &HAD, &HBE, &HEF',
      ],
      ...[
        '0xdeadbeef',
        '0xDEAD 0xBEEF',
        raw`\xde \xad \xbe \xef`,
        raw`\xdeadbeef`,
        raw`\\xde\\xad\\xbe\\xef`,
        '#de #ad #be #ef',
        '=DE=AD=BE=EF',
      ],
      ...[
        'DeAdBeEf',
        'de ad // 11 22\nbe ef # 33',
        'RX: de ad be ef',
        '[12:00:01] got 4: DE AD BE EF',
        'Fingerprint=DE:AD:BE:EF',
        '```\nde ad be ef\n```',
      ],
    ].map((given) => [given, 'deadbeef']),
    'short hex': [
      ['0:1b:2:ff', '001b02ff'],
      ['1 a ff', '010aff'],
      ['0x1, 0x2', '0102'],
      ['0x123', '0123'],
      ['10 20 30', '102030'],
      ['db 01 02', 'db0102'],
      ['00 01 02\n02 03 04', '000102020304'],
      ['01000000 00000001', '0100000000000001'],
      [
        '0000 00c8 00c8 0001 00000005 00000006 fffffffffffffff9',
        '000000c800c800010000000500000006fffffffffffffff9',
      ],
      ['55534243 07000000 00000100 80 00 06', '555342430700000000000100800006'],
      ['00000003 00000001 00000002 00000003', '00000003000000010000000200000003'],
      ['b62e000052e366667a66408d\nb62e000052e366667a66408d', 'b62e000052e366667a66408d'.repeat(2)],
    ],
    lists: [
      ...[
        '[1, 2, 255]',
        '[1 2 255]',
        '1, 2, 255',
        '1 2 255',
        '(1, 2, -1)',
        '<<1, 2, 255>>',
        'bytes([1, 2, 255])',
        '[]byte{0x1, 0x2, 0xff}',
        '[3]byte{1, 2, 255}',
      ],
      ...[
        'let a: [u8; 3] = [0x01, 0b10, 0o377u8];',
        'vec![1u8, 2, 255]',
        'byte[] a = new byte[] { 1, 2, (byte) 0xFF };',
        'byteArrayOf(1, 2, 0xFF.toByte())',
      ],
      ...[
        'Uint8Array(3) [ 1, 2, 255 ]',
        'array([  1,   2, 255], dtype=uint8)',
        "array('B', [1, 2, 255])",
        '{"0":1,"1":2,"2":255}',
        '[01, 02, ff]',
        '[1 2 ff]',
      ],
      ...[
        'static const uint8_t t[3] PROGMEM = {1, /* 9, */ 2, 0377}; // 7',
        'Array\n(\n [0] => 1\n [1] => 2\n [2] => 255\n)',
        '[byte[]]@(0x01,0x02,0xFF)',
      ],
      ...[
        '{{1, 2}, {255}}',
        raw`{ '\1', 2, '\xff' }`,
        "{8'h01, 8'd2, 8'b11111111}",
        '[|1uy; 2uy; 255uy|]',
        'std::array<uint8_t, 3> a = {1, 2, 255};',
        '<0102ff>',
      ],
      ...[
        '{length = 3, bytes = 0x0102ff}',
        'ArrayBuffer { [Uint8Contents]: <01 02 ff>, byteLength: 3 }',
        '>>> list(a[0:3])\n[1, 2, 255]',
        "['01', '02', 'ff']",
        "['1', '2', '255']",
      ],
      ...[
        'data = [\n  1,  # one\n  2,\n  255,\n]',
        '0b00000001 0b00000010 0b11111111',
        '001 002 377',
        '0x01, 0x02,\n0xff };',
        '#include <stdint.h>\nuint8_t a[] = {1, 2, 255};',
      ],
    ].map((given) => [given, '0102ff']),
    'with trimmings': [
      ...[
        '10:15:02 01 02\n10:15:03 ff',
        '2024-12-21 10:15:02.100 -> 01 02 ff',
        '00> 01 02 ff',
        '`01 02 ff`',
        '01 02 ff (3 bytes)',
        '> 0000: 01 02\n> 0002: ff',
        'Modulus:\n  01:02:ff\nExponent: 3',
      ],
      ...[
        'can0  123  [3]  01 02 FF',
        'a[0] = 0x01\na[1] = 0x02\na[2] = 0xff',
        '[1]   1   2 255',
        '[01][02][FF]',
        '(x"01", x"02", x"FF")',
      ],
      ...[
        'as.raw(c(0x01, 0x02, 0xff))',
        'Uint8Array(3) [1, 2, 255, buffer: ArrayBuffer(3), byteLength: 3]',
        raw`$1 = {1 '\001', 2 '\002', -1 '\377'}`,
        raw`$1 = "\001\002", <incomplete sequence \377>`,
      ],
    ].map((given) => [given, '0102ff']),
    'wider lists': [
      ['<<"AB",0,1>>', '41420001'],
      [raw`$1 = "AB", '\000' <repeats 2 times>`, '41420000'],
      ['array([1, 2], dtype=uint16)', '01000200'],
      [' \\x89504e47\n(1 row)', '89504e47'],
      ['.data:00403000  01 02|41 42|..AB', '403000:01024142'],
      ['D:0x20: 01 02\nD:0x22: 03', '20:010203'],
      ['00000000: 3132 12', '3132'],
      ['uint16_t a[] = {0x1234, 5};', '34120500'],
      ['new Int32Array([-2])', 'feffffff'],
      ['$1 = {0x1, 0x0 <repeats 3 times>}', '01000000'],
      ['[7u8; 3]', '070707'],
      ['168.108.114.22', 'a86c7216'],
      ['[10, 20]', '0a14'],
      ['<Buffer 10 20>', '1020'],
      ['[7]', '07'],
      ['char a[] = {1};\nchar b[] = {2, 3};', '010203'],
    ],
    assembler: [
      ["msg: db 'hi', 0Dh, 10 ; 99\n  dw 0x1234", '68690d0a3412'],
      ['.byte 0x01, 2\n.asciz "a\\n"\n.long 1', '0102610a0001000000'],
      ['table dc.w $1234\n dc.b %101', '123405'],
      ['times 3 db 7\ndb 2 dup(1)\n.zero 2', '07070701010000'],
      ['.word 0x11223344', '44332211'],
    ],
    strings: [
      ...[
        raw`"\xde\xad" "\xbe\xef"`,
        `${raw`buf =  b""`}\n${raw`buf += b"\xde\xad\xbe\xef"`}`,
        raw`char s[] = "\336\255\276\357";`,
        "bytes.fromhex('de ad be ef')",
      ],
      ...[
        "Buffer.from('3q2+7w==', 'base64')",
        '"deadbeef"',
        "X'DEADBEEF'",
        `${raw`>>> open('a', 'rb').read()`}\n${raw`b'\xde\xad\xbe\xef'`}`,
        "b'\\xde\\xad\\x\nbe\\xef'",
      ],
      ...[
        '3q2+7w==',
        '3q2-7w==',
        '11011110 10101101 10111110 11101111',
        'data:,%DE%AD%BE%EF',
        'data:;base64,3q2%2B7w%3D%3D',
        '{"key": "3q2+7w=="}',
      ],
    ].map((given) => [given, 'deadbeef']),
    text: [
      ...[
        'hello world',
        'Hello',
        'test',
        'myapp-0.0.1',
        'It’s 50% off (2 days)',
        'getElementById',
        '100% bad idea',
        '/usr/local/bin',
        'C:\\users\\001',
        '123456789',
        'a bad day',
        'TYPE',
      ].map((given) => [given, text(given)]),
      ["b'cafe'", text('cafe')],
      ['a%20b', text('a b')],
      [raw`GIF\x00 a`, text('GIF\0 a')],
      ['MTIzNDU2Nzg5', text('123456789')],
      [raw`S\X2\00E9\X0\jour`, text('Séjour')],
      ['b3[a2[c]]', text('baccaccacc')],
      [raw`2[\x00\]]12`, text('\0]\0]12')],
    ],
    'dumps of other tools': [
      ['\t0x0000:  4500 0054 4142  E..TAB', '450000544142'],
      ['\t0x0000:  4500 0054 41', '4500005441'],
      ['Contents of section .data:\n 4010 00010203 04050607  ........', '4010:0001020304050607'],
      ['  0x00000318 2f6c6962 36342f6c /lib64/l', '318:2f6c696236342f6c'],
      ['0000 - 16 03 01 00 41 42 43 44-45 46   ....ABCDEF', '16030100414243444546'],
      [
        '[  12.500] raw: 00000010: 01 02 03 04  ....\n[12345.501] raw: 00000014: 41 42        AB',
        '10:010203044142',
      ],
      ['I (312) app: 0x3ffb4280   45 53 50 00  |ESP.|', '3ffb4280:45535000'],
      [
        '         +-------------+\n         |  0  1  2  3 |\n+--------+---+\n|00000000| 61 62 00 01 |ab..|\n+--------+',
        '61620001',
      ],
      [
        '┌────────┬──\n│00000000│ 89 50 4e 47 ┊ 0d 0a 00 ff │×PNG┊__⋄×│\n│00000008│ 61          ┊             │a   ┊    │\n└──',
        '89504e470d0a00ff61',
      ],
      ['20000000 = 01 02 03 04\n20000004 = 05', '20000000:0102030405'],
      ['0B3A:0100  4D 5A 90 00   MZ..', 'b4a0:4d5a9000'],
      ['0012ff00  00000001 00000002\n0012ff08  ???????? 00000003', '12ff00:0100000002000000 12ff0c:03000000'],
      ['00007ff6`00000000  00000001`00000002', '7ff600000000:0200000001000000'],
      ['(gdb) x/2dh p\n0x1000 <v<int>+2>:\t65\t-2', '1000:4100feff'],
      ["0x1000:\t72 'H'\t32 ' '\t-1 '\\377'", '1000:4820ff'],
      ['0x1000:\t0211\t0\t012', '1000:89000a'],
      ['0x1000:\t10001001\t01010000', '1000:8950'],
      ['0x2000:\t0x02\n0x1000:\t0x01\n0x3000:\tCannot access memory at address 0x3000', '1000:01 2000:02'],
      ['Offset(h) 00 01 02 03\n\n00000000  00 01 02 03  ....\n00000004  31 32        12', '000102033132'],
      [
        '   Label: a.bin\n\n          Offset Bytes        Ascii\n                 00 01 02 03\n          ------ -----------  -----\n0000000000000000 63 61 66 65  cafe',
        '63616665',
      ],
      ['     0  1  2  3    0123\n00: 61 62 ff 00    ab..\n04: 31 32 33 34    1234', '6162ff0031323334'],
      ['48 65 6c 6c 6f 00  Hello.', '48656c6c6f00'],
      ['00000000: 6661 6365 face', '66616365'],
      ['00000000: 0001 0203  ....', '00010203'],
      ['80000000: 00000001 00000002    ........', '80000000:0100000002000000'],
      ['80000000: 41424344 00000002    ABCD....', '80000000:4142434400000002'],
      ['0000 31 32 12\n0003 33', '31321233'],
      ['\x1b[32m00000000\x1b[0m: \x1b[1;31m41\x1b[0m42  AB', '4142'],
      ['0000  01 02\n0002  03\n0000  04', '01020304'],
    ],
  }),
)('%s', (_, rows) => {
  test.each(rows)('%j', (given, expected) => expect(pasted(given), readPasted(given).label).toBe(expected));
});

test.each([
  ['DE AD BE EG', 10, 'not a hex digit'],
  ['12 3G', 4, 'not a hex digit'],
  ['deadbeeg', 7, 'not a hex digit'],
  ['DE AD B', 6, 'two hex digits'],
  ['A0B', 0, 'two hex digits'],
  ['[1, 2, 300]', 7, '-128 to 255'],
  ['[1, 2.5, 3]', 4, 'whole number'],
  ['{1, 2, FOO, 4}', 7, 'not a number'],
  [raw`b'\xZZ'`, 2, 'hex digits'],
  [raw`b'\x00`, 1, 'never closed'],
  [raw`b'\x00' * 4`, 6, 'expression'],
  ['%41%4', 3, 'two hex digits'],
  ['3[a', 0, 'closing bracket'],
  ['99999999[99999999[a]]', 0, '1 PiB'],
  ['00000000: 01 02 03 04  ....\n00000004: 05 0g 07 08  ....', 41, '“0g”'],
  [':0100000001FE\n:0100010001FF\n:00000001FF', 14, 'checksum is FF, and should be FD'],
  ['-----BEGIN A-----\nAQ!B\n-----END A-----', 20, 'alphabet'],
])('%j is refused at %i', (given, at, cause) => {
  const { fault, others } = readPasted(given);
  expect(fault).toMatchObject({ at, message: expect.stringContaining(cause) });
  expect(others).toContain('Plain text, as UTF-8');
});

test.each([
  ['Uint8Array(200) [1, 2, ... 198 more items]', 'cut 198 bytes off'],
  ['array([1, 2, ..., 9], dtype=uint8)', 'cut bytes off after the first 2'],
  ['char a[4] = {1, 2};', 'says 4 values'],
  ['[1, 2, 3', 'closing bracket'],
  ['0000000 01 02\n*\n', 'ends with “*”'],
  ['0000: 41 42  AB\n0002: 43 44  CD\n0004: 45 46  EX', 'disagrees with the numbers on line 3'],
  ['0000  01 02\n0002  03\n0000  04', 'addresses repeat'],
])('%j warns', (given, warning) => expect(readPasted(given).reading.warnings.join()).toContain(warning));

test('every other reading that is offered can be had, and differs', () => {
  const given = '0000000 3231 3433\n*\n0000040\n';
  const { label, others } = readPasted(given);
  expect(label).toBe('hexdump, 16-bit little-endian words');
  const readings = [label, ...others].map((wanted) => pasted(given, { label: wanted }));
  expect(new Set(readings).size).toBe(readings.length);
  expect(readings).toEqual(
    expect.arrayContaining(['31323334'.repeat(16), '32313433'.repeat(16), '31323334'.repeat(8)]),
  );
});

test('repeats take no memory', () => {
  const sizeOf = (given) => treeOfReading(readPasted(given).reading).length;
  expect(sizeOf('1[2[3[4[5[6[7[8[9[10[11[12[13[a]]]]]]]]]]]]]')).toBe(6_227_020_800);
  expect(sizeOf('00000000  00 00 00 00  |....|\n*\n100000000\n')).toBe(2 ** 32);
});

test('text past the limit is refused', () => {
  expect(readPasted('0'.repeat(MAX_TEXT + 1)).fault.message).toContain('256 MiB');
});
