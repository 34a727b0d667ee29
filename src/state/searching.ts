// Finding, stepping through matches, and replacing them.
import type { Query } from '../analysis/search/query';
import type { Run } from '../analysis/search/replace';
import { formatOffset } from '../document/address';
import { firstEndingAfter } from '../document/changes';
import type { Content, Edit } from '../document/history';
import { fileSource, gap, literal, type Tree, wholeFile } from '../document/piece';
import { cellsHolding } from '../document/sorted';
import { gapsOf, slice } from '../document/tree';
import { InputError, messageOf } from '../values/input-error';
import { formatCount, plural } from '../values/quantity';
import { ask, ownWorker } from '../worker/client';
import { newTempPath, removeTemp } from '../worker/temp-files';
import { anchorsOf } from './anchors';
import { edit } from './editing';
import { type Found, foundIn, useSearch } from './found';
import { isAbort, notify } from './notices';
import { runScan } from './scanning';
import { focusPanel } from './screen';
import { selectRange } from './selecting';
import { contentOf, rangeOf, sizeOf, type Tab } from './tab';
import { tabById, untilClosed, useWorkspace } from './workspace';

export const countOfMatches = (count: number): string =>
  `${formatCount(count)} match${count === 1 ? '' : 'es'}`;

export function clearSearch(): void {
  useSearch.getState().found?.controller.abort();
  useSearch.setState({ found: undefined, current: undefined });
}

/** An expression can run for ever on a few bytes, so it always counts as long. */
const sizeOfJob = ({ kind }: Query, size: number): number =>
  kind === 'Regex' ? Number.POSITIVE_INFINITY : size;

