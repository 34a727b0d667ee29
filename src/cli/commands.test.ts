import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { expect, test } from 'vitest';
import { which } from '../../scripts/browser.js';
import { file, nybble, pathOf } from '../../test/command';
import { pages, RP2040, SAMD21, uf2 as uf2Of } from '../../test/firmware';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const noise = (length) =>
  Buffer.from(Uint8Array.from({ length }, (_, i) => Math.imul(i + 1, 0x9e3779b1) >>> 24));
const GAPPED = ':020000000102FB\n:020004000304F3\n:00000001FF\n';

test('the help lists each subcommand on a line, and each has an example', async () => {
  const names = (await nybble('--help')).out
    .split('Commands:\n')[1]
    .split('\n\n')[0]
    .split('\n')
    .map((line) => line.trim().split(' ')[0]);
  expect(names).toEqual(
    'dump swap convert decode frames layout checksum mend find guess compare narrow completion'.split(' '),
  );
  for (const name of names)
    expect((await nybble(name, '--help')).out).toMatch(new RegExp(`Examples:[^]*nybble ${name} `));
});

test.each([
  [['dmup'], 'Did you mean “dump”?'],
  [['dump'], 'file'],
  [['dump', 'nothing.bin'], 'nothing.bin: There is no such file'],
  [['dump', '.'], 'is a folder'],
  [['dump', 'A', '--lenght', '4'], '--length'],
  [['dump', 'A', '--at', '99'], '--at: 0x00000063 is outside'],
  [['swap', 'A'], '--word'],
  [['swap', 'A', '--word', '1'], 'at least 2 bytes'],
  [['convert', 'A'], '--to'],
  [['convert', 'A', '--to', 'elf'], 'is not a format'],
  [['convert', 'A', '--from', 'text', '--reading', 'Morse'], 'cannot be read as “Morse”'],
  [['decode', 'A', '--layout', 'frame.h'], 'frame.h: There is no such file'],
  [['decode', 'A', '--layout', '<QQ'], 'Needs 8 bytes'],
  [['decode', 'A', '--layout', 'struct a { u8 x; };', '--root', 'b'], 'There is no struct “b”'],
  [['decode', 'A', '--layout', 'struct a { u8 x; }; struct b { port_handle_t p; };'], 'can be the root: a'],
  [['decode', 'A', '--layout', 'struct a { u8 x; };', '--array', 'x'], 'has no array “x”'],
  [['checksum', 'A', '--algorithm', 'sha999'], 'is not a checksum’s name'],
  [['find', 'A', 'hello'], '--kind text'],
  [['decode', 'A', '--layout', '<Q'], 'a.bin: [0]: Needs 8 bytes'],
  [['decode', 'A', '--layout', '<H', '--length', '1'], 'Needs 2 bytes'],
  [['decode', 'A', '--layout', '<H', '--csv', '--json'], '--csv'],
  [['checksum', 'A', '-a', 'crc16'], '--list'],
  [['swap', 'A', '--word', '2', '--reverse', 'range'], 'does not go with --word'],
  [['find', 'A', '01', '--type', 'u32'], '--type goes with --kind number'],
  [['find', 'A', '01', '--kind', 'text', '--order', 'big'], '--order goes with --kind number'],
  [['find', 'A', '01', '--kind', 'regex', '--encoding', 'UTF-8'], '--encoding goes with --kind text'],
  [['find', 'A', '01', '--match-case'], '--match-case goes with --kind text or regex'],
  [['find', 'A', 'é', '--kind', 'regex'], '--kind text'],
  [['find', 'A', ''], 'Enter something to find'],
  [['compare', 'A', 'A', '--image', 'RP2040'], 'names no image in either file'],
  [['dump', 'A', '-o', pathOf('caf\ufffd.txt')], 'not valid UTF-8'],
  [['dump', 'caf\ufffd.bin'], 'not valid UTF-8'],
  [['help', 'dmup'], 'Did you mean “dump”?'],
  [['--port', 'many'], '0 to 65535'],
])('%j is refused in one line', async (args, cause) => {
  const { status, err } = await nybble(...args.map((arg) => (arg === 'A' ? file('a.bin', '01 02') : arg)));
  expect([status, err]).toEqual([2, expect.stringMatching(/^nybble: [^\n]+\n$/)]);
  expect(err).toContain(cause);
});

