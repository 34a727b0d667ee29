// Finding matches, and stepping through them.

import type { Query } from '../../../engine/analysis/search/query';
import { firstEndingAfter } from '../../../engine/document/changes';
import type { Match } from '../../../engine/jobs/search-jobs';
import { messageOf } from '../../../engine/values/input-error';
import { formatCount } from '../../../engine/values/quantity';
import { ask, ownWorker } from '../../../hosts/browser/client';
import { isAbort, notify } from '../../workspace/notices';
import { runScan } from '../../workspace/scanning';
import { focusPanel } from '../../workspace/screen';
import { selectRange } from '../../workspace/selecting';
import { contentOf, rangeOf, sizeOf, type Tab } from '../../workspace/tab';
import { tableOf } from '../../workspace/tab-table';
import { activeTab, tabById, useWorkspace } from '../../workspace/workspace';
import { followTable } from './following-table';
import { resultsFor, type SearchResults, useSearch } from './matches';

export const countOfMatches = (count: number): string =>
  `${formatCount(count)} match${count === 1 ? '' : 'es'}`;

/** The search of each tab that has one, by the tab's id. */
const searches = new Map<number, SearchResults>();
/** The query that was last searched for. While the form holds it, the panel keeps its count up to date. */
let followed: Query | undefined;

export const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);
export const isInForm = (query?: Query): boolean => isSame(query, useSearch.getState().query);

export const searchOf = (tabId: number): SearchResults | undefined => searches.get(tabId);

function publish(): void {
  const tab = activeTab();
  useSearch.setState({ results: tab && searches.get(tab.id) });
}

/** The latest state of a search, unless it has been dropped. */
export function latestOf({
  tabId,
  controller,
}: Pick<SearchResults, 'tabId' | 'controller'>): SearchResults | undefined {
  const results = searches.get(tabId);
  return results?.controller === controller ? results : undefined;
}

export function updateSearch(
  search: SearchResults,
  change: (results: SearchResults) => Partial<SearchResults>,
): void {
  const results = latestOf(search);
  if (!results) return;
  searches.set(results.tabId, { ...results, ...change(results) });
  publish();
}

function dropWhere(isUnwanted: (results: SearchResults) => boolean): void {
  const unwanted = [...searches.values()].filter(isUnwanted);
  for (const { tabId, controller } of unwanted) {
    searches.delete(tabId);
    controller.abort();
  }
  if (unwanted.length) publish();
}

function isStale(results: SearchResults): boolean {
  const tab = tabById(results.tabId);
  return !tab || !resultsFor(tab, results) || !isInForm(results.sought.query);
}

useSearch.subscribe(() => dropWhere(isStale));
useWorkspace.subscribe((now, before) => {
  dropWhere(isStale);
  if (now.activeId !== before.activeId) publish();
});

export function clearSearch(): void {
  followed = undefined;
  dropWhere(() => true);
}

/** An expression can run for ever on a few bytes, so it always counts as long. */
export const sizeOfJob = ({ kind }: Query, size: number): number =>
  kind === 'Regex' ? Number.POSITIVE_INFINITY : size;

export function startSearch(tab: Tab, query: Query): SearchResults {
  const content = contentOf(tab);
  const controller = new AbortController();
  const sought = { query, base: content.base };
  const range = tab.findRange ?? { start: 0, end: sizeOf(tab) };
  const results: SearchResults = {
    tabId: tab.id,
    content,
    range: tab.findRange,
    sought,
    cells: [],
    count: 0,
    status: 'running',
    call: query.kind === 'Regex' ? ownWorker(controller.signal) : ask,
    controller,
  };
  followed = query;
  dropWhere(({ tabId }) => tabId === tab.id);
  searches.set(tab.id, results);
  publish();
  const add = (more: SearchResults['cells']): void =>
    updateSearch(results, ({ cells, count }) => ({
      cells: cells.concat(more),
      count: more.reduce((sum, cell) => sum + cell.count, count),
    }));
  runScan(
    {
      label: 'Finding',
      size: sizeOfJob(query, range.end - range.start),
      run: (own, progress) => own('search', content.tree, sought, range, add, progress),
    },
    controller.signal,
  ).then(
    (isCut) => updateSearch(results, () => ({ status: 'done', isCut })),
    (error) =>
      updateSearch(results, () => ({
        status: 'stopped',
        error: isAbort(error) ? undefined : messageOf(error),
      })),
  );
  return results;
}

