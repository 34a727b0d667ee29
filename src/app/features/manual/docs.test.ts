import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pages from 'virtual:manual';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { pageOf, slugsIn } from '../../../../scripts/manual-page.js';
import { hasSection, placeOf } from './sections';

const DOCS = readdirSync('docs').filter((file) => file.endsWith('.md'));
const read = (path) => readFileSync(path, 'utf8');

function brokenLinks(path, markdown) {
  const links = [];
  marked.walkTokens(marked.lexer(markdown), ({ type, href }) => {
    if ((type === 'link' || type === 'image') && !/^https?:/.test(href)) links.push(href);
  });
  return links.filter((href) => {
    const [file, slug] = href.split('#');
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (slug !== undefined && !slugsIn(read(target)).includes(slug));
  });
}

test.each(['README.md', 'CONTRIBUTING.md', ...DOCS.map((file) => `docs/${file}`)])(
  'every link in %s leads to a file and a heading that exist',
  (path) => expect(brokenLinks(path, read(path))).toEqual([]),
);

test('a broken link is noticed', () => {
  const markdown = '[a](tools.md) [b](none.md) [c](tools.md#none) [d](#none) ![e](none.png)';
  expect(brokenLinks('docs/guide.md', markdown)).toEqual(['none.md', 'tools.md#none', '#none', 'none.png']);
});

test('the manual begins with the guide, and has every page but those for developers', () => {
  expect(pages[0].name).toBe('guide');
  const leftOut = DOCS.filter((file) => !hasSection(file.replace('.md', '')));
  expect(leftOut.sort()).toEqual(['architecture.md', 'hosting.md', 'performance.md']);
});

test('a section is named by its page, or by its page and heading', () => {
  expect(['tools', 'tools#find-and-replace'].map(hasSection)).toEqual([true, true]);
  expect(['', 'none', 'tools#', 'tools#none', 'guide#find-and-replace'].filter(hasSection)).toEqual([]);
});

test('an unknown heading opens its page, and an unknown page the guide', () => {
  expect(placeOf('limits#none').section.title).toBe('Limits');
  expect(placeOf('none').page.name).toBe('guide');
});

test('headings get the slugs that GitHub gives them', () => {
  const markdown = "# C and C++\n## Fix a file's `order`, now\n## Again\n## Again";
  expect(slugsIn(markdown)).toEqual(['c-and-c', 'fix-a-files-order-now', 'again', 'again-1']);
});

test('links stay links within the manual and to the web, and pictures are left out', () => {
  const markdown =
    '# A\n[1](b.md#x)[2](#a)[3](hosting.md)[4](../LICENSE)[5](https://example.com/)\n\n![6](c.png)';
  expect(pageOf('a', markdown, ['a', 'b']).sections[0].blocks).toEqual([
    {
      kind: 'paragraph',
      content: [
        { kind: 'link', section: 'b#x', content: ['1'] },
        { kind: 'link', section: 'a#a', content: ['2'] },
        '3',
        '4',
        { kind: 'external', href: 'https://example.com/', content: ['5'] },
      ],
    },
  ]);
});

test('HTML in a page stops the build, and is named', () => {
  expect(() => pageOf('a', '# A\nPress <kbd>', [])).toThrow('this html in docs/a.md: <kbd>');
});