test.skipIf(!which('xxd'))('dump prints what xxd does, also where addresses grow a digit', async () => {
  const path = file(
    'a.bin',
    Buffer.concat([Uint8Array.from({ length: 256 }, (_, i) => i), noise((2 << 20) + 5)]),
  );
  const xxd = (...args) => execFileSync('xxd', [...args, path], { maxBuffer: 1 << 24 }).toString();
  expect((await nybble('dump', path)).out === xxd()).toBe(true);
  expect((await nybble('dump', path, '--at', '0x13', '--length', '1KiB')).out).toBe(xxd('-s19', '-l1024'));
  expect((await nybble('dump', path, '--base', '0xFFFFFFE8', '--length', 64)).out).toBe(
    xxd('-o0xFFFFFFE8', '-l64'),
  );
  const { out } = await nybble('dump', path, '--length', 300, '--color', 'always');
  expect([out.includes('\x1b['), out.replaceAll('\x1b', '').replace(/\[\d+m/g, '')]).toEqual([
    true,
    xxd('-l300'),
  ]);
});

test('swap changes the part that is named, and says what is left over', async () => {
  const { bytes, err } = await nybble('swap', file('a.bin', hex('AA 01020304 0506')), '--word', 4, '--at', 1);
  expect([bytes, err]).toEqual([hex('AA 04030201 0506'), 'nybble: warning: 2 bytes left over, unchanged.\n']);
  expect((await nybble('swap', file('a.hex', GAPPED), '--word', 2)).out).toMatch(
    /^:020000000201FB\n:020004000403F3\n/,
  );
});

test('a file is replaced only with --force, may be the input, and keeps its mode and its link', async () => {
  mkdirSync(pathOf('own'));
  const bytes = noise(2 << 20);
  const path = file('own/a.bin', bytes);
  const link = pathOf('own/link.bin');
  chmodSync(path, 0o640);
  symlinkSync(path, link);
  expect(await nybble('swap', path, '--word', 4, '-o', link)).toMatchObject({
    status: 2,
    err: expect.stringContaining('--force'),
  });
  expect((await nybble('decode', path, '--layout', 'u128 x[9999999];', '-o', link, '--force')).status).toBe(
    2,
  );
  expect(readFileSync(path).equals(bytes)).toBe(true);
  expect(await nybble('swap', path, '--word', 4, '-o', link, '--force')).toMatchObject({
    status: 0,
    out: '',
    err: '',
  });
  expect(readFileSync(path).equals(bytes.swap32())).toBe(true);
  expect([statSync(path).mode & 0o777, lstatSync(link).isSymbolicLink(), readdirSync(pathOf('own'))]).toEqual(
    [0o640, true, ['a.bin', 'link.bin']],
  );
});

test('convert goes by the output’s extension, and wants a fill for gaps', async () => {
  const image = file('a.hex', GAPPED);
  expect((await nybble('convert', image, '-o', pathOf('flat.bin'))).err).toContain('gap at 0x00000002');
  await nybble('convert', image, '--fill', 'FF', '-o', pathOf('flat.bin'));
  expect(readFileSync(pathOf('flat.bin'))).toEqual(hex('0102 FFFF 0304'));
  await nybble(
    'convert',
    pathOf('flat.bin'),
    '--base',
    '0x2000',
    '--family',
    'SAMD21',
    '-o',
    pathOf('flat.uf2'),
  );
  const uf2 = readFileSync(pathOf('flat.uf2'));
  expect([uf2.readUInt32LE(12), uf2.readUInt32LE(28)]).toEqual([0x2000, 0x68ed2b88]);
  expect(
    (await nybble('convert', pathOf('flat.bin'), '--to', 'hex', '--upper', '--separator', ':')).out,
  ).toBe('01:02:FF:FF:03:04');
});

test('decode gives records, and names what it assumed and what is amiss', async () => {
  const data = file('a.bin', hex('01 0200 03 0400 05'));
  const header = file('a.h', 'typedef struct FW_PACKED { uint8_t id == 1; uint16_t v; } a;');
  const table = await nybble('decode', data, '--layout', header, '--records', '--csv');
  expect(table.out).toBe('id,v\r\n1,2\r\n3,4\r\n');
  expect(table.err).toMatch(/a\.h, line 1, column 16: “FW_PACKED”.*1 byte left over/s);
  expect(
    JSON.parse((await nybble('decode', data, '--layout', '<BH', '--records', '--length', 6)).out),
  ).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect((await nybble('decode', data, '--layout', header, '--at', 3)).err).toMatch(/warning: id: /);
});

test('layout follows -I and -D, and gives a row for each name', async () => {
  mkdirSync(pathOf('include/net'), { recursive: true });
  file('include/net/types.h', 'typedef uint16_t port_t;');
  const header = file(
    'b.h',
    '#include <net/types.h>\ntypedef struct tag { char c : 3;\n#if WIDE\nport_t p;\n#endif\n} b;\nstruct bad { odd x; };\nstruct open { u8 n; u8 v[n]; };',
  );
  const args = ['layout', header, '-I', pathOf('include'), '-DWIDE'];
  const b = {
    size: 4,
    fields: [
      { name: 'c', offset: 0, size: 1, bitOffset: 0, bits: 3 },
      { name: 'p', offset: 2, size: 2 },
    ],
    warnings: [],
  };
  expect(JSON.parse((await nybble(...args, '--json')).out)).toEqual([
    { name: 'b', ...b },
    { name: 'tag', ...b },
    { name: 'bad', error: expect.stringContaining('line 7, column 14: “odd”') },
    { name: 'open', size: null, fields: [], warnings: [] },
  ]);
  expect((await nybble(...args, '--root', 'b')).out).toMatch(
    /^b \(also tag\): 4 bytes\n.* 1 +1 +\(padding\)\n/s,
  );
});

test('a Kaitai file finds its imports', async () => {
  file('part.ksy', 'meta: {id: part}\nseq: [{id: x, type: u1}]');
  const whole = file('whole.ksy', 'meta: {id: whole, imports: [part]}\nseq: [{id: one, type: part}]');
  expect(JSON.parse((await nybble('decode', file('a.bin', hex('07')), '--layout', whole)).out)).toEqual({
    one: { x: 7 },
  });
});

test.skipIf(!which('sha256sum'))(
  'checksum prints what sha256sum does, and goes on past a file that is missing',
  async () => {
    const paths = [file('a.hex', GAPPED), file('empty', ''), file('odd\\name\n', noise(2 << 20))];
    const { status, out } = await nybble('checksum', pathOf('missing'), ...paths, '--algorithm', 'sha256');
    expect([status, out]).toEqual([2, execFileSync('sha256sum', paths).toString()]);
  },
);

test('find gives addresses, also across blocks', async () => {
  const bytes = Buffer.alloc(3 << 20);
  for (const at of [5, (1 << 20) - 1, (3 << 20) - 3]) bytes.set([0xde, at & 255, 0xef], at);
  const path = file('a.bin', bytes);
  expect((await nybble('find', path, 'DE ?? EF')).out).toBe('0x00000005\n0x000FFFFF\n0x002FFFFD\n');
  expect(JSON.parse((await nybble('find', path, 'DE??EF', '--at', 'end-8', '--json')).out)).toEqual([
    { address: '0x002FFFFD', offset: 0x2ffffd, length: 3 },
  ]);
  expect(await nybble('find', path, 'CAFE', '--json')).toMatchObject({ status: 0, out: '[]\n' });
});

test('guess gives the first value’s offset', async () => {
  const bytes = Buffer.alloc(4002);
  for (let i = 0; i < 1000; i++) bytes.writeFloatBE(20 + Math.sin(i / 9), 2 + 4 * i);
  const path = file('a.bin', bytes);
  expect(JSON.parse((await nybble('guess', path, '--at', 400, '--json')).out)[0]).toMatchObject({
    type: 'f32',
    order: 'big',
    start: 402,
    end: 4002,
    count: 900,
  });
});

test('compare lists differences, and exits with 1', async () => {
  const bytes = noise(5000);
  const a = file('a.bin', bytes);
  const b = file('b.bin', Buffer.concat([bytes.subarray(0, 1000), hex('CAFE'), bytes.subarray(1000)]));
  expect(await nybble('compare', a, a, '--json')).toMatchObject({ status: 0, out: '[]\n' });
  expect(await nybble('compare', a, b, '--aligned')).toMatchObject({
    status: 1,
    out: '0x000003E8  2 bytes only in B: CA FE\n',
  });
});

test('help is a word too', async () => {
  expect(await nybble('help', 'swap')).toEqual(await nybble('swap', '--help'));
  expect(await nybble('help')).toEqual(await nybble('--help'));
});

test('decode reads nothing past --length', async () => {
  const data = file('a.bin', hex('FF 03 0A0B0C'));
  const decode = (layout, length) => nybble('decode', data, '-l', layout, '--at', 1, '--length', length);
  expect(await decode('u8 n; u8 v[n];', 3)).toMatchObject({ status: 2, out: '' });
  expect((await decode('u8 n; u8 v[n];', 4)).status).toBe(0);
  const far = 'meta: {id: far}\ninstances: {x: {pos: 3, type: u1}}';
  expect(JSON.parse((await decode(far, 3)).out)).toEqual({ x: { error: 'Needs 1 byte, and none is left.' } });
  expect(JSON.parse((await decode(far, 4)).out)).toEqual({ x: 12 });
});

test('decode writes CSV to a .csv file, unless JSON is asked for', async () => {
  const args = ['decode', file('a.bin', hex('0102')), '-l', 'u8 x;', '-f', '-o', pathOf('out.CSV')];
  await nybble(...args);
  expect(readFileSync(pathOf('out.CSV'), 'utf8')).toBe('x\r\n1\r\n2\r\n');
  await nybble(...args, '--json');
  expect(JSON.parse(readFileSync(pathOf('out.CSV'), 'utf8'))).toEqual({ x: 1 });
});

test('compare counts the start address', async () => {
  const started = (name, record) => file(name, `:020000000102FB\n${record}:00000001FF\n`);
  const a = started('a.hex', ':0400000500000100F6\n');
  const b = started('b.hex', ':0400000500000200F5\n');
  expect(await nybble('compare', a, b)).toMatchObject({
    status: 1,
    out: 'The start address differs: 0x00000100 -> 0x00000200\n',
  });
  const none = started('none.hex', '');
  expect(JSON.parse((await nybble('compare', a, none, '--json')).out)).toEqual([
    { kind: 'start address', a: null, b: null, length: 0, startA: '0x00000100', startB: null },
  ]);
  expect((await nybble('compare', a, b, '--length', 2)).status).toBe(0);
  for (const [path, format] of [
    [a, 'srec'],
    [none, 'srec'],
    [a, 'titxt'],
  ]) {
    const copy = file('copy.txt', (await nybble('convert', path, '--to', format)).out);
    expect(await nybble('compare', path, copy)).toMatchObject({ status: 0, out: '' });
  }
});

test('compare gives no offset outside a file, and warns where --aligned passes over addresses', async () => {
  const a = file('a.hex', ':020000000102FB\n:00000001FF\n');
  const b = file('b.hex', ':020004000102F7\n:00000001FF\n');
  expect(JSON.parse((await nybble('compare', a, b, '--json')).out)).toEqual([
    { kind: 'only in A', a: 0, b: null, length: 2 },
    { kind: 'only in B', a: null, b: 0, length: 2 },
  ]);
  expect((await nybble('compare', a, b, '--aligned')).err).toContain(
    'warning: A begins at 0x00000000 and B at 0x00000004',
  );
});

test('compare refuses a file of several images, unless it is told what to compare', async () => {
  const both = (name, byte) => file(name, uf2Of([...pages(RP2040, 0, 1, 1), ...pages(SAMD21, 0, 1, byte)]));
  const a = both('a.uf2', 2);
  const b = both('b.uf2', 3);
  expect(await nybble('compare', a, b)).toMatchObject({
    status: 2,
    err: expect.stringMatching(/^nybble: .*a\.uf2: It holds several images.*--image.*--from bytes\.\n$/),
  });
  expect(await nybble('compare', a, b, '--image', 'RP2040')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/This one is for RP2040.*, and the other for SAMD21/),
  });
  expect((await nybble('compare', a, b, '--image', 'SAMD21')).status).toBe(1);
  expect((await nybble('compare', a, b, '--from', 'bytes')).status).toBe(1);
  const one = file('one.hex', (await nybble('convert', a, '--image', 'SAMD21', '--to', 'ihex')).out);
  expect((await nybble('compare', a, one, '--image', 'SAMD21')).status).toBe(0);
});