export function listStrings(tab: Tab): void {
  followTable(tab.view.encoding, tableOf(tab));
  startSearch(tab, useSearch.getState().query);
}

/** Searches the tab again, or for the first time, if `query` is what was last searched for. */
export function refreshSearch({ id }: Tab, query: Query): void {
  const tab = tabById(id);
  if (tab && isSame(query, followed) && !searches.has(id)) startSearch(tab, query);
}

/** Gives the search once it satisfies `isEnough` or has ended, and nothing if it is dropped first. */
export function waitFor(
  search: SearchResults,
  isEnough?: (results: SearchResults) => boolean,
): Promise<SearchResults | undefined> {
  return new Promise((resolve) => {
    function check(): void {
      const results = latestOf(search);
      if (results?.status === 'running' && !isEnough?.(results)) return;
      stop();
      resolve(results);
    }
    const stop = useSearch.subscribe(check);
    check();
  });
}

/** Marks a query's fault in the form, and gives its message. */
export async function checkQuery(query: Query): Promise<string | undefined> {
  const fault = await ask('checkQuery', query);
  if (fault && isInForm(query)) {
    useSearch.setState({ fault });
    focusPanel('find');
  }
  return fault?.message;
}

export function showMatch(id: number, match: Match): void {
  const tab = tabById(id);
  const results = searches.get(id);
  if (!tab || !results) return;
  updateSearch(results, () => ({ current: match, question: undefined }));
  selectRange(tab, match);
}

/** The number of the match that is selected, if one is. */
export function selectedMatch(tab: Tab, results?: SearchResults): number | undefined {
  const { start, end } = rangeOf(tab.selection);
  const current = results?.current;
  return current?.start === start && current.end === end ? current.index : undefined;
}

/** Selects the next or the previous match, and says how that went. */
export async function stepToMatch(
  id: number,
  direction: 1 | -1,
): Promise<'moved' | 'went round' | 'none' | 'given up'> {
  const tab = tabById(id);
  if (!tab) return 'given up';
  const search = searches.get(id) ?? startSearch(tab, useSearch.getState().query);
  const { start } = rangeOf(tab.selection);
  const { call, content, sought } = search;
  // Someone who has moved on while a long search ran stays there.
  const isWanted = (): boolean => latestOf(search) !== undefined && tabById(id)?.selection === tab.selection;
  const matchIn = async (cells: SearchResults['cells'], offset: number): Promise<Match | undefined> =>
    isWanted() ? call('matchFrom', content.tree, sought, [...cells], offset, direction) : undefined;

  const some = (await waitFor(search, ({ cells }) => (cells.at(-1)?.start ?? -1) > start))?.cells ?? [];
  const offset = start + Number(direction > 0 && selectedMatch(tab, search) !== undefined);
  const at = firstEndingAfter(some, offset);
  const near = await matchIn(some.slice(Math.max(0, at - 1), at + 2), offset);
  let match = near;
  if (!near && isWanted()) {
    const all = (await waitFor(search))?.cells ?? [];
    match = await (direction > 0 ? matchIn(all.slice(0, 1), 0) : matchIn(all.slice(-1), sizeOf(tab)));
  }
  if (!isWanted()) return 'given up';
  if (!match) return 'none';
  showMatch(id, match);
  return near ? 'moved' : 'went round';
}

let stepping: { query: Query; done: Promise<unknown> } | undefined;

/** A step that is asked for while another is under way goes on from where that one lands. */
export function goToMatch({ id }: Tab, direction: 1 | -1): Promise<void> {
  const { query } = useSearch.getState();
  const before = stepping?.query === query ? stepping.done : undefined;
  async function go(): Promise<void> {
    await before;
    if (before && searches.get(id)?.status === 'stopped') return;
    if ((await checkQuery(query)) || !isInForm(query)) return;
    const outcome = await stepToMatch(id, direction);
    if (outcome === 'none') notify('Nothing was found', 'hint');
    if (outcome === 'went round')
      notify(`Wrapped around to the ${direction > 0 ? 'first' : 'last'} match`, 'hint');
  }
  const going = go();
  const own = {
    query,
    done: going
      .catch(() => {})
      .then(() => {
        if (stepping === own) stepping = undefined;
      }),
  };
  stepping = own;
  return going;
}
