// Where each format ends, loops of offsets, and the variants that real programs write.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join as joinPath } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { casePath, hasCases, readCase } from '../../../../test/cases';
import { jsonOf } from '../../../../test/layouts';
import { numpy } from '../../../../test/programs';
import { bytesReader } from '../../document/reader';
import { fitOf } from '../fit';
import { compileKaitai } from '../kaitai/compile';
import { overlay } from '../nodes';
import { describeField } from '../rows';
import { encodeLeaf } from '../write-back';
import { KNOWN_FORMATS, recognise } from './recognise';
import { builtInSource } from './sources';

const layouts = Object.fromEntries(
  await Promise.all(KNOWN_FORMATS.map(async ({ id }) => [id, compileKaitai(await builtInSource(id))])),
);
const folder = mkdtempSync(joinPath(tmpdir(), 'nybble-'));
afterAll(() => rmSync(folder, { recursive: true }));

const join = (...parts) => Buffer.concat(parts.flat(2).map((part) => Buffer.from(part, 'latin1')));
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
/** Integers, each as many bytes wide as its digit in `widths`. */
const be = (widths, ...values) =>
  join([...widths].map((width, i) => hex(values[i].toString(16).padStart(2 * width, '0'))));
const le = (widths, ...values) => join([...widths].map((width, i) => be(width, values[i]).reverse()));

/** The format that `bytes` start with, laid on them within a larger file. */
function open(bytes, after = '') {
  const file = new Uint8Array(join('before', bytes, after));
  return overlay(layouts[recognise(bytes, bytes.length).id], bytesReader(file), { start: 6 });
}

function verdictOn(root) {
  for (;;) {
    const fit = fitOf(root, undefined, () => []);
    if (!fit.isUnfinished) return fit.text;
  }
}

const python = (code) => execFileSync(numpy, ['-c', `import sys\nout = sys.stdout.buffer\n${code}`]);
const FOLLOWING = 'and now for something else'.repeat(200);

function expectToEndByItself(bytes) {
  const root = open(bytes, FOLLOWING);
  expect(verdictOn(root)).toMatch(/^No errors/);
  expect(root.size).toBe(bytes.length);
}

describe('a format within a larger file ends by itself', () => {
  const png = join('\x89PNG\r\n\x1a\n', be('4', 0), 'IEND', be('4', crc32('IEND')));
  const wavBody = join('fmt ', le('4224422', 16, 1, 1, 8000, 8000, 1, 8), 'data');

  test.each([
    ['PNG', png],
    ['JPEG', hex('ffd8 fffe 0004 6869 ffd9')],
    ['GIF', join('GIF89a', hex('0100 0100 00 00 00 3b'))],
    ['BMP with padding', join('BM', le('444', 32, 0, 26), le('42222', 12, 1, 1, 1, 24), 'rgb\0\0\0')],
    ['WAV with no last padding', join('RIFF', le('4', 39), 'WAVE', wavBody, le('4', 3), 'abc')],
    [
      'RF64',
      join('RF64\xff\xff\xff\xffWAVEds64', le('48884', 28, 76, 4, 4, 0), wavBody, '\xff\xff\xff\xffabcd'),
    ],
    ['gzip', gzipSync('hello')],
    ['gzip of three members', join(['a', 'bb', 'ccc'].map((text) => gzipSync(text)))],
  ])('%s', (_, bytes) => expectToEndByItself(bytes));

  test('and the verdict counts what follows', () =>
    expect(verdictOn(open(png, 'more'))).toMatch('4 bytes at the end are not covered by the layout.'));

  test
    .skipIf(!numpy)
    .each([
      'numpy.ones((2, 30, 4), ">i2")',
      'numpy.float32(1)',
      'numpy.ones((3, 0))',
      'numpy.array(["abc", "d"])',
      'numpy.array([1, 2], "M8[ns]")',
    ])('NumPy’s %s', (array) => expectToEndByItself(python(`import numpy\nnumpy.save(out, ${array})`)));

  test.each(['(2L, 3L)', '(2,3)', '( 2, 3, )'])('an array of shape %s', (shape) => {
    const header = `{'descr': '<u2', 'fortran_order': False, 'shape': ${shape}, }\n`;
    expectToEndByItself(join('\x93NUMPY', le('112', 1, 0, header.length), header, Buffer.alloc(12)));
  });

  test.skipIf(!numpy)('SQLite', () => {
    const path = joinPath(folder, 'a.db');
    python(`import sqlite3\nsqlite3.connect(${JSON.stringify(path)}).execute("create table t (a)")`);
    expectToEndByItself(readFileSync(path));
  });

  const SEQUENTIAL = /\.(png|jpg|gif|bmp|wav|npy|sqlite)$/;
  const samples = hasCases ? readdirSync(casePath('samples')).filter((name) => SEQUENTIAL.test(name)) : [];
  test.each(samples)('%s', (name) => expectToEndByItself(readCase(`samples/${name}`)));

  test('each member of a gzip file has its own checksum', () => {
    const { crc, more_members: more } = jsonOf(open(join(gzipSync('a'), gzipSync('b')), '\x1f\x8b'));
    expect([crc, more.map((member) => member.crc)]).toEqual([BigInt(crc32('a')), [BigInt(crc32('b'))]]);
  });

  test('a damaged deflate stream says that its end is assumed', () => {
    const root = open(gzipSync('hello').fill(0xff, 10, 11));
    expect(describeField(root.find('compressed')).note).toMatch('is a guess');
    expect(root.member('len_original')).toBe(5n);
  });
});

