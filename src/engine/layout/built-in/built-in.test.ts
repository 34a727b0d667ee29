import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { crc32, deflateSync, gzipSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { casePath, hasCases, readCase } from '../../../../test/cases';
import { numpy } from '../../../../test/programs';
import { bytesReader } from '../../document/reader';
import { InputError } from '../../values/input-error';
import { inspect } from '../inspection';
import { toJson } from '../json';
import { compileKaitai } from '../kaitai/compile';
import { overlay, pathName } from '../nodes';
import { overruns } from '../overrun';
import { numbersIn } from '../rows';
import { Tagged } from '../value';
import { KNOWN_FORMATS, MAGIC_BYTES, recognise } from './recognise';
import { builtInSource } from './sources';

const layouts = Object.fromEntries(
  await Promise.all(KNOWN_FORMATS.map(async ({ id }) => [id, compileKaitai(await builtInSource(id))])),
);

const idOf = (bytes) => recognise(bytes.subarray(0, MAGIC_BYTES), bytes.length)?.id;
const open = (bytes, id = idOf(bytes)) => overlay(layouts[id], bytesReader(new Uint8Array(bytes)));

/** The value at a path like "chunks.0.type", with numbers as numbers and bytes as Latin-1 text. */
function at(root, path) {
  const step = (node, name) => (/^\d/.test(name) ? node.element(Number(name)) : node.member(name));
  const found = path.split('.').reduce(step, root);
  const value = found instanceof Tagged ? found.number : found;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('latin1');
  return typeof value === 'bigint' ? Number(value) : value;
}

const valuesAt = (root, paths) =>
  Object.fromEntries(Object.keys(paths).map((path) => [path, at(root, path)]));

function each(root, path, names) {
  const list = at(root, path);
  return Array.from({ length: list.count }, (_, i) => names.map((name) => at(list.element(i), name)));
}

function inspected(root) {
  const deadline = performance.now() + 10_000;
  for (;;) {
    const state = inspect(root);
    if (state.end) return state;
    if (performance.now() > deadline) throw new Error('The inspection does not end.');
  }
}

/** Every field can be read, and so can every summary. */
function expectWhole(root) {
  const { fault, end } = inspected(root);
  expect(fault && `${pathName(fault.node)}: ${fault.message}`).toBeUndefined();
  expect(end).toBe('whole');
  JSON.parse(
    [...toJson(root, (node) => node.type.summary && node.evaluateWithin(node.type.summary))].join(''),
  );
}

const run = (program, args, input) => execFileSync(program, args, { input, stdio: 'pipe' });

function has(program, flag) {
  try {
    return Boolean(run(program, [flag]));
  } catch {
    return false;
  }
}

const join = (...parts) => Buffer.concat(parts.flat(3).map((part) => Buffer.from(part, 'latin1')));
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const zeros = (count) => Buffer.alloc(count);
const padded = (part, size) => Buffer.concat([join(part)], size);

/** Integers, each as many bytes wide as its digit in `widths`. */
function be(widths, ...values) {
  return join([...widths].map((width, i) => hex(values[i].toString(16).padStart(2 * width, '0'))));
}
const le = (widths, ...values) => join([...widths].map((width, i) => be(width, values[i]).reverse()));

function pngChunk(type, body = '') {
  return join(be('4', body.length), type, body, be('4', crc32(join(type, body))));
}

const png = join(
  '\x89PNG\r\n\x1a\n',
  pngChunk('IHDR', be('4411111', 2, 1, 8, 0, 0, 0, 0)),
  pngChunk('zTXt', join('Title\0\0', deflateSync('packed'))),
  pngChunk('IDAT', deflateSync(hex('000102'))),
  pngChunk('IEND'),
);

const jpeg = join(
  hex('ffd8 ffff fffe 0004 6869 ffc2 000b 08 0002 0003 01 011100'),
  hex('ffda 0008 01 0100 000000 12 ff00 34 ffd0 56 ff'),
  hex('ffda 0008 01 0100 013f00 78 ffd9'),
);

const gif = join(
  'GIF89a',
  hex('0300 0200 00 00 00 21ff0b'),
  'NETSCAPE2.0',
  hex('03010000 00 21fe00 21f904 04 0a00 00 00 2c 0000 0000 0300 0200 80 000000 ffffff 02 0144 0155 00 3b'),
);

const bmp = (header, table, pixels) =>
  join('BM', le('444', 0, 0, 14 + header.length + table.length), header, table, pixels);

/** Each page has a width and one strip. */
function tiff(int, word, pages, lastLink = 0) {
  const order = int === le ? 'II' : 'MM';
  const head = join(order, word === 4 ? int('24', 42, 12) : int('2228', 43, 8, 0, 20), 'data');
  const entry = (tag, value) => join(int(`22${word}`, tag, 3, 1), padded(int('2', value), word));
  const body = join(int(word === 4 ? '2' : '8', 3), entry(256, 4), entry(273, 2 * word), entry(279, 4));
  const link = (i) => (i === pages ? lastLink : head.length + i * (body.length + word));
  return join(
    head,
    Array.from({ length: pages }, (_, i) => join(body, int(`${word}`, link(i + 1)))),
  );
}

const riffChunk = (int, id, body) => join(id, int('4', body.length), body, zeros(body.length % 2));

function wav(int, format, samples) {
  const chunks = join(
    riffChunk(int, 'JUNK', 'odd'),
    riffChunk(int, 'fmt ', format),
    riffChunk(int, 'data', samples),
    riffChunk(int, 'LIST', join('INFO', riffChunk(int, 'INAM', 'Song\0'))),
  );
  return riffChunk(int, int === le ? 'RIFF' : 'RIFX', join('WAVE', chunks));
}

const rf64Head = (size) =>
  join(
    'RF64\xff\xff\xff\xffWAVE',
    riffChunk(le, 'ds64', le('8884', size + 72, size, size / 4, 0)),
    riffChunk(le, 'fmt ', le('224422', 1, 2, 8000, 32000, 4, 16)),
    'data\xff\xff\xff\xff',
  );

/** Stored files whose local headers give no lengths. */
function streamedZip({ signature = 'PK\x07\x08', widths = '444', comment = '', isReversed = false }) {
  let files = zeros(0);
  const entries = Object.entries({ a: 'one PK\x07\x08', b: 'second' }).map(([name, data]) => {
    const [offset, sums] = [files.length, [crc32(data), data.length, data.length]];
    const shared = (values) => le('222444422', 20, 8, 0, 0, ...values, 1, 0);
    files = join(files, 'PK\x03\x04', shared([0, 0, 0]), name, data, signature, le(widths, ...sums));
    return join('PK\x01\x02\x14\x03', shared(sums), le('22244', 0, 0, 0, 0, offset), name);
  });
  const directory = join(isReversed ? entries.reverse() : entries);
  const end = le('2222442', 0, 0, 2, 2, directory.length, files.length, comment.length);
  return join(files, directory, 'PK\x05\x06', end, comment);
}

/** With `isExtended`, the count of sections and the index of their names are in section 0. */
function elf(int, w, isExtended = false) {
  const names = '\0.strtab\0.symtab\0main\0';
  const symbol =
    w === 8 ? int('411288', 17, 0x12, 0, 1, 0x1000, 5) : int('444112', 17, 0x1000, 5, 0x12, 0, 1);
  const section = (name, type, offset, size, link) =>
    int(`44${w}${w}${w}${w}44${w}${w}`, name, type, 0, 0, offset, size, link, 0, 0, 0);
  const counts = isExtended ? [0, 0xffff] : [3, 1];
  const header = int(
    `224${w}${w}${w}4222222`,
    1,
    8,
    1,
    0,
    0,
    128,
    0,
    40 + 3 * w,
    0,
    0,
    16 + 6 * w,
    ...counts,
  );
  return join(
    padded([padded(['\x7fELF', be('111', w / 4, int === le ? 1 : 2, 1)], 16), header], 64),
    padded(names, 32),
    padded(symbol, 32),
    isExtended ? section(0, 0, 0, 3, 1) : section(0, 0, 0, 0, 0),
    section(1, 3, 64, names.length, 0),
    section(9, 2, 96, symbol.length, 1),
  );
}

function pe(w) {
  const optional = join(
    le('21144444', w === 8 ? 0x20b : 0x10b, 14, 0, 4, 0, 0, 0x1000, 0x1000),
    w === 8 ? le('8', 0x140000000) : le('44', 0, 0x400000),
    le('44222222444422', 4096, 512, 6, 0, 0, 0, 6, 0, 0, 8192, 512, 0, 3, 0),
    le(`${w}${w}${w}${w}44`, 1, 2, 3, 4, 0, 16),
    padded(le('4444', 0, 0, 0x1002, 40), 128),
  );
  const header = le('2244422', w === 8 ? 0x8664 : 0x14c, 1, 0, 0, 0, optional.length, 2);
  const section = join('.text\0\0\0', le('444444224', 4, 0x1000, 4, 512, 0, 0, 0, 0, 0x60000020));
  return join(
    padded([padded('MZ', 60), le('4', 72), 'DOS stubPE\0\0', header, optional, section], 512),
    'code',
  );
}

const MACS = hex('020000000001 020000000002');
const tcpFrame = join(
  MACS,
  hex('8100 0007 0800 46000032 0001 4000 4006 0000 0a000001 0a000002 01010100'),
  hex('0050 c000 00000001 00000002 6012 ffff 0000 0000 020405b4'),
  'hi\0\0',
);
const udpFrame = join(MACS, hex('86dd 60000005 000a 11 40'), zeros(32), hex('0035 c001 000a 0000'), 'yo');

function pcap(int, magic, frames, link = 1) {
  const packets = frames.map((frame) => join(int('4444', 9, 5, frame.length, 99), frame));
  return join(int('4224444', magic, 2, 4, 0, 0, 65535, link), packets);
}

function pcapng(int) {
  const block = (type, ...parts) => {
    const length = int('4', join(parts).length + 12);
    return join(int('4', type), length, parts, length);
  };
  return join(
    block(0x0a0d0d0a, int('4228', 0x1a2b3c4d, 1, 0, 2n ** 64n - 1n)),
    block(1, int('22422', 1, 0, 0, 2, 3), 'en0\0', zeros(4)),
    block(6, int('44444', 0, 1, 2, 5, 60), 'hello\0\0\0', int('22', 1, 2), 'ok\0\0'),
    block(3, int('4', 60), 'cut!'),
  );
}

const sqlite = (stored, size) =>
  padded(['SQLite format 3\0', be('211111144', stored, 1, 1, 0, 64, 32, 32, 1, 3)], 3 * size);

function npy(version, descr) {
  const header = `{'shape': (2, 4), 'descr': ${descr}, 'fortran_order': False}\n`;
  return join('\x93NUMPY', le(version === 1 ? '112' : '114', version, 0, header.length), header, zeros(32));
}

function bootSector(...partitions) {
  const entries = partitions.map(([type, first, count]) => le('131344', 0, 0, type, 0, first, count));
  return join(padded([zeros(446), entries], 510), '\x55\xaa');
}

const mbr = join(
  bootSector([0x83, 1, 1], [0x05, 2, 4]),
  zeros(512),
  bootSector([0x07, 1, 1], [0x05, 2, 2]),
  zeros(512),
  bootSector([0x82, 1, 1]),
  zeros(512),
);

function gpt(sector) {
  const name = Buffer.from('Système', 'utf16le');
  const entries = padded(
    [hex('28732ac1 1ff8 d211 ba4b 00a0c93ec93b'), zeros(16), le('888', 3, 3, 0), name],
    512,
  );
  const header = (own, other, table) =>
    join('EFI PART', le('44448888888444', 0x10000, 92, 0, 0, own, other, 3, 3, 1, 2, table, 4, 128, 0));
  const sectors = [bootSector([0xee, 1, 5]), header(1, 5, 2), entries, 'data', entries, header(5, 1, 4)];
  return join(sectors.map((part) => padded(part, sector)));
}

const ORDERS = Object.entries({ little: le, big: be });
const IN_ZIP = {
  'files.0.data': 'one PK\x07\x08',
  'files.1.data': 'second',
  'files.1.descriptor.len_original': 6,
};

/** A format, what is special about the file, its bytes, and values that it holds. */
// biome-ignore format: a table
const BUILT = [
  ['png', 'compressed text', png, { 'chunks.0.body.width': 2, 'chunks.1.body.content': 'packed' }],
  ['jpeg', 'two scans, restarts and fill', jpeg, { 'segments.size': 6, 'segments.1.body.text': 'hi', 'segments.2.body.width': 3, 'segments.4.coded_data.0.data': 'x' }],
  ['gif', 'an animation', gif, { 'blocks.0.extension.body.text': 'NETSCAPE2.0', 'blocks.2.extension.body.delay': 10, 'blocks.3.image.palette.1.red': 255, 'blocks.3.image.pieces.size': 3 }],
  ['bmp', 'a core header', bmp(le('42222', 12, 2, 1, 1, 1), hex('000000 010203'), 'rows'), { 'palette.1.red': 3, pixels: 'rows' }],
  ['bmp', 'bit fields', bmp(le('44422444444', 40, 2, 1, 1, 16, 3, 0, 0, 0, 0, 0), le('444', 0xf800, 0x7e0, 0x1f), 'rows'), { 'masks.1': 0x7e0, pixels: 'rows' }],
  ['bmp', 'run lengths and a short palette', bmp(le('44422444444', 40, 9, 9, 1, 8, 1, 2, 0, 0, 0, 0), zeros(8), '\0\x01'), { 'palette.size': 2, pixels: '\0\x01' }],
  ...ORDERS.flatMap(([order, int]) => [
    ...[4, 8].flatMap((word) => [
      ['tiff', `${order}, ${8 * word} bits`, tiff(int, word, 2), { 'pages.size': 2, 'pages.1.directory.entries.2.pieces.0.data': 'data' }],
      ['elf', `${order}, ${8 * word} bits`, elf(int, word), { 'sections.2.name': '.symtab', 'sections.2.body.symbols.0.name': 'main', 'sections.2.body.symbols.0.value': 0x1000 }],
    ]),
    ['wav', `${order}, odd sizes`, wav(int, int('224422', 1, 1, 8000, 8000, 1, 8), 'abc'), { 'chunks.0.samples': 'abc', 'chunks.1.body.tags.0.text': 'Song' }],
    ...[0xa1b2c3d4, 0xa1b23c4d].map((magic) => ['pcap', `${order}, ${magic.toString(16)}`, pcap(int, magic, [tcpFrame, udpFrame]), {
      magic,
      'packets.0.frame.ethernet.vlan.id': 7, 'packets.0.frame.ip.v4.payload.tcp.source_port': 80, 'packets.0.frame.ip.v4.payload.data': 'hi', 'packets.0.frame.rest': '\0\0',
      'packets.1.frame.ip.flow_label': 5, 'packets.1.frame.ip.v6.payload.udp.source_port': 53, 'packets.1.frame.ip.v6.payload.data': 'yo',
    }]),
    ['pcapng', order, pcapng(int), { 'blocks.1.body.options.0.value.text': 'en0', 'blocks.2.body.data': 'hello', 'blocks.2.body.options.0.value.text': 'ok', 'blocks.3.body.data': 'cut!' }],
  ]),
  ['pcap', 'raw IP', pcap(le, 0xa1b2c3d4, [udpFrame.subarray(14)], 101), { 'packets.0.frame.ip.v6.payload.data': 'yo' }],
  ['pcap', 'Linux cooked', pcap(le, 0xa1b2c3d4, [join(zeros(2), udpFrame)], 113), { 'packets.0.frame.ip.v6.payload.data': 'yo' }],
  ['elf', 'extended counts', elf(le, 8, true), { 'sections.size': 3, 'sections.2.name': '.symtab' }],
  ['wav', 'RF64', join(rf64Head(4), 'abcd'), { 'chunks.0.samples': 'abcd' }],
  ['zip', 'streamed', streamedZip({}), IN_ZIP],
  ['zip', 'wide descriptors', streamedZip({ widths: '488' }), IN_ZIP],
  ['zip', 'descriptors without signatures', streamedZip({ signature: '' }), IN_ZIP],
  ['zip', 'a directory in another order', streamedZip({ isReversed: true }), IN_ZIP],
  ['zip', 'a comment', streamedZip({ comment: 'Packed, PK' }), { ...IN_ZIP, 'end.comment': 'Packed, PK' }],
  ['zip', 'bytes after the end', join(streamedZip({}), zeros(9)), IN_ZIP],
  ['zip', 'empty', padded('PK\x05\x06', 22), { num_entries: 0 }],
  ['gzip', 'from zlib', gzipSync('hello'), { crc: crc32('hello'), len_original: 5 }],
  ['gzip', 'every optional field', join(hex('1f8b 08 1e 01000000 00 03 0200'), 'xya.txt\0note\0', hex('3412 0300'), zeros(8)), { extra: 'xy', name: 'a.txt', comment: 'note', header_crc: 0x1234, compressed: '\x03\0' }],
  ['pe', 'PE32', pe(4), { 'optional_header.image_base': 0x400000, 'optional_header.directories.1.rva': 0x1002, 'sections.0.body': 'code' }],
  ['pe', 'PE32+', pe(8), { 'optional_header.image_base': 0x140000000, 'optional_header.directories.1.rva': 0x1002, 'sections.0.name': '.text' }],
  ['sqlite', 'small pages', sqlite(512, 512), { 'header.num_pages': 3, 'pages.size': 2 }],
  ['sqlite', 'the largest pages', sqlite(1, 65536), { 'pages.size': 2 }],
  ...[1, 2, 3].map((version) => ['npy', `version ${version}`, npy(version, "'<f4'"), { 'element.descr': '<f4', data: '\0'.repeat(32) }]),
  ['mbr', 'logical partitions', mbr, { 'partitions.1.logical.partition.ofs_data': 3 * 512, 'partitions.1.logical.next.logical.partition.ofs_data': 5 * 512 }],
  ['mbr', 'the sector alone', mbr.subarray(0, 512), { 'partitions.0.type': 0x83, 'partitions.1.num_sectors': 4 }],
  ...[512, 4096].map((size) => ['gpt', `sectors of ${size}`, gpt(size), { 'partitions.0.name': 'Système', 'partitions.0.kind': 0xc12a7328, 'partitions.0.data': 'data'.padEnd(size, '\0'), 'backup_header.own_sector': 5 }]),
];

function expectToSurviveDamage(bytes, numRuns) {
  const id = idOf(bytes);
  // Most structure lies near an end of a file.
  const place = fc.oneof(
    fc.nat(bytes.length - 1),
    fc.integer({ min: -Math.min(bytes.length, 128), max: 127 }),
  );
  const change = fc.tuple(place, fc.oneof(fc.constantFrom(0, 1, 0x7f, 0xff), fc.nat(255)));
  const cut = fc.option(fc.nat(bytes.length), { nil: undefined, freq: 2 });
  const property = fc.property(fc.array(change, { maxLength: 6 }), cut, (changes, length) => {
    const damaged = new Uint8Array(bytes);
    for (const [offset, value] of changes) damaged[(offset + bytes.length) % bytes.length] = value;
    const root = open(damaged.subarray(0, length), id);
    inspected(root);
    try {
      for (const _ of toJson(root));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { numRuns });
}

describe('the sources', () => {
  test('are those of the known formats, under the same titles', async () => {
    const files = readdirSync(new URL('.', import.meta.url)).filter((name) => name.endsWith('.ksy'));
    expect(files.sort()).toEqual(KNOWN_FORMATS.map(({ id }) => `${id}.ksy`).sort());
    for (const { id, title } of KNOWN_FORMATS) {
      expect(await builtInSource(id)).toContain(`id: ${id}\n  title: ${title}\n`);
      expect(layouts[id].warnings ?? []).toEqual([]);
      expect(BUILT.map(([built]) => built)).toContain(id);
    }
    await expect(builtInSource('other')).rejects.toThrow(InputError);
  });
});

describe.each(BUILT)('%s: %s', (id, _, bytes, values) => {
  test('overruns a selection of two bytes, and not one of the whole file', () => {
    const reader = bytesReader(new Uint8Array(join(bytes, zeros(100))));
    expect([2, bytes.length].map((length) => overruns(overlay(layouts[id], reader, { length })))).toEqual([
      true,
      false,
    ]);
  });

  test('is recognised and read', () => {
    expect(idOf(bytes)).toBe(id);
    expectWhole(open(bytes));
    expect(valuesAt(open(bytes), values)).toEqual(values);
  });

  test('survives damage', () => expectToSurviveDamage(bytes, 20));
});

describe('faults', () => {
  const faultIn = (bytes) => pathName(inspected(open(bytes)).fault.node);

  test('a wrong CRC in a PNG is marked, and the rest is read', () => {
    const wrong = Buffer.from(png).fill(9, 19, 20);
    expect(faultIn(wrong)).toBe('chunks[0].crc');
    expect(at(open(wrong), 'chunks.last.type')).toBe('IEND');
  });

  test('a ZIP without its directory still shows its files', () => {
    const cut = streamedZip({}).subarray(0, 36);
    expect(at(open(cut), 'files.0.data')).toBe('one P');
    expect(faultIn(cut)).toBe('end.signature');
  });

  test('a packet may be cut anywhere by the snap length', () => {
    const cuts = [tcpFrame, udpFrame].flatMap((frame) => Array.from(frame, (_, i) => frame.subarray(0, i)));
    for (const link of [1, 101, 113]) expectWhole(open(pcap(le, 0xa1b2c3d4, cuts, link)));
  });

  test('the JSON of a TIFF that claims a million strips is refused soon', () => {
    const damaged = tiff(le, 4, 2);
    for (const [offset, value] of [
      [81, 124],
      [44, 14],
      [15, 170],
      [70, 201],
      [75, 127],
      [33, 122],
    ])
      damaged[offset] = value;
    expect(() => [...toJson(open(damaged, 'tiff'))]).toThrow('more structs than the data could hold');
  });

  test('a TIFF may have many pages, and a loop of them ends', () => {
    const root = open(tiff(le, 4, 500));
    expect(at(root, 'pages.size')).toBe(500);
    expect(at(root, 'pages.250.directory.num_entries')).toBe(3);
    expect(() => at(open(tiff(le, 4, 2, 12)), 'pages.size')).toThrow(InputError);
  });
});

describe('the number view', () => {
  const guid = hex('0000 1000 800000aa00389b71');

  test.each([
    [le, le('224422', 1, 1, 8000, 8000, 1, 8), { type: 'u8', order: 'little', channels: 1 }],
    [be, be('224422', 1, 2, 8000, 48000, 6, 20), { type: 'i24', order: 'big', channels: 2 }],
    [
      le,
      join(le('2244222244', 0xfffe, 3, 8000, 192000, 24, 64, 22, 64, 7, 3), guid),
      { type: 'f64', order: 'little', channels: 3 },
    ],
    [le, le('224422', 7, 1, 8000, 8000, 1, 8), undefined],
  ])('gets the samples of a WAV (%#)', (int, format, numbers) => {
    const root = open(wav(int, format, zeros(24)));
    expectWhole(root);
    expect(numbersIn(at(root, 'chunks.0').find('samples'))).toEqual(numbers);
  });

  test.each([
    ["'|b1'", { type: 'u8', order: 'little', channels: 1 }],
    ["'>i2'", { type: 'i16', order: 'big', channels: 1 }],
    ["'<c16'", { type: 'f64', order: 'little', channels: 2 }],
    ["'<M8[ns]'", { type: 'i64', order: 'little', channels: 1 }],
    ["'<U4'", undefined],
    ["[('af4', '<f4')]", undefined],
  ])('gets an array of %s', (descr, numbers) => {
    const root = open(join(npy(1, descr), zeros(96)));
    expectWhole(root);
    expect(numbersIn(root.find('data'))).toEqual(numbers);
  });
});

describe('a file of over 4 GiB', () => {
  const SIZE = 5 * 2 ** 30;
  const local = join('PK\x03\x04', le('222444422', 45, 0, 0, 0, 0, 0xffffffff, 0xffffffff, 1, 20), 'a');

  test.each([
    ['wav', rf64Head(SIZE), (root) => at(root, 'chunks.0').find('samples').size, SIZE],
    [
      'zip',
      join(local, le('2288', 1, 16, SIZE, SIZE)),
      (root) => at(root, 'files.0').find('data').size,
      SIZE,
    ],
    ['npy', npy(2, "'<f8'"), (root) => numbersIn(root.find('data')).type, 'f64'],
    ['gzip', gzipSync(''), (root) => at(root, 'crc'), 0],
    ['pcap', pcap(be, 0xa1b2c3d4, [udpFrame]), (root) => at(root, 'packets.20.len_frame'), 0],
    ['sqlite', sqlite(512, 512), (root) => at(root, 'pages.20').length, 512],
    ['mbr', bootSector([0x83, 1, SIZE / 512]), (root) => at(root, 'partitions.0').find('data').size, SIZE],
  ])('shows its start with little read: %s', (id, head, ask, answer) => {
    let total = 0;
    const read = (start, length) => {
      total += length;
      if (total > 1 << 20) throw new Error('Too much is read.');
      return padded(head.subarray(start, start + length), Math.min(length, SIZE + head.length - start));
    };
    expect(ask(overlay(layouts[id], { length: SIZE + head.length, read }))).toBe(answer);
  });
});

describe('recognition', () => {
  const noise = (seed) => createHash('shake128', { outputLength: MAGIC_BYTES }).update(`${seed}`).digest();

  test('claims no random data, even with a weak magic', () => {
    for (let seed = 0; seed < 500; seed++) {
      const bytes = noise(seed);
      const marked = [join('BM', bytes), join('MZ', bytes), join(bytes.subarray(0, 510), '\x55\xaa')];
      expect([bytes, ...marked].map(idOf).filter(Boolean)).toEqual([]);
    }
  });

  test.each([
    '',
    'BM',
    'MZ',
    'BMW makes cars. ',
    'MZ is Mozambique. ',
    'GIF files ',
    'PK ',
    'II* ',
    'RIFF raff ',
  ])('claims no text: %j', (text) =>
    expect([text, text.repeat(500)].map((part) => idOf(join(part)))).toEqual([undefined, undefined]),
  );

  test('takes no FAT boot sector for an MBR', () => {
    const head = join(hex('eb3c90'), 'MSDOS5.0', le('21212212', 512, 1, 1, 2, 224, 2880, 0xf0, 9));
    const withText = join(zeros(430), 'Disk error. Press any key to restart'.padEnd(80), '\x55\xaa');
    for (const sector of [bootSector(), bootSector([1, 0, 2880]), withText])
      expect(idOf(join(head, sector.subarray(head.length)))).toBeUndefined();
  });
});

describe.skipIf(!numpy)('files that Python writes', () => {
  const written = (code) =>
    run(numpy, ['-c', `import sys, io, zipfile, numpy\nout = sys.stdout.buffer\n${code}`]);

  test.each([
    ['to a pipe', 'out', 'False'],
    ['to a pipe, as ZIP64', 'out', 'True'],
    ['to a file, as ZIP64', 'kept', 'True'],
  ])('a ZIP %s', (_, target, isWide) => {
    const root = open(
      written(`kept = io.BytesIO()
with zipfile.ZipFile(${target}, 'w', zipfile.ZIP_DEFLATED) as z:
  z.comment = b'P' * 300
  for name in ['é', 'b']:
    with z.open(name, 'w', force_zip64=${isWide}) as f: f.write(name.encode() * 9)
out.write(kept.getvalue())`),
    );
    expectWhole(root);
    const files = each(root, 'files', ['name', 'data']);
    expect(files.map(([name, data]) => [name, `${inflateRawSync(join(data))}`])).toEqual(
      ['é', 'b'].map((name) => [name, name.repeat(9)]),
    );
  });

  test('an array of version 3', () => {
    const root = open(written("numpy.lib.format.write_array(out, numpy.ones(3, '>c8'), version=(3, 0))"));
    expectWhole(root);
    expect(numbersIn(root.find('data'))).toEqual({ type: 'f32', order: 'big', channels: 2 });
    expect(root.find('data').size).toBe(24);
  });
});

describe.skipIf(!hasCases)('the samples', () => {
  const ALIASES = { jpg: 'jpeg', exe: 'pe', mips: 'elf' };
  const names = hasCases ? readdirSync(casePath('samples')).filter((name) => /\.(?!md$)/.test(name)) : [];
  const formatOf = (name) => ALIASES[name.split('.').at(-1)] ?? name.split('.').at(-1);
  const named = (...ids) => names.filter((name) => ids.includes(formatOf(name)));
  const bytesOf = (name) => readCase(`samples/${name}`);
  const output = (program, args, name) => run(program, [...args, casePath(`samples/${name}`)]).toString();

  test.each(names)('%s is recognised and read to its end', (name) => {
    const bytes = bytesOf(name);
    const root = open(bytes);
    expect(idOf(bytes)).toBe(formatOf(name));
    expectWhole(root);
    // The parts of these lie where offsets say. The others are one sequence.
    if (!['elf', 'pe', 'tiff', 'zip'].includes(formatOf(name))) expect(root.size).toBe(bytes.length);
  });

  test.each(names)('%s survives damage', (name) => expectToSurviveDamage(bytesOf(name), 12));

  /** What `file` should say, going by the layout. */
  const PHRASES = {
    png: (get) => [
      `${get('chunks.0.body.width')} x ${get('chunks.0.body.height')}, ${get('chunks.0.body.bit_depth')}-bit`,
    ],
    gif: (get) => [`version ${get('version')}, ${get('width')} x ${get('height')}`],
    bmp: (get) => [
      `${get('header.width')} x ${get('header.height')} x ${get('header.bits_per_pixel')}`,
      `bits offset ${get('ofs_pixels')}`,
    ],
    jpeg(get, root) {
      const frame = each(root, 'segments', ['marker']).findIndex(([marker]) => marker === 0xc0);
      const body = `segments.${frame}.body`;
      return frame < 0 ? [] : [`${get(`${body}.width`)}x${get(`${body}.height`)}`];
    },
    tiff(get, root) {
      const entries = 'pages.0.directory.entries';
      const tags = each(root, entries, ['tag']).flat();
      const value = (tag, field) => get(`${entries}.${tags.indexOf(tag)}.${field}`);
      const [width, height] = [256, 257].map((tag) => value(tag, 'values.0'));
      return [
        `direntries=${tags.length}`,
        `width=${width}`,
        `height=${height}`,
        `name=${value(269, 'text')}`,
      ];
    },
    wav: (get) => [`${get('head.last.body.sample_rate')} Hz`],
    pcap: (get) => [
      `version ${get('major_version')}.${get('minor_version')}`,
      `length ${get('snap_length')}`,
    ],
    pcapng: (get) => [`version ${get('blocks.0.body.major_version')}.${get('blocks.0.body.minor_version')}`],
    pe: (get) => [
      { 267: 'PE32 ', 523: 'PE32+' }[get('optional_header.format')],
      { 2: '(GUI)', 3: '(console)' }[get('optional_header.subsystem')],
    ],
    sqlite: (get) => [`version ${get('header.library_version')}`, `pages ${get('pages.size') + 1}`],
  };

  test.skipIf(!has('file', '-v')).each(named(...Object.keys(PHRASES)))('%s agrees with file', (name) => {
    const [root, said] = [open(bytesOf(name)), output('file', ['-b'], name)];
    for (const phrase of PHRASES[formatOf(name)]((path) => at(root, path), root))
      expect(said).toContain(phrase);
  });

  test.skipIf(!has('readelf', '-v')).each(named('elf'))('%s agrees with readelf', (name) => {
    const root = open(bytesOf(name));
    const rows = (flag, pattern) =>
      [...output('readelf', ['-W', flag], name).matchAll(pattern)].map((match) => match.slice(1));
    const numbers = (row) => row.map((digits) => parseInt(digits, 16));
    const sections = each(root, 'sections', ['name', 'address', 'ofs_body', 'len_body']).slice(1);
    const listed = rows('-S', /\[ *[1-9]\d*\] (\S+) +\S+ +(\w+) (\w+) (\w+)/g);
    expect(sections).toEqual(listed.map(([title, ...rest]) => [title, ...numbers(rest)]));

    const bodyOf = (title) => `sections.${sections.findIndex(([own]) => own === title) + 1}.body`;
    const functions = ['.dynsym', '.symtab']
      .filter((title) => sections.some(([own]) => own === title))
      .flatMap((title) => each(root, `${bodyOf(title)}.symbols`, ['type', 'value', 'name']))
      .filter(([type]) => type === 2);
    expect(functions.map(([, value, title]) => [value, title.split('@')[0]])).toEqual(
      rows('-s', /: (\w+) +\d+ FUNC .* (?:\d+|UND|ABS) ([^@\s]+)/g).map(([value, title]) => [
        parseInt(value, 16),
        title,
      ]),
    );

    if (at(root, 'num_segments') === 0) return;
    expect(each(root, 'segments', ['ofs_body', 'address', 'len_body'])).toEqual(
      rows('-l', /0x(\w+) 0x(\w+) 0x\w+ 0x(\w+)/g).map(numbers),
    );
    const dynamic = each(root, `${bodyOf('.dynamic')}.entries`, ['tag', 'text']);
    expect(dynamic.map(([tag]) => [tag])).toEqual(rows('-d', /^ 0x(\w+)/gm).map(numbers));
    expect(dynamic.filter(([tag]) => tag === 1).map(([, text]) => [text])).toEqual(
      rows('-d', /library: \[(.*)\]/g),
    );
  });

  test.skipIf(!has('unzip', '-v')).each(named('zip'))('%s agrees with unzip', (name) => {
    const files = each(open(bytesOf(name)), 'files', ['name', 'len_data', 'method', 'data']);
    const listed = [...output('unzip', ['-v'], name).matchAll(/(\d+) +-?\d+% \S+ \S+ (\w{8}) {2}(.*)/g)];
    const sum = (method, data) => crc32(method ? inflateRawSync(join(data)) : join(data));
    expect(files.map(([title, size, method, data]) => [title, size, sum(method, data)])).toEqual(
      listed.map(([, size, crc, title]) => [title, Number(size), parseInt(crc, 16)]),
    );
  });

  const python = (code, name) =>
    JSON.parse(
      output(numpy, ['-c', `import sys, json\npath = sys.argv[1]\n${code}\nprint(json.dumps(r))`], name),
    );

  test.skipIf(!numpy).each(named('npy'))('%s agrees with NumPy', (name) => {
    const data = open(bytesOf(name)).find('data');
    const code = 'import numpy\na = numpy.load(path)\nr = [a.dtype.kind + str(8 * a.itemsize), a.nbytes]';
    expect([numbersIn(data).type, data.size]).toEqual(python(code, name));
  });

  test.each(named('wav'))('%s offers the samples that its name says', (name) => {
    const [, channels, bits] = /(\d)ch.*?(\d+)bit/.exec(name);
    expect(numbersIn(at(open(bytesOf(name)), 'chunks.last').find('samples'))).toEqual({
      type: (name.includes('float') ? 'f' : 'i') + bits,
      order: name.includes('-be') ? 'big' : 'little',
      channels: Number(channels),
    });
  });

  test.skipIf(!numpy)('a WAV agrees with wave', () => {
    const name = 'test-8000Hz-le-3ch-5S-24bit.wav';
    const code =
      "import wave\nw = wave.open(path)\nr = [w.getnchannels(), w.readframes(99).decode('latin1')]";
    const root = open(bytesOf(name));
    expect([at(root, 'head.last.body.num_channels'), at(root, 'chunks.0.samples')]).toEqual(
      python(code, name),
    );
  });

  test.skipIf(!numpy).each(named('pcap'))('%s agrees with a walk in Python', (name) => {
    const code = `import struct
b, at, r = open(path, 'rb').read(), 24, []
while at < len(b):
  seconds, _, size = struct.unpack_from('<III', b, at)
  r.append([seconds, size, *struct.unpack_from('>H', b, at + 28)])
  at += 16 + size`;
    const packets = each(open(bytesOf(name)), 'packets', ['seconds', 'len_frame', 'frame.ethernet.type']);
    expect(packets).toEqual(python(code, name));
  });

  test('the two pcapng files hold the same blocks', () => {
    const [big, little] = named('pcapng').map((name) =>
      each(open(bytesOf(name)), 'blocks', ['type', 'len_block']),
    );
    expect(big).toEqual(little);
  });
});
