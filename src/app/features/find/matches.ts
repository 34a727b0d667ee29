// The Find form, and what it has found. The grid and the overview mark that; `finding.ts` runs it.
import { create } from 'zustand';
import { DEFAULT_QUERY, type Query } from '../../../engine/analysis/search/query';
import type { MatchCell } from '../../../engine/analysis/search/search';
import { firstEndingAfter } from '../../../engine/document/changes';
import type { Content } from '../../../engine/document/history';
import type { Range } from '../../../engine/document/piece';
import type { Sought } from '../../../engine/jobs/search-jobs';
import type { Fault } from '../../../engine/values/input-error';
import type { Call } from '../../../hosts/browser/client';
import type { Action } from '../../workspace/action';
import { contentOf, type Tab } from '../../workspace/tab';

/** What must be chosen before `replacement` is written. */
export interface Question {
  replacement: string;
  text: string;
  choices: Action[];
}

/** A search of one tab. It is dropped as soon as the bytes, the range or the form's query change. */
export interface SearchResults {
  tabId: number;
  content: Content;
  range?: Range;
  sought: Sought;
  cells: readonly MatchCell[];
  count: number;
  status: 'running' | 'done' | 'stopped';
  error?: string;
  isCut?: boolean;
  /** The match that was last gone to. */
  current?: Range & { index: number };
  /** `Replace all` is waiting for the search to end. */
  isAwaited?: boolean;
  question?: Question;
  /** Finds its matches again. An expression may be slow at that, and has a worker of its own. */
  call: Call;
  controller: AbortController;
}

interface FindState {
  /** As it stands in the form. */
  query: Query;
  replacement: string;
  fault?: Fault;
  replacementFault?: Fault;
  /** The search of the active tab. */
  results?: SearchResults;
}

export const useSearch = create<FindState>(() => ({ query: DEFAULT_QUERY, replacement: '' }));

export function changeQuery(change: Partial<Query>): void {
  useSearch.setState(({ query }) => ({
    query: { ...query, ...change },
    fault: undefined,
    replacementFault: undefined,
  }));
}

/** What was found, if that still holds for the tab. */
export const resultsFor = (tab: Tab, results: SearchResults | undefined): SearchResults | undefined =>
  results?.tabId === tab.id && results.content === contentOf(tab) && results.range === tab.findRange
    ? results
    : undefined;

export function cellsWithin(cells: readonly MatchCell[], { start, end }: Range): MatchCell[] {
  const from = firstEndingAfter(cells, start);
  return cells.slice(from, firstEndingAfter(cells, end) + 2).filter((cell) => cell.start < end);
}