describe('offsets that loop', () => {
  const PAGE = 2 + 12 * 12 + 4;
  const entries = join(Array.from({ length: 12 }, (_, i) => le('2244', 256 + i, 4, 1, 1)));
  /** Each page leads to the one whose number is given for it. */
  const tiff = (links) =>
    join(
      'II*\0',
      le('4', 8),
      links.map((link) => join(le('2', 12), entries, le('4', 8 + PAGE * link))),
    );

  test.each([
    [[0], 'pages[0] leads back to itself, at offset 0x8'],
    [[1, 2, 1], 'pages[2] leads back to pages[1], at offset 0x9E'],
    [
      Array.from({ length: 2000 }, (_, i) => (i + 1) % 2000),
      'pages[1999] leads back to pages[0], at offset 0x8',
    ],
  ])('among a TIFF’s pages are named (%#)', (links, loop) =>
    expect(verdictOn(open(tiff(links)))).toBe(`The offsets loop: ${loop}.`),
  );

  test.each([330, 34665])('through the TIFF tag %i are named', (tag) =>
    expect(verdictOn(open(join('II*\0', le('4222444', 8, 1, tag, 4, 1, 8, 0))))).toMatch('the offsets loop'),
  );

  test('among logical partitions are named', () => {
    const sector = (...parts) => join(Buffer.concat([Buffer.alloc(446), ...parts], 510), '\x55\xaa');
    const extended = le('131344', 0, 0, 5, 0, 1, 2);
    const link = sector(Buffer.alloc(16), extended);
    expect(verdictOn(open(join(sector(extended), link, link)))).toMatch('the offsets loop');
  });
});

describe('names in a ZIP', () => {
  function zip(name, { flags = 0, extra = '', comment = '' } = {}) {
    const shared = le('222444422', 20, flags, 0, 0, 0, 0, 0, name.length, extra.length);
    const file = join('PK\x03\x04', shared, name, extra);
    const entry = join(
      'PK\x01\x02\x14\0',
      shared,
      le('22244', comment.length, 0, 0, 0, 0),
      name,
      extra,
      comment,
    );
    const end = le('2222442', 0, 0, 1, 1, entry.length, file.length, comment.length);
    return open(join(file, entry, 'PK\x05\x06', end, comment));
  }
  const first = (root, list = 'files') => root.member(list).element(0);

  test.each([
    ['caf\x82', 0, 'café', undefined],
    ['caf\xc3\xa9', 0x800, 'café', undefined],
    ['caf\xc3\xa9', 0, 'café', 'Read as UTF-8; in CP437 it is “caf├⌐”'],
  ])('%j with the flags %i', (stored, flags, text, note) => {
    const root = zip(stored, { flags, comment: stored });
    const { files, directory, end } = jsonOf(root);
    expect([files[0].name, directory[0].name, directory[0].comment, end.comment]).toEqual(
      Array(4).fill(text),
    );
    expect(describeField(first(root).find('name')).note).toBe(note);
  });

  test('are typed in their own encoding', () => {
    const typed = (flags, text) => Buffer.from(encodeLeaf(first(zip('ab', { flags })).find('name'), text));
    expect([typed(0, 'éa'), typed(0x800, 'é')]).toEqual([hex('8261'), hex('c3a9')]);
  });

  const unicode = join(le('2214', 0x7075, 8, 1, crc32('_')), Buffer.from('日'));
  const [times, zip64] = [le('221', 0x5455, 1, 0), le('2288', 1, 16, 0, 0)];

  test.each([[[unicode]], [[times, zip64, times, unicode, times]], [[unicode, zip64, times]]])(
    'show the Unicode name among any extra fields (%#)',
    (fields) => {
      const root = zip('_', { extra: join(fields) });
      expect(verdictOn(root)).toMatch(/^No errors/);
      for (const list of ['files', 'directory'])
        expect(describeField(first(root, list)).text).toBe('日 (also named _)');
    },
  );

  test.skipIf(!which('zip'))('are read as zip writes them, with or without a locale', () => {
    writeFileSync(joinPath(folder, 'naïve 日本.txt'), 'text');
    for (const LC_ALL of ['C', 'C.UTF-8']) {
      const options = { cwd: folder, env: { ...process.env, LC_ALL } };
      const root = open(execFileSync('zip', ['-q', '-', 'naïve 日本.txt'], options));
      expect(verdictOn(root)).toMatch(/^No errors/);
      expect(first(root).member('name')).toBe('naïve 日本.txt');
    }
  });
});

