// Replacing what was found.
import type { Query } from '../../../engine/analysis/search/query';
import type { Doubt, Reading } from '../../../engine/analysis/search/readings';
import { formatOffset } from '../../../engine/document/address';
import type { Content } from '../../../engine/document/history';
import { keepingAddresses } from '../../../engine/document/image';
import type { Replaced } from '../../../engine/jobs/search-jobs';
import { editsOf } from '../../../engine/recipes/replacement-edits';
import { ask } from '../../../hosts/browser/client';
import { newTempPath, removeTemp } from '../../../hosts/browser/temp-files';
import type { Action } from '../../workspace/action';
import { anchorsOf } from '../../workspace/anchors';
import { edit } from '../../workspace/editing';
import { explain, isAbort, notify } from '../../workspace/notices';
import { runScan } from '../../workspace/scanning';
import { showPanel } from '../../workspace/screen';
import { caret, contentOf, type Tab } from '../../workspace/tab';
import { activeTab, tabById, untilClosed } from '../../workspace/workspace';
import {
  checkQuery,
  countOfMatches,
  isInForm,
  isSame,
  latestOf,
  searchOf,
  selectedMatch,
  sizeOfJob,
  startSearch,
  stepToMatch,
  updateSearch,
  waitFor,
} from './finding';
import { changeQuery, type SearchResults, useSearch } from './matches';

/** One press of Replace or Replace all, with the form as it stood then. */
interface Request {
  tabId: number;
  which: 'one' | 'all';
  query: Query;
  replacement: string;
  /** The user's answers to earlier questions about it. */
  reading?: Reading;
  isAgain?: boolean;
}

/** The reason why nothing was replaced, where that is no failure or is shown in the panel too. */
class Declined extends Error {}

/** The `Replace all` that made each state of a document. */
const madeBy = new WeakMap<Content, unknown>();
const formOf = (tab: Tab, { query, replacement }: Request): unknown => [query, replacement, tab.findRange];

/** Throws the reason for which a search was dropped. */
function throwDropped(results: SearchResults): never {
  const tab = tabById(results.tabId);
  if (!tab) throw new Error('The document was closed.');
  if (contentOf(tab) !== results.content)
    throw new Error('The document changed during the search. Try again.');
  throw new Error('The search was changed or cleared before it finished.');
}

function askToChoose(
  results: SearchResults,
  { replacement }: Request,
  text: string,
  choices: Action[],
): never {
  if (!latestOf(results)) throwDropped(results);
  updateSearch(results, () => ({ question: { replacement, text, choices } }));
  showPanel('find');
  throw new Declined('Choose which matches to replace in the Find panel.');
}

function askForReading(results: SearchResults, request: Request, { reason, choices, align }: Doubt): never {
  const actions: Action[] = choices.map(({ label, reading }) => ({
    label: `Replace ${label}`,
    run: () => enqueue({ ...request, reading }),
  }));
  if (align)
    actions.unshift({
      label: `Find only at multiples of ${align}`,
      run() {
        changeQuery({ align });
        return stepToMatch(results.tabId, 1);
      },
    });
  const advice =
    request.query.kind === 'Number'
      ? ' Choose here, or narrow the search with “Byte order” and “Aligned to”.'
      : '';
  const text = `Nothing was replaced. ${reason}${advice}`;
  askToChoose(results, request, text, actions);
}

/** Checks the form, and gives its search: for `Replace all`, once that has reached the end. */
async function searchFor({ tabId, which, query, replacement }: Request): Promise<SearchResults> {
  const queryFault = await checkQuery(query);
  if (queryFault) throw new Declined(queryFault);
  const replacementFault = await ask('checkReplacement', query, replacement);
  const tab = tabById(tabId);
  if (!tab) throw new Error('The document was closed.');
  if (!isInForm(query)) throw new Error('The search was changed before it finished.');
  if (replacementFault) {
    if (useSearch.getState().replacement === replacement) useSearch.setState({ replacementFault });
    showPanel('find');
    throw new Declined(replacementFault.message);
  }
  const old = searchOf(tabId);
  const search = !old || (which === 'all' && old.status === 'stopped') ? startSearch(tab, query) : old;
  updateSearch(search, () => ({ question: undefined, isAwaited: which === 'all' }));
  if (which === 'one') return search;
  const results = (await waitFor(search)) ?? throwDropped(search);
  if (results.error) throw new Error(results.error);
  if (results.status === 'stopped') throw new Declined('The search was cancelled.');
  return results;
}