test('convert says when a name tells no format, and how to fill a gap', async () => {
  const image = file('a.hex', GAPPED);
  const convert = (...args) => nybble('convert', image, '-f', ...args);
  expect((await convert('--fill', 'FF', '-o', pathOf('a.elf'))).err).toContain('plain bytes are written');
  expect(readFileSync(pathOf('a.elf'))).toEqual(hex('0102 FFFF 0304'));
  expect((await convert('--fill', 'FF', '-o', pathOf('a.bin'))).err).not.toContain('plain bytes');
  for (const format of ['binary', 'c']) expect((await convert('--to', format)).err).toContain('--fill FF');
});

test.each([
  ['s19', 0, 'S10500000102F7', false],
  ['s28', 0, 'S2060000000102F6', false],
  ['s37', 0, 'S307000000000102F5', false],
  ['s19', 0xfffe, 'S105FFFE0102FA', false],
  ['s19', 0x10000, 'S2060100000102F5', true],
])('.%s at address %i has the record %s', async (extension, base, record, warns) => {
  const wide = file('wide.srec', 'S307000000000102F5\nS70500000000FA\n');
  const target = pathOf(`out.${extension}`);
  const { err } = await nybble('convert', wide, '--base', base, '-f', '-o', target);
  expect([readFileSync(target, 'utf8').split('\n')[0], err.includes('do not fit')]).toEqual([record, warns]);
  expect((await nybble('convert', wide, '--base', base, '--to', extension)).out).toContain(record);
});