describe.each([le, be])('a pcap file whose packets end in an FCS (%#)', (int) => {
  const frame = hex(
    'ffffffffffff 000000000001 0800 45000000 00000000 40110000 0a000001 0a000002 0035003500080000',
  );
  const capture = (link, kept, sent) =>
    jsonOf(
      open(
        join(int('4224444', 0xa1b2c3d4, 2, 4, 0, 0, 99, link), int('4444', 0, 0, kept.length, sent), kept),
      ),
    );

  test('has its link type in the low bits', () => {
    const { link_type, len_fcs, packets } = capture(0x24000001, join(frame, '\x01\x02\x03\x04'), 46);
    expect([link_type, len_fcs, packets[0].frame.fcs]).toEqual(['ethernet', 4n, '01020304']);
    expect(packets[0].frame.ip.v4.payload).toEqual({ udp: expect.objectContaining({ source_port: 53n }) });
  });

  test('has none in a packet that was cut, or without the bit that says so', () => {
    expect(capture(0x24000001, frame, 99).packets[0].frame.fcs).toBeUndefined();
    expect(capture(0x20000001, frame, 42).packets[0].frame.fcs).toBeUndefined();
  });
});

function expectRelocationsOfReadelf(path) {
  const listed = execFileSync('readelf', ['-rW', path])
    .toString()
    .matchAll(/^([\da-f]+) +([\da-f]+) R_/gm);
  const ours = jsonOf(open(readFileSync(path))).sections.flatMap(({ body }) => body?.relocations ?? []);
  expect(ours.length).toBeGreaterThan(0);
  expect(ours.map(({ address, info }) => [address, info])).toEqual(
    Array.from(listed, (row) => row.slice(1).map((digits) => BigInt(`0x${digits}`))),
  );
  return ours;
}

const clang = which('clang') ?? which('clang-14');

test.skipIf(!clang || !which('readelf')).each(['mips64el', 'mips64', 'mipsel', 'x86_64'])(
  'relocations for %s are those of readelf',
  (machine) => {
    const path = joinPath(folder, `${machine}.o`);
    execFileSync(clang, [`--target=${machine}-linux-gnu`, '-fPIC', '-xc', '-c', '-', '-o', path], {
      input: 'extern int x; int f(void); int main(void) { return x + f(); }',
    });
    expectRelocationsOfReadelf(path);
  },
);

describe.skipIf(!hasCases)('the reported files', () => {
  const read = (name) => jsonOf(open(readCase(`reported/${name}`)));

  test('cp437.zip', () => expect(read('cp437.zip').files[0].name).toBe('café.txt'));

  test('trail-1f.gz', () =>
    expect(read('trail-1f.gz')).toMatchObject({ crc: BigInt(crc32('hello')), len_original: 5n }));

  test('fcs.pcap', () =>
    expect(read('fcs.pcap')).toMatchObject({
      link_type: 'ethernet',
      packets: [{ frame: { ip: { v4: { payload: { udp: { destination_port: 53n } } } }, fcs: '00000000' } }],
    }));

  test.skipIf(!which('readelf'))('mips64el-linux-gnu.o', () =>
    expect(expectRelocationsOfReadelf(casePath('reported/mips64el-linux-gnu.o'))[0].symbol).toBe(2n),
  );
});
