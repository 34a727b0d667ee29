import { expect, test, vi } from 'vitest';
import { literal } from '../../engine/document/piece';
import { hasSection } from '../features/manual/sections';
import { allCommands } from '../workspace/commands';
import { allPanels, declared, install } from '../workspace/installed';
import { moveTab } from '../workspace/tab-order';
import { addTab, listedTabs } from '../workspace/workspace';
import { addRecent, matchingCommands } from './palette-search';

vi.stubGlobal('innerWidth', 1440);
vi.stubGlobal('innerHeight', 900);
vi.stubGlobal('navigator', { platform: 'Linux', userAgent: '' });
install((await import('./features')).FEATURES);
const tab = addTab('a', { tree: literal(Uint8Array.of(1, 2)), base: 0n });
const titles = (query) => matchingCommands(query, tab).map(({ title }) => title);

test('every tool has its command, and every panel its section of the manual', () => {
  const known = allCommands().map(({ title }) => title);
  expect(new Set(known).size).toBe(known.length);
  for (const { command } of [...allPanels(), ...declared('tools').flat()])
    if (command) expect(known).toContain(command);
  expect(allPanels().filter(({ help }) => !hasSection(help))).toEqual([]);
});

test.each([
  ['endian', 'Swap bytes'],
  ['hash', 'Checksums'],
  ['diff', 'Compare'],
  ['export', 'Download'],
  ['template', 'Edit layout'],
  ['explain', 'Find a known value'],
])('the palette takes %s for %s', (word, title) => expect(titles(word)[0]).toBe(title));

test('recent commands come first, but never before an exact title', () => {
  addRecent('Find strings');
  addRecent('Save as');
  expect(titles('').slice(0, 2)).toEqual(['Save as', 'Find strings']);
  for (const { title } of allCommands()) expect(titles(title.toLowerCase())[0]).toBe(title);
});

test('a tab moves to any place, also among tabs with the same number', () => {
  const [, , last] = ['b', 'c', 'd'].map((name) =>
    addTab(name, { tree: null, base: 0n }, { order: tab.order }),
  );
  const names = () =>
    listedTabs()
      .map(({ name }) => name)
      .join('');
  moveTab(last.id, 1);
  expect(names()).toBe('adbc');
  moveTab(tab.id, 3);
  moveTab(tab.id, 4);
  expect(names()).toBe('dbca');
});
