import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { file, pathOf } from '../../../test/command';
import * as library from './library';

const { fromBytes, fromText, open, save } = library;
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

test('it exports what is promised, and no more', () =>
  expect(Object.keys(library).sort()).toEqual([
    'fromBytes',
    'fromText',
    'generateCode',
    'open',
    'readLayout',
    'save',
  ]));

test('edits do what they do to an array, and leave the earlier document as it was', () => {
  const edit = fc.tuple(
    fc.constantFrom('write', 'insert', 'remove'),
    fc.nat(),
    fc.uint8Array({ maxLength: 9 }),
  );
  fc.assert(
    fc.property(fc.uint8Array(), fc.array(edit), (start, edits) => {
      const first = fromBytes(start);
      const twin = [...start];
      let document = first;
      for (const [kind, place, bytes] of edits) {
        const at = place % (twin.length + 1);
        const removed = twin.splice(
          at,
          kind === 'insert' ? 0 : bytes.length,
          ...(kind === 'remove' ? [] : bytes),
        );
        document = document[kind](at, kind === 'remove' ? removed.length : bytes);
      }
      expect([[...document.read(0, document.size)], first.read(0, first.size)]).toEqual([twin, start]);
    }),
  );
});

test('values lose nothing to JSON', async () => {
  const bytes = hex('FFFFFFFFFFFFFFFF 0100000000000000 0000C07F 4E614E00 00000080 00000000');
  const values = await fromBytes(bytes).decode('u64 big, small; f32 nan; char text[4]; f32 zero;');
  expect(values).toEqual({ big: 2n ** 64n - 1n, small: 1, nan: Number.NaN, text: 'NaN', zero: -0 });
});

test('whatever is assumed or left out is heard of', async () => {
  const heard = [];
  const document = fromBytes(hex('01 02000000 03'), { onWarning: (message) => heard.push(message) });
  expect(await all(document.swap(4).swap(4).records('struct a { u8 x; u32 y; } FW_PACKED;'))).toEqual([
    { x: 1, y: 2 },
  ]);
  expect(heard.slice(1)).toEqual([
    '2 bytes left over, unchanged.',
    expect.stringContaining('FW_PACKED'),
    '1 byte left over.',
  ]);
});

test('what cannot be done is refused', async () => {
  const image = await fromText(':020000000102FB\n:020004000304F3\n:00000001FF\n');
  expect(image.segments).toEqual([
    { offset: 0, length: 2 },
    { offset: 4, length: 2 },
  ]);
  expect(() => image.read(1, 2)).toThrow('gap');
  expect(() => image.read(5, 2)).toThrow('from 0 to 1');
  expect(() => image.write(0.5, hex('00'))).toThrow('whole number');
  await expect(save(image, pathOf('image.bin'))).rejects.toThrow('fill');
  await expect(save(image, file('taken.hex', ''))).rejects.toThrow('force');

  const path = file('growing.bin', 'abc');
  const document = await open(path);
  appendFileSync(path, 'def');
  await expect(document.checksum('MD5')).rejects.toThrow('was changed');
  await document.close();
  await expect(document.checksum('MD5')).rejects.toThrow('closed');
});

const four = fromBytes(hex('01020304'));

test.each([
  ['The length is missing', () => four.read(0)],
  ['The length is missing', () => four.remove(2)],
  ['The offset must be a whole number from 0 to 4, not the string “1”', () => four.read('1', 1)],
  ['not the bigint 1n', () => four.slice(1n)],
  ['The word size is missing', () => four.swap()],
  ['The bytes must be a Uint8Array or a Buffer, not null', () => four.write(0, null)],
  ['“order” must be “little” or “big”', () => four.decode({ text: 'u16 x;', order: 'BE' })],
  ['“pack” must be one of 1, 2, 4, 8, 16, not 3', () => all(four.records({ text: 'u16 x;', pack: 3 }))],
  ['“defines” must be an array', () => four.decode({ text: 'u16 x;', defines: 'A=1' })],
  ['The layout is missing', () => four.decode()],
  ['Uint8Array.of(0xff), not the string “FF”', () => all(four.convert('binary', { fill: 'FF' }))],
  ['“family” must be a string', () => save(four, pathOf('a.uf2'), { family: 5 })],
  ['The format is missing', () => all(four.convert())],
  ['The algorithm is missing', () => four.checksum()],
  ['The pattern must be', () => all(four.find(5))],
  ['For words, pass their bytes', () => all(four.find('hello'))],
  ['The path is missing', () => open()],
  ['The text must be a string', () => fromText(5)],
  ['“include” must be an array', () => library.readLayout('a.h', { include: 'folder' })],
])('a wrong argument is named: %s', async (message, call) => {
  await expect((async () => call())()).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});

test('the extension names the kind of S-record', async () => {
  await save(four, pathOf('four.s37'));
  expect(readFileSync(pathOf('four.s37'), 'utf8')).toContain('S3090000000001020304EC');
});

test('any number of jobs may run at once', async () => {
  async function work(i) {
    const bytes = Buffer.alloc(3 << 20, `file ${i} of several`);
    const document = await open(file(`in-${i}.bin`, bytes));
    const swapped = document.swap(4);
    const [sum, chunks, matches, records] = await Promise.all([
      swapped.checksum('SHA-256'),
      all(swapped.convert('binary')),
      all(document.find(Buffer.from(`${i} of`))),
      all(document.slice(0, 17 * 9000).records('5x1s11x')),
      save(swapped, pathOf(`out-${i}.bin`)),
    ]);
    await document.close();
    bytes.swap32();
    expect(sum).toBe(createHash('sha256').update(bytes).digest('hex'));
    expect([Buffer.concat(chunks).equals(bytes), readFileSync(pathOf(`out-${i}.bin`)).equals(bytes)]).toEqual(
      [true, true],
    );
    expect([matches.length, matches[1], records.length, records.at(-1)]).toEqual([
      185_043,
      22,
      9000,
      [`3${i}`],
    ]);
  }
  await Promise.all([0, 1, 2, 3].map(work));
});

test('guess finds an array behind a header, and nothing in no bytes', async () => {
  const values = Float32Array.from({ length: 100 }, (_, i) => 20 + Math.sin(i / 9));
  const document = fromBytes(Buffer.concat([Buffer.from('unit=celsius\n'), Buffer.from(values.buffer)]));
  const [best] = await document.guess();
  expect(best).toMatchObject({ type: 'f32', order: 'little', start: 13, end: 413, count: 100, channels: 1 });
  expect(await fromBytes(new Uint8Array()).guess()).toEqual([]);
});
