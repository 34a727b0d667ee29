import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { file, nybble, pathOf } from '../../test/command';
import { DEFAULT_QUERY } from '../engine/analysis/search/query';
import { literal } from '../engine/document/piece';
import { replace, search } from '../engine/jobs/search-jobs';
import { fromBytes } from '../hosts/node/library';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const TABLE = '01=t\n02=h\n03=e\n04= \n05=n\n80=the \n81=en\n9001=あ\n*FE\n/FF=<end>\n';
const ROM = hex('00 01020304 0103 05 FF 00 80 0181 FE 00 9001 FF');
const table = file('t.tbl', TABLE);
const rom = file('rom.bin', ROM);

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}
const textOf = async (document, source) => (await all(document.text(source))).join('');

test('dump reads its text column, or a range, by a table', async () => {
  expect((await nybble('dump', rom, '--table', table)).out).toBe(
    '00000000: 0001 0203 0401 0305 ff00 8001 81fe 0090  .the ten<end>.the ten↵.あ\n' +
      `00000010: 01ff${' '.repeat(37)}<end>\n`,
  );
  expect((await nybble('dump', rom, '--table', table, '--text', '--at', 10, '--length', 5)).out).toBe(
    'the ten\n<$00>',
  );
});

test('find matches every spelling, lists strings, and names what is wrong', async () => {
  const offsets = async (...args) =>
    JSON.parse((await nybble('find', rom, '--table', table, '--json', ...args)).out).map((row) => row.offset);
  expect(await offsets('THE TEN')).toEqual([1, 10]);
  expect(await offsets('he te')).toEqual([2, 10]);
  expect((await nybble('find', rom, '--table', table, '--kind', 'strings')).out).toMatch(
    /^0x0*1 {2}the ten<end>\n0x0*A {2}the ten↵\n$/,
  );
  expect((await nybble('find', rom, 'thé', '--table', table)).err).toContain('has no “é”');
  const bad = await nybble('find', rom, 'the', '--table', file('bad.tbl', '01=t\nx'));
  expect([bad.status, bad.err]).toEqual([2, expect.stringContaining('bad.tbl, line 2')]);
});

test('replacing never loses the rest of an entry', async () => {
  const tree = literal(new Uint8Array(ROM));
  const encoding = { version: 1, name: 't', source: TABLE };
  async function replaced(text) {
    const sought = { query: { ...DEFAULT_QUERY, kind: 'Text', text, encoding }, base: 0n };
    const cells = [];
    await search(tree, sought, { start: 0, end: ROM.length }, (more) => cells.push(...more));
    return replace(tree, sought, 'hen', { cells, start: 0, anchors: [] }, ['', '']);
  }
  await expect(replaced('he')).rejects.toThrow('part of the entry “the ”');
  expect((await replaced('t')).reason).toContain('inside another character');
});

test('text and dumps stay in step across blocks', async () => {
  const count = 150_000;
  const data = Buffer.concat([hex('01'), hex('9001'.repeat(count))]);
  expect(await textOf(fromBytes(data), TABLE)).toBe(`t${'あ'.repeat(count)}`);
  expect((await all(fromBytes(data).find('ああ', { table: TABLE }))).length).toBe(count / 2);
  const { out } = await nybble('dump', file('long.bin', data), '--table', table);
  expect(out.replace(/^.{51}|\n/gm, '')).toBe(`t${'あ'.repeat(count)}`);
});

test('Find agrees with the decoded text on whether a text is there', async () => {
  const words = fc.stringMatching(/^[ab]{1,3}$/);
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(words, words, words),
      fc.uint8Array({ max: 4, maxLength: 8 }),
      fc.stringMatching(/^[ab]{1,7}$/),
      async (texts, data, sought) => {
        const source = ['a', 'b', ...texts].map((text, i) => `0${i}=${text}`).join('\n');
        const document = fromBytes(data);
        const found = await all(document.find(sought, { table: source }));
        expect(found.length > 0).toBe((await textOf(document, source)).includes(sought));
      },
    ),
  );
});

test('a relative search finds a word under any offsets, and its table reads the word', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('byte', 'LE', 'BE'),
      fc.nat(0xffff),
      fc.integer({ min: 27, max: 200 }),
      fc.constantFrom(0, 6, 2 ** 18 - 20, 2 ** 18 - 4),
      async (form, upper, apart, offset) => {
        const word = 'Dark Lord';
        const data = Buffer.alloc(offset + 40);
        for (const [i, char] of [...word].entries()) {
          const rank = char.charCodeAt(0) - (char < 'a' ? 65 : 97 - apart);
          const code = upper + (char === ' ' ? 26 : rank);
          if (form === 'byte') data[offset + i] = code;
          else data[`writeUInt16${form}`](code & 0xffff, offset + 2 * i);
        }
        const [match, ...others] = await all(fromBytes(data).findRelative(word));
        expect([match.offset, others]).toEqual([offset, []]);
        expect(await textOf(fromBytes(data).slice(offset, match.length), match.table)).toBe(word);
      },
    ),
    { numRuns: 60 },
  );
});

test('find --relative writes the table, unless the matches disagree', async () => {
  const path = file('two.bin', hex('00 87 84 91 8E 00 17 14 21 1E'));
  const target = pathOf('made.tbl');
  const both = await nybble('find', path, '--relative', 'HERO', '--write-table', target);
  expect(both.out).toMatch(/1 {2}A = 0x80\n.*6 {2}A = 0x10\n$/);
  expect([both.status, both.err]).toEqual([2, expect.stringContaining('different tables')]);
  await nybble('find', path, '--relative', 'HERO', '--write-table', target, '--length', 5);
  expect(readFileSync(target, 'utf8')).toMatch(/^80=A\n81=B\n.*99=Z\n$/s);
  expect((await nybble('find', path, '--relative', 'Hi!')).err).toContain('at least three letters');
  expect((await nybble('find', path, '--relative', 'dragon')).err).toContain('Nothing fits');
});

test('the library writes text, lists strings, and checks its arguments', async () => {
  const document = fromBytes(new Uint8Array(1)).writeText(1, 'the hen<end>', Buffer.from(TABLE));
  expect(Buffer.from(document.read(0, document.size))).toEqual(hex('00 80 02 81 FF'));
  expect(await all(document.strings(TABLE))).toEqual([{ offset: 1, length: 4, text: 'the hen<end>' }]);
  await expect(all(document.text(7))).rejects.toThrow('The table must be');
});
