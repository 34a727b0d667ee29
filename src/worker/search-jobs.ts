// Finding, finding again for the screen, and replacing.
import type { Query } from '../analysis/search/query';
import { type Replacing, type Run, replaceMatches, replacerFor } from '../analysis/search/replace';
import { type MatchCell, Search } from '../analysis/search/search';
import { decodeString } from '../analysis/search/strings';
import type { Range, Tree } from '../document/piece';
import { segmentsOf, slice } from '../document/tree';
import { decodeText } from '../values/encodings';
import { toHex } from '../values/hex';
import { attempt, type Fault } from '../values/input-error';
import type { Order } from '../values/order';
import { valueType } from '../values/types';
import { blockReader, dataLength } from './data-blocks';
import { type Progress, reporter, throttled } from './progress';
import { readerOf } from './random-access';
import { spoolWhole } from './spool';
import type { TempPath } from './temp-files';

export interface Sought {
  query: Query;
  base: bigint;
}

export const checkQuery = (query: Query): Fault | undefined => attempt(() => new Search(query, 0n)).fault;
export const checkReplacement = (query: Query, text: string): Fault | undefined =>
  attempt(() => replacerFor(query, text)).fault;

/** Says whether a match may have been cut short or missed. */
export async function search(
  tree: Tree,
  { query, base }: Sought,
  { start, end }: Range,
  onCells: (cells: MatchCell[]) => unknown,
  progress?: Progress,
): Promise<boolean> {
  const [searching, blocksOf] = [
    new Search(query, base),
    blockReader(dataLength(slice(tree, start, end)), progress, true),
  ];
  const cells: MatchCell[] = [];
  const report = reporter(() => cells.splice(0), onCells);
  for (const segment of segmentsOf(tree, start, end)) {
    const feed = searching.through(segment, dataLength(tree));
    for await (const block of blocksOf(slice(tree, segment.start, segment.end))) {
      cells.push(...feed(block));
      if (cells.length) report();
    }
  }
  await report(true);
  return searching.isCut;
}

let last: { key: string; search: Search } | undefined;

function searchFor({ query, base }: Sought): Search {
  const key = JSON.stringify([query, String(base)]);
  if (last?.key !== key) last = { key, search: new Search(query, base) };
  return last.search;
}

export interface Match extends Range {
  index: number;
  tag?: string;
}

function matchesWhere(
  tree: Tree,
  sought: Sought,
  cells: MatchCell[],
  wanted: (index: number, range: Range) => boolean,
): Match[] {
  const matches: Match[] = [];
  for (const cell of cells)
    searchFor(sought).again(
      readerOf(tree),
      cell,
      (index, range, tag) => wanted(index, range) && matches.push({ ...range, index, tag }),
    );
  return matches;
}

/** The matches in a range of offsets, with those that touch joined. */
export function matchMarks(tree: Tree, sought: Sought, cells: MatchCell[], within: Range): Range[] {
  const marks: { start: number; end: number }[] = [];
  for (const { start, end } of matchesWhere(
    tree,
    sought,
    cells,
    (_, range) => range.start < within.end && range.end > within.start,
  )) {
    const before = marks.at(-1);
    if (before && start <= before.end) before.end = Math.max(end, before.end);
    else marks.push({ start, end });
  }
  return marks;
}

/** The first match that starts at `offset` or later, or the last that starts before it. */
export function matchFrom(
  tree: Tree,
  sought: Sought,
  cells: MatchCell[],
  offset: number,
  direction: 1 | -1,
): Match | undefined {
  return matchesWhere(tree, sought, cells, (_, { start }) => start >= offset === direction > 0).at(
    direction > 0 ? 0 : -1,
  );
}

export interface MatchRow extends Match {
  before: string;
  text: string;
  after: string;
}

/** In bytes: what a row shows before a match, of it, and after it. */
const CONTEXT = { hex: [3, 24, 12], text: [12, 200, 48] } as const;

function rowOf(tree: Tree, query: Query, match: Match): MatchRow {
  const { start, end, tag = '' } = match;
  const isHex = query.kind === 'Hex';
  const [lead, most, trail] = CONTEXT[isHex ? 'hex' : 'text'];
  const from = segmentsOf(tree, Math.max(0, start - lead), end).at(-1)?.start ?? start;
  const reader = readerOf(tree);
  const [before, own, after] = [
    reader.read(from, start - from),
    reader.read(start, Math.min(most, end - start)),
    reader.read(end, trail),
  ];
  const more = end - start > most ? '…' : '';
  if (query.kind === 'Strings')
    return { ...match, before: '', text: decodeString(own, tag) + more, after: '' };
  if (query.kind === 'Number')
    return {
      ...match,
      before: '',
      text: valueType(query.type).read(own, tag as Order).text,
      after: `  ${toHex(own, ' ')}`,
    };
  const show = (bytes: Uint8Array): string =>
    isHex
      ? toHex(bytes, ' ')
      : decodeText(bytes, query.kind === 'Text' ? query.encoding : 'ASCII').text.replace(
          /[\p{C}\ufffd]/gu,
          '·',
        );
  const space = isHex ? ' ' : '';
  return { ...match, before: show(before) + space, text: show(own) + more, after: space + show(after) };
}

/** The matches with the numbers in `wanted`. */
export const matchRows = (tree: Tree, sought: Sought, cells: MatchCell[], wanted: Range): MatchRow[] =>
  matchesWhere(tree, sought, cells, (index) => index >= wanted.start && index < wanted.end).map((match) =>
    rowOf(tree, sought.query, match),
  );

/** So few bytes are held by the document itself, and not in a file. */
const MAX_LITERAL = 1 << 20;

export async function replace(
  tree: Tree,
  sought: Sought,
  text: string,
  replacing: Replacing,
  temp: TempPath,
  progress?: Progress,
): Promise<{ runs: Run[]; count: number; bytes: Uint8Array | Blob }> {
  const result: { runs: Run[]; count: number } = { runs: [], count: 0 };
  const [report, end] = [progress && throttled(progress), replacing.cells.at(-1)?.end ?? 1];
  function* chunks(): Generator<Uint8Array> {
    for (const chunk of replaceMatches(
      readerOf(tree),
      searchFor(sought),
      replacerFor(sought.query, text),
      replacing,
      result,
    )) {
      if (chunk.length) yield chunk;
      report?.((result.runs.at(-1)?.end ?? 0) / end);
    }
  }
  const blob = await spoolWhole(chunks(), temp);
  return { ...result, bytes: blob.size > MAX_LITERAL ? blob : new Uint8Array(await blob.arrayBuffer()) };
}
