import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { which } from '../../scripts/browser.js';
import { file, nybble, pathOf } from '../../test/command';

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
  expect(names).toEqual('dump swap convert decode layout checksum find guess compare completion'.split(' '));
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
  [['convert', 'A', '--from', 'text', '--reading', 'Morse'], 'has no reading “Morse”'],
  [['decode', 'A', '--layout', 'frame.h'], 'frame.h: There is no such file'],
  [['decode', 'A', '--layout', '<QQ'], 'Needs 8 bytes'],
  [['decode', 'A', '--layout', 'struct a { u8 x; };', '--root', 'b'], 'There is no struct “b”'],
  [['decode', 'A', '--layout', 'struct a { u8 x; }; struct b { port_handle_t p; };'], 'can be the root: a'],
  [['decode', 'A', '--layout', 'struct a { u8 x; };', '--array', 'x'], 'has no array “x”'],
  [['checksum', 'A', '--algorithm', 'sha999'], 'is not a checksum’s name'],
  [['find', 'A', 'hello'], '--kind text'],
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
  const bytes = noise(3 << 20);
  const path = file('own/a.bin', bytes);
  const link = pathOf('own/link.bin');
  chmodSync(path, 0o640);
  symlinkSync(path, link);
  expect(await nybble('swap', path, '--word', 4, '-o', link)).toMatchObject({
    status: 2,
    err: expect.stringContaining('--force'),
  });
  expect((await nybble('decode', path, '--layout', 'u8 x[9999999];', '-o', link, '--force')).status).toBe(2);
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