function describe({ runs, count, assumed }: Replaced, { which }: Request, results: SearchResults): string {
  const address = (offset: number): string => formatOffset(results.content.base, offset);
  const range = which === 'all' && results.range;
  const left = which === 'all' ? results.count - count : 0;
  return [
    `Replaced ${countOfMatches(count)}`,
    range ? ` between ${address(range.start)} and ${address(range.end - 1)}` : '',
    `${count > 1 ? ', the first' : range ? ',' : ''} at ${address(runs[0]?.start ?? 0)}`,
    activeTab()?.id === results.tabId ? '' : ` in ${tabById(results.tabId)?.name}`,
    assumed ? `, as ${assumed}` : '',
    left ? `; skipped ${countOfMatches(left)} with another byte order or alignment` : '',
  ].join('');
}

/** Replaces matches and says so, or else throws the reason why not. */
async function replaceMatches(request: Request): Promise<void> {
  const { tabId, which, query, replacement, reading } = request;
  const results = await searchFor(request);
  const { content, sought, cells, isCut } = results;
  const before = tabById(tabId) ?? throwDropped(results);
  const only = which === 'one' ? selectedMatch(before, results) : undefined;
  if (which === 'one' && only === undefined) {
    const outcome = await stepToMatch(tabId, 1);
    if (outcome === 'none') throw new Declined('There is no match.');
    if (outcome === 'given up') throw new Declined('No match is selected.');
    throw new Declined('Press Replace again to replace the match that is now selected.');
  }
  if (results.count === 0) throw new Declined('There is no match.');
  if (which === 'all' && !request.isAgain && isSame(madeBy.get(content), formOf(before, request)))
    askToChoose(results, request, 'These matches are inside the bytes that you just replaced.', [
      { label: 'Replace them too', run: () => enqueue({ ...request, isAgain: true }) },
    ]);

  const replacing = {
    cells,
    only,
    isCut,
    reading,
    start: results.range?.start ?? 0,
    anchors: anchorsOf(before),
  };
  const span = (cells.at(-1)?.end ?? 0) - (cells[0]?.start ?? 0);
  const size = sizeOfJob(query, which === 'one' ? 0 : span + results.count * replacement.length);
  const temp = newTempPath();
  try {
    const result = await runScan(
      {
        label: 'Replacing',
        size,
        run: (call, progress) =>
          call('replace', content.tree, sought, replacement, replacing, temp, progress),
      },
      untilClosed(tabId),
    );
    if ('choices' in result) askForReading(results, request, result);
    const tab = tabById(tabId);
    if (!tab || contentOf(tab) !== content) throwDropped(results);
    const after = (result.runs[0]?.start ?? 0) + (result.runs[0]?.length ?? 0);
    const edits = keepingAddresses(content, editsOf(result));
    if (which === 'one') edit(tab, 'Replace', edits, { selection: caret(after) });
    else edit(tab, 'Replace all', edits);
    const edited = tabById(tabId);
    if (edited && which === 'all') madeBy.set(contentOf(edited), formOf(edited, request));
    notify(describe(result, request, results));
  } catch (error) {
    void removeTemp(temp);
    throw error;
  }
}

/** Every press ends here, in a change or in a message. */
async function carryOut(request: Request): Promise<void> {
  try {
    await replaceMatches(request);
  } catch (error) {
    const reason = isAbort(error) ? 'It was cancelled.' : explain(error);
    return notify(
      `Nothing was replaced. ${reason}`,
      isAbort(error) || error instanceof Declined ? 'hint' : 'error',
    );
  }
  if (request.which === 'one' && isInForm(request.query)) await stepToMatch(request.tabId, 1);
}

/** The last press in each tab that is not yet done with. */
const pending = new Map<number, { request: Request; done: Promise<unknown> }>();

/** Presses take turns, but none waits behind a `Replace all`, which leaves it nothing that the user has seen. */
async function enqueue(request: Request): Promise<void> {
  const before = pending.get(request.tabId);
  if (before?.request.which === 'all') return notify('Replace all is already under way.', 'hint');
  const turn = Promise.resolve(before?.done).then(() => carryOut(request));
  pending.set(request.tabId, { request, done: turn.catch(() => {}) });
  try {
    await turn;
  } finally {
    if (pending.get(request.tabId)?.request === request) pending.delete(request.tabId);
  }
}

export function replace(tab: Tab, which: 'one' | 'all'): Promise<void> {
  const { query, replacement } = useSearch.getState();
  return enqueue({ tabId: tab.id, which, query, replacement });
}
