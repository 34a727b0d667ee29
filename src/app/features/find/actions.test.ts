import { beforeEach, expect, test, vi } from 'vitest';
import '../../../../test/host';
import { bytesOf } from '../../../../test/trees';
import { DEFAULT_QUERY } from '../../../engine/analysis/search/query';
import { gap, literal } from '../../../engine/document/piece';
import { concatAll } from '../../../engine/document/tree';
import { edit, travel } from '../../workspace/editing';
import { useNotices } from '../../workspace/notices';
import { treeOf } from '../../workspace/tab';
import { useTasks } from '../../workspace/tasks';
import {
  activate,
  activeTab,
  addTab,
  removeTab,
  tabById,
  updateTab,
  useWorkspace,
} from '../../workspace/workspace';
import { clearSearch, goToMatch, refreshSearch, replace } from './actions';
import { changeQuery, useSearch } from './matches';

/** A job whose name is here does not start until that promise settles. */
const held = vi.hoisted(() => new Map());

vi.mock('../../../hosts/browser/client', async () => {
  const jobs = await import('../../../engine/jobs/search-jobs');
  const ask = async (name, ...args) => {
    await held.get(name);
    return jobs[name](...args);
  };
  const withWorker = (signal, work) =>
    new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      work(ask).then(resolve, reject);
    });
  return { ask, ownWorker: () => ask, withWorker, isFetchFailure: () => false };
});
vi.mock('../../../hosts/browser/temp-files', () => ({ newTempPath: () => ['', ''], removeTemp: () => {} }));
vi.stubGlobal('innerWidth', 1440);
vi.stubGlobal('innerHeight', 900);

function hold(name) {
  let release = () => {};
  held.set(
    name,
    new Promise((resolve) => {
      release = resolve;
    }),
  );
  return release;
}

const ofText = (text) => literal(Buffer.from(text, 'latin1'));
const open = (text, name = 'a.bin') => addTab(name, { tree: ofText(text), base: 0x100n }).id;
const textOf = (id) => Buffer.from(bytesOf(treeOf(tabById(id)))).toString('latin1');
const results = () => useSearch.getState().results;
const prepend = (text) => edit(activeTab(), 'Insert', [{ start: 0, end: 0, insert: ofText(text) }]);
const untilWaiting = () => vi.waitUntil(() => results()?.isAwaited, { interval: 1, timeout: 30_000 });

function said() {
  const { passing, lasting } = useNotices.getState();
  return (lasting.at(-1) ?? passing)?.text;
}

beforeEach(() => {
  held.clear();
  clearSearch();
  useWorkspace.setState({ tabs: [], activeId: undefined });
  useNotices.setState({ passing: undefined, lasting: [] });
  useSearch.setState({ query: { ...DEFAULT_QUERY, kind: 'Regex', text: 'a' }, replacement: 'aa' });
});

test('Replace all waits for the search, and a second press meanwhile replaces nothing more', async () => {
  const id = open('.a.a');
  const release = hold('search');
  const first = replace(activeTab(), 'all');
  await untilWaiting();
  await replace(activeTab(), 'all');
  expect(said()).toBe('Replace all is already under way.');
  release();
  await first;
  expect([textOf(id), said()]).toEqual(['.aa.aa', 'Replaced 2 matches, the first at 0x00000101']);
});

test('Replace all outlasts a search in another tab, and names its own', async () => {
  const id = open('.a');
  const release = hold('search');
  const replacing = replace(activeTab(), 'all');
  await untilWaiting();
  const other = open('aaa', 'b.bin');
  refreshSearch(activeTab(), useSearch.getState().query);
  release();
  await replacing;
  expect([textOf(id), textOf(other)]).toEqual(['.aa', 'aaa']);
  expect(said()).toBe('Replaced 1 match at 0x00000101 in a.bin');
});

test.each([
  ['The document changed during the search. Try again.', () => prepend('')],
  ['The search was changed or cleared before it finished.', () => changeQuery({ text: 'b' })],
  ['The search was changed or cleared before it finished.', clearSearch],
  ['The search was cancelled.', () => useTasks.getState().tasks.at(-1).cancel()],
  ['The document was closed.', () => removeTab(activeTab().id)],
])('a waiting Replace all that is given up says why: %s', async (reason, interrupt) => {
  open('.a');
  hold('search');
  const replacing = replace(activeTab(), 'all');
  await untilWaiting();
  interrupt();
  await replacing;
  expect(said()).toBe(`Nothing was replaced. ${reason}`);
});

test.each([
  [{ text: '(' }, '', /Unterminated group/],
  [{}, '\\1', /no group 1/],
  [{ text: 'b' }, '', /There is no match/],
  [{ kind: 'Strings' }, '', /find it as Text/],
])('either button says why %o cannot be replaced', async (query, replacement, reason) => {
  open('.a');
  changeQuery(query);
  useSearch.setState({ replacement });
  for (const which of ['one', 'all']) {
    useNotices.setState({ passing: undefined });
    await replace(activeTab(), which);
    expect(said()).toMatch(reason);
  }
});

test('Replace all asks before it replaces its own result', async () => {
  const id = open('a');
  await replace(activeTab(), 'all');
  await replace(activeTab(), 'all');
  expect(textOf(id)).toBe('aa');
  await results().question.choices[0].run();
  expect(textOf(id)).toBe('aaaa');
});

test('quick presses of Replace take turns, and the last address stays on screen', async () => {
  const id = open('.a.a');
  useSearch.setState({ replacement: 'b' });
  await Promise.all([1, 2, 3].map(() => replace(activeTab(), 'one')));
  expect([textOf(id), said()]).toEqual(['.b.b', 'Replaced 1 match at 0x00000103']);
});

test('Replace offers to pass over a chance view of a number', async () => {
  const id = open('\0\0\0\0\x01\0\0\0');
  changeQuery({ kind: 'Number', text: '1' });
  useSearch.setState({ replacement: '2' });
  await replace(activeTab(), 'one');
  await replace(activeTab(), 'one');
  await results().question.choices[0].run();
  await replace(activeTab(), 'one');
  expect(textOf(id)).toBe('\0\0\0\0\x02\0\0\0');
});

test('the message names a range that is not the whole document', async () => {
  updateTab(open('a.a.a.a'), { findRange: { start: 1, end: 6 } });
  await replace(activeTab(), 'all');
  expect(said()).toBe('Replaced 2 matches between 0x00000101 and 0x00000105, the first at 0x00000102');
});

test('a replacement that would run into the next segment changes nothing', async () => {
  const tree = concatAll([ofText('aa'), gap(1), ofText('.')]);
  addTab('a.hex', { tree, base: 0n });
  await replace(activeTab(), 'all');
  expect(treeOf(activeTab())).toBe(tree);
  expect(said()).toBe('Nothing was replaced. The bytes would run 1 byte into the segment at 0x00000003.');
});

test('a count is shown only for the bytes, the tab and the query that were counted', async () => {
  async function recount() {
    expect(results()).toBeUndefined();
    refreshSearch(activeTab(), useSearch.getState().query);
    await vi.waitUntil(() => results().status === 'done', { interval: 1, timeout: 30_000 });
    return results().count;
  }
  const id = open('a.a');
  await goToMatch(activeTab(), 1);
  prepend('a');
  expect(await recount()).toBe(3);
  travel(activeTab(), 'undo');
  expect(await recount()).toBe(2);
  open('aaaa');
  expect(await recount()).toBe(4);
  activate(id);
  expect(results().count).toBe(2);
  changeQuery({ matchCase: true });
  refreshSearch(activeTab(), useSearch.getState().query);
  expect(results()).toBeUndefined();
});