test('swap does not put binary in the place of text unasked', async () => {
  const text = '00000000: 0102 0304  ....\n';
  const dump = file('dump.txt', text);
  symlinkSync(dump, pathOf('dump-link.bin'));
  const swap = (...args) => nybble('swap', dump, '--from', 'text', '-w', 2, '-f', ...args);
  for (const target of [dump, pathOf('other.txt'), pathOf('dump-link.bin')])
    expect(await swap('-o', target)).toMatchObject({ status: 2, err: expect.stringContaining('--to') });
  expect(readFileSync(dump, 'utf8')).toBe(text);
  expect((await swap()).bytes).toEqual(hex('02010403'));
  await swap('-o', dump, '--to', 'xxd');
  expect(readFileSync(dump, 'utf8')).toMatch(/^00000000: 0201 0403 /);
});

test('layout fails on a faulty root, and names the includes that it did not find', async () => {
  const header = file(
    'c.h',
    '#include <stdint.h>\n#include "board.h"\nstruct good { u8 x; };\nstruct bad { odd x; };',
  );
  const note = expect.stringContaining('not found: board.h. -I');
  expect(await nybble('layout', header)).toMatchObject({ status: 0, err: note });
  expect(await nybble('decode', file('a.bin', 'x'), '-l', header, '--root', 'good')).toMatchObject({
    status: 0,
    err: note,
  });
  expect(await nybble('layout', header, '--root', 'bad')).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining('line 4, column 14: “odd”'),
  });
});

test.skipIf(!existsSync('/usr/include/elf.h'))('layout says that --all lists more', async () => {
  const args = ['layout', file('d.h', '#include <elf.h>\nstruct own { u8 x; };'), '-I', '/usr/include'];
  expect((await nybble(...args)).err).toMatch(/Add --all to list \d+ structs/);
  expect((await nybble(...args, '--all')).err).not.toContain('--all');
});

test.skipIf(!which('bash'))('bash completes subcommands, options and their values', async () => {
  const script = (await nybble('completion', 'bash')).out;
  const offered = (...words) =>
    execFileSync('bash', [
      '-c',
      `${script}\nCOMP_WORDS=(nybble "$@"); COMP_CWORD=$#; _nybble; echo "\${COMPREPLY[*]}"`,
      '-',
      ...words,
    ])
      .toString()
      .trim();
  expect([
    offered('sw'),
    offered('decode', '--rec'),
    offered('dump', '--from', 't'),
    offered('dump', 'a.b'),
  ]).toEqual(['swap', '--records', 'text', '']);
});
