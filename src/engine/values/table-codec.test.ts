import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeText } from './encodings';
import { toHex } from './hex';
import { TableCodec } from './table-codec';
import { loadTable, readLines } from './table-file';

const codec = (source) => new TableCodec('t.tbl', source);
const bytes = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
const SOURCE = '@main\n# letters\n41=A\n8140=あ\n80=the \n20= \n3D==\n*FE\n/FF=<end>\\n\n$F0=<colour>,1\n';

test('reads every kind of line, and writes the text back', () => {
  const all = bytes('41 8140 80 20 3D FE F0 41 81 FF');
  const { text, invalid, firstInvalid } = codec(SOURCE).decode(all);
  expect(text).toBe('Aあthe  =\n<colour><$41><$81><end>\n');
  expect([invalid, firstInvalid]).toEqual([1, 9]);
  expect(codec(SOURCE).encode(text)).toEqual(all);
  expect(codec(SOURCE).encode(text.replaceAll('\n', '\r\n'))).toEqual(all);
});

test.each(['UTF-8', 'UTF-16LE', 'UTF-16BE', 'Shift-JIS'])('a file in %s gives the same entries', (name) => {
  for (const mark of name === 'Shift-JIS' ? [''] : ['', '\ufeff']) {
    const warnings = [];
    const file = encodeText(mark + SOURCE.replaceAll('\n', '\r\n'), name);
    const { source } = loadTable('t', file, (warning) => warnings.push(warning));
    expect(readLines(source).entries).toEqual(readLines(SOURCE).entries);
    expect(warnings.length).toBe(Number(name === 'Shift-JIS'));
  }
});

test('accented letters are not taken for Shift-JIS', () => {
  expect(loadTable('t', encodeText('01=À\n02=Ç\n', 'Windows-1252'), () => {}).source).toBe('01=À\n02=Ç\n');
});

test('the file’s encoding can be chosen', () => {
  expect(loadTable('t', bytes('30313DC6'), () => {}, 'Windows-1251').source).toBe('01=Ж');
});

test.each([
  ['41=A\r\n\r\n4=B', /line 3: “4” has an odd number/],
  ['41=A\nhello', /line 2: “hello” has no “=”/],
  ['4G=A', /line 1: “4G” is not hex/],
  ['$F0=<x>,99', /line 1: .* at most 16 bytes/],
  ['# nothing', /no entries/],
])('refuses %j', (source, message) => {
  expect(() => loadTable('t', source, () => {})).toThrow(message);
});

test('says what it leaves out or assumes', () => {
  const { notes, entries } = readLines('41=A\n41=a\n20=\n!F8=kanji,1\n42 = B\n@one\n@two\n43=C');
  expect(notes.map((note) => note.split(':')[0])).toEqual([2, 3, 4, 5, 7].map((line) => `Line ${line}`));
  expect(entries.map(({ text }) => text)).toEqual(['A', 'a', 'B']);
});

test('names a character that it lacks, and avoids bytes that run together', () => {
  expect(() => codec(SOURCE).encode('Athe é')).toThrow('t.tbl has no “é” (U+00E9).');
  expect(() => codec('01=A\n02=B\n0102=C').encode('AB')).toThrow('read back as a longer entry');
  expect(codec('01=A\n03=A\n02=B\n0102=C').encode('AB')).toEqual(bytes('03 02'));
});

const key = fc.uint8Array({ minLength: 1, maxLength: 3, max: 3 }).map((some) => toHex(some, ''));
const tables = fc.dictionary(key, fc.stringMatching(/^[abc]{1,3}$/), { minKeys: 1 });
const sourceOf = (table) => Object.entries(table).reduce((all, [hex, text]) => `${all}${hex}=${text}\n`, '');

test('reads the longest entry, as a naive reader does, wherever the bytes are cut', () => {
  fc.assert(
    fc.property(tables, fc.uint8Array({ max: 3, maxLength: 30 }), fc.nat(30), (table, data, cut) => {
      let expected = '';
      for (let rest = toHex(data, ''); rest; ) {
        const found = [6, 4, 2].map((length) => rest.slice(0, length)).find((hex) => table[hex]);
        expected += found ? table[found] : `<$${rest.slice(0, 2)}>`;
        rest = rest.slice(found?.length ?? 2);
      }
      const own = codec(sourceOf(table));
      const head = own.decode(data.subarray(0, cut), true);
      expect(head.text + own.decode(data.subarray(head.size)).text).toBe(expected);
    }),
  );
});

test('whatever it writes reads back the same', () => {
  fc.assert(
    fc.property(tables, fc.stringMatching(/^[abc]{0,12}$/), (table, text) => {
      const own = codec(sourceOf({ ...table, 10: 'a', 11: 'b', 12: 'c' }));
      const written = own.encode(text);
      expect(own.decode(written).text).toBe(text);
      expect(written.length).toBeLessThanOrEqual(text.length);
    }),
  );
});
