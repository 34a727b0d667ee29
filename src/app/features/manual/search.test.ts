import pages from 'virtual:manual';
import { expect, test } from 'vitest';
import { pageOf } from '../../../../scripts/manual-page.js';
import { indexOf, search } from './search';

const FILLING = 'Some other words stand here. '.repeat(20);
const index = indexOf([
  pageOf(
    'tools',
    `# Tools

## Saving

A checksum, a checksum and a checksum are written. Gaps stay.

## Write a checksum

Pick one.

## Checksums

| Name | Width |
| --- | --- |
| \`CRC-32\` | 32 bits |

## Scattered

A gap, and a gap.

An address, and an address.

## Together

${FILLING}A gap has an address. ${FILLING}
`,
    [],
  ),
]);

const titles = (query) => search(index, query).map(({ section }) => section.title);
const written = (spans) => spans.map(({ text, isMarked }) => (isMarked ? `[${text}]` : text)).join('');

test('a heading ranks above any number of matches in the text, and the closest heading first', () => {
  expect(titles('checksum')).toEqual(['Checksums', 'Write a checksum', 'Saving']);
});

test('words in one passage rank above scattered ones, and every word must be there', () => {
  expect(titles('gap address')).toEqual(['Together', 'Scattered']);
  expect(titles('gap zebra')).toEqual([]);
});

test('words side by side rank above the same words apart', () => {
  const page = pageOf('a', '# A\n## Apart\nOrder each byte, byte by byte.\n## Phrase\nThe byte order.', []);
  expect(search(indexOf([page]), 'byte order').map(({ section }) => section.title)).toEqual([
    'Phrase',
    'Apart',
  ]);
});

test('a word matches from its start, in any case, singular or plural', () => {
  expect(titles('CHECKS')).toEqual(titles('checksum'));
  expect(titles('addresses')).toEqual(['Scattered', 'Together']);
  expect(titles('sum')).toEqual([]);
});

test('a question finds what its subject finds', () => {
  expect(titles('How do I pick a checksum?')).toEqual(['Write a checksum']);
});

test('the page’s title narrows a search', () => {
  expect(titles('tools pick')).toEqual(['Write a checksum']);
});

test.each(['', '  ', '(*[\\'])('%j has no words, and finds nothing', (query) => {
  expect(titles(query)).toEqual([]);
});

test('the words are marked in the heading, and in the row of a table', () => {
  const [result] = search(index, 'checksum crc');
  expect(written(result.title)).toBe('[Checksums]');
  expect(written(result.snippet)).toBe('[CRC]-32 · 32 bits');
});

test('a long passage is cut between words, around the match', () => {
  const snippet = written(search(index, 'gap address')[0].snippet);
  expect(snippet).toMatch(/^… (Some|other|words|stand|here\.) .* A \[gap\] has an \[address\]\. .* …$/);
  expect(snippet.length).toBeLessThan(200);
});

test('each heading of the real manual finds its section among the first three', () => {
  const manual = indexOf(pages);
  const missed = manual
    .map(({ section }) => section.title)
    .filter((title) => !search(manual, title).some(({ section }, i) => i < 3 && section.title === title));
  expect(missed).toEqual([]);
});