export function startSearch(tab: Tab, query: Query): void {
  clearSearch();
  const [content, controller] = [contentOf(tab), new AbortController()];
  const [sought, range] = [{ query, base: content.base }, tab.findRange ?? { start: 0, end: sizeOf(tab) }];
  const update = (change: (found: Found) => Partial<Found>): void =>
    useSearch.setState(({ found }) =>
      found?.controller === controller ? { found: { ...found, ...change(found) } } : {},
    );
  const call = query.kind === 'Regex' ? ownWorker(controller.signal) : ask;
  useSearch.setState({
    found: {
      tabId: tab.id,
      content,
      range: tab.findRange,
      sought,
      cells: [],
      count: 0,
      status: 'running',
      call,
      controller,
    },
  });
  const add = (more: Found['cells']): void =>
    update(({ cells, count }) => ({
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
    (isCut) => update(() => ({ status: 'done', isCut })),
    (error) => update(() => ({ status: 'stopped', error: isAbort(error) ? undefined : messageOf(error) })),
  );
}

// A search of bytes that have since changed is of no use. The panel starts it again.
useWorkspace.subscribe(() => {
  const { found } = useSearch.getState();
  const tab = found && tabById(found.tabId);
  if (found && !tab) clearSearch();
  else if (tab && !foundIn(tab, found)) found.controller.abort();
});

const isLive = (tab: Tab, found?: Found): found is Found =>
  Boolean(foundIn(tab, found)) && !found?.controller.signal.aborted;

export function refreshSearch(tab: Tab): void {
  const { found } = useSearch.getState();
  if (found?.tabId === tab.id && !isLive(tab, found)) startSearch(tab, (found as Found).sought.query);
}

/** The results of what the form asks for, once they satisfy `isEnough` or are all there. Nothing if they were dropped. */
async function results(id: number, isEnough: (found: Found) => boolean): Promise<Found | undefined> {
  const { query } = useSearch.getState();
  const fault = await ask('checkQuery', query);
  const [tab, { found }] = [tabById(id), useSearch.getState()];
  if (fault) {
    clearSearch();
    useSearch.setState({ fault });
    focusPanel('find');
  }
  if (fault || !tab) return undefined;
  if (!isLive(tab, found) || JSON.stringify(found.sought.query) !== JSON.stringify(query))
    startSearch(tab, query);
  const { controller } = useSearch.getState().found as Found;
  return new Promise((resolve) => {
    function check(): void {
      const now = useSearch.getState().found;
      const isOurs = now?.controller === controller && !controller.signal.aborted;
      if (isOurs && now.status === 'running' && !isEnough(now)) return;
      stop();
      resolve(isOurs ? now : undefined);
    }
    const stop = useSearch.subscribe(check);
    check();
  });
}

export function showMatch(id: number, match: { index: number; start: number; end: number }): void {
  const tab = tabById(id);
  useSearch.setState({ current: match });
  if (tab) selectRange(tab, match);
}

function currentIn(tab: Tab) {
  const [{ current }, { start, end }] = [useSearch.getState(), rangeOf(tab.selection)];
  return current?.start === start && current.end === end ? current : undefined;
}

let stepping: { query: Query; done: Promise<unknown> } | undefined;

/** A step that is asked for while another is under way goes on from where that one lands. */
export function goToMatch(tab: Tab, direction: 1 | -1): Promise<void> {
  const { query } = useSearch.getState();
  const before = stepping?.query === query ? stepping.done : undefined;
  const step = before
    ? before.then(() =>
        useSearch.getState().found?.status === 'stopped'
          ? undefined
          : stepToMatch(tabById(tab.id) ?? tab, direction),
      )
    : stepToMatch(tab, direction);
  const own = {
    query,
    done: step
      .catch(() => {})
      .then(() => {
        if (stepping === own) stepping = undefined;
      }),
  };
  stepping = own;
  return step;
}

async function stepToMatch(tab: Tab, direction: 1 | -1): Promise<void> {
  const { start } = rangeOf(tab.selection);
  const found = await results(tab.id, ({ cells }) => (cells.at(-1)?.start ?? -1) > start);
  // Someone who has moved on while a long search ran stays there.
  if (!found || tabById(tab.id)?.selection !== tab.selection) return;
  const { cells, call, content, sought } = found;
  const offset = start + Number(direction > 0 && currentIn(tab) !== undefined);
  const at = firstEndingAfter(cells, offset);
  const near = await call(
    'matchFrom',
    content.tree,
    sought,
    cells.slice(Math.max(0, at - 1), at + 2),
    offset,
    direction,
  );
  if (near) return showMatch(tab.id, near);
  const all = (await results(tab.id, () => false))?.cells ?? [];
  const round = await call(
    'matchFrom',
    content.tree,
    sought,
    direction > 0 ? all.slice(0, 1) : all.slice(-1),
    direction > 0 ? 0 : sizeOf(tab),
    direction,
  );
  if (round) showMatch(tab.id, round);
  notify(round ? `Went round to the ${direction > 0 ? 'first' : 'last'} match` : 'Nothing was found', 'hint');
}

/** From the last to the first, so that each is at its old offset. A gap takes up what the segment before it gains or loses. */
function editsOf({ tree, base }: Content, runs: readonly Run[], output: Tree): Edit[] {
  const [edits, gaps]: [Edit[], ReturnType<typeof gapsOf>] = [[], gapsOf(tree)];
  let [at, growth] = [0, 0];
  for (const [i, { start, end, length }] of runs.entries()) {
    edits.push({ start, end, insert: slice(output, at, at + length) });
    at += length;
    growth += length - (end - start);
    const room = gaps[firstEndingAfter(gaps, end)];
    if (!room || (runs[i + 1]?.start ?? room.end) < room.start) continue;
    if (growth > room.end - room.start)
      throw new InputError(
        `Nothing was replaced: the bytes would run ${plural(growth - (room.end - room.start), 'byte')} into the segment at ${formatOffset(base, room.end)}.`,
      );
    if (growth)
      edits.push({ start: room.start, end: room.start + Math.max(0, growth), insert: gap(-growth) });
    growth = 0;
  }
  return edits.reverse();
}

export async function replace(given: Tab, which: 'one' | 'all'): Promise<void> {
  const { query, replacement } = useSearch.getState();
  const found = await results(given.id, () => which === 'one');
  const replacementFault = found && (await ask('checkReplacement', query, replacement));
  useSearch.setState({ replacementFault });
  if (!found || replacementFault) return;
  const only = which === 'one' ? currentIn(given)?.index : undefined;
  // The first press shows what the next one will replace.
  if (which === 'one' && only === undefined) return goToMatch(given, 1);
  if (which === 'all' && found.status !== 'done')
    throw new Error('Nothing was replaced, since the search did not reach the end.');
  if (found.count === 0) return notify('Nothing was found', 'hint');

  const { content, sought } = found;
  const cells = only === undefined ? found.cells : cellsHolding(found.cells, { start: only, end: only + 1 });
  const [replacing, temp] = [{ cells, only, isCut: found.isCut, anchors: anchorsOf(given) }, newTempPath()];
  const size = sizeOfJob(
    query,
    (cells.at(-1)?.end ?? 0) - (cells[0]?.start ?? 0) + found.count * replacement.length,
  );
  try {
    const { runs, count, bytes } = await runScan(
      {
        label: 'Replacing',
        size,
        run: (call, progress) =>
          call('replace', content.tree, sought, replacement, replacing, temp, progress),
      },
      untilClosed(given.id),
    );
    const tab = tabById(given.id);
    if (!tab || contentOf(tab) !== content)
      throw new Error('Nothing was replaced, since the document changed meanwhile.');
    const output =
      bytes instanceof Blob ? wholeFile(fileSource(bytes, 'the replaced bytes')) : literal(bytes);
    const after = (runs[0]?.start ?? 0) + (runs[0]?.length ?? 0);
    edit(
      tab,
      which === 'one' ? 'Replace' : 'Replace all',
      editsOf(content, runs, output),
      only === undefined ? {} : { selection: { anchor: after, head: after } },
    );
    notify(
      `Replaced ${countOfMatches(count)}${only === undefined && count < found.count ? '; the others overlapped those' : ''}`,
    );
  } catch (error) {
    void removeTemp(temp);
    throw error;
  }
  const now = tabById(given.id);
  if (now && which === 'one') await goToMatch(now, 1);
}
