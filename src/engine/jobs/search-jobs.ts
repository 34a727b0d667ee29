// Finding, finding again for the screen, and replacing.

import { canMatchInside, depthInCharacter } from '../analysis/search/characters';
import { MAX_MATCH, type Query } from '../analysis/search/query';
import { type Doubt, type Reading, Readings } from '../analysis/search/readings';
import { implicationOf } from '../analysis/search/relative';
import { type Plan, type Run, replaceMatches, replacerFor } from '../analysis/search/replace';
import { type MatchCell, Search } from '../analysis/search/search';
import { decodeString } from '../analysis/search/strings';
import type { Range, Tree } from '../document/piece';
import { windowed } from '../document/reader';
import { cellsHolding } from '../document/sorted';
import { segmentsOf, slice } from '../document/tree';
import { blockReader, dataLength } from '../io/data-blocks';
import { spoolWhole, type TempPath } from '../io/host';
import { type Progress, reporter, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { textReader } from '../values/any-encoding';
import { decodeText, type TextEncoding, type TextTable } from '../values/encodings';
import { toHex } from '../values/hex';
import { attempt, type Fault, InputError } from '../values/input-error';
import type { Order } from '../values/order';
import { formatSize, plural } from '../values/quantity';
import { codecOf } from '../values/table-codec';
import { valueType } from '../values/types';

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
      (index, range, details) => wanted(index, range) && matches.push({ ...range, index, tag: details?.tag }),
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
  /** The one that a relative match implies. */
  table?: TextTable;
}

/** In bytes: what a row shows before a match, of it, and after it. */
const CONTEXT = { hex: [3, 24, 12], text: [12, 200, 48] } as const;

function inOneLine(bytes: Uint8Array, encoding: TextEncoding): string {
  const { text } =
    typeof encoding === 'string'
      ? decodeText(bytes, encoding)
      : codecOf(encoding).decode(bytes, false, () => '·');
  return text.replace(/[\p{C}\ufffd]/gu, '·');
}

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
  if (query.kind === 'Strings') {
    const text = typeof query.strings === 'string' ? decodeString(own, tag) : inOneLine(own, query.strings);
    return { ...match, before: '', text: text + more, after: '' };
  }
  if (query.kind === 'Relative') {
    const { summary, table } = implicationOf(query.text, own, tag);
    const [left = '', text = '', right = ''] = [before, own, after].map((bytes) => inOneLine(bytes, table));
    return { ...match, before: left, text, after: right, tag: summary, table };
  }
  if (query.kind === 'Number')
    return {
      ...match,
      before: '',
      text: valueType(query.type).read(own, tag as Order).text,
      after: `  ${toHex(own, ' ')}`,
    };
  const show = (bytes: Uint8Array): string =>
    isHex ? toHex(bytes, ' ') : inOneLine(bytes, query.kind === 'Text' ? query.encoding : 'ASCII');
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

export interface Replacing {
  cells: readonly MatchCell[];
  /** Where the range that was searched starts. */
  start: number;
  /** With this, only the match of that number is replaced. */
  only?: number;
  /** What the search said. It bars replacing all, even where the cut came after the last cell. */
  isCut?: boolean;
  anchors: Plan['anchors'];
  /** What the user chose, after a doubt. */
  reading?: Reading;
}

export interface Replaced {
  runs: Run[];
  count: number;
  bytes: Uint8Array | Blob;
  /** How numbers were read. */
  assumed?: string;
}

/** The plan for every match, or for the one that was asked for. */
function planOf(query: Query, text: string, { cells: all, only, isCut, anchors }: Replacing): Plan {
  const isAll = only === undefined;
  const cells = isAll ? all : cellsHolding(all, { start: only, end: only + 1 });
  if ((isCut && isAll) || cells.some((cell) => cell.isCut))
    throw new InputError(
      `A match may run past the limit of ${formatSize(MAX_MATCH)}, and only a part of it would be replaced. Limit the expression, as in .{0,1000}, or search a smaller selection.`,
    );
  return {
    cells,
    includes: (index) => isAll || index === only,
    count: isAll ? cells.reduce((sum, { count }) => sum + count, 0) : 1,
    replacer: replacerFor(query, text),
    anchors,
  };
}

/** Narrows a plan for numbers to one reading of their matches, unless the user must choose that. */
function planForNumbers(
  tree: Tree,
  sought: Sought,
  text: string,
  { cells, start, only, reading: chosen }: Replacing,
  plan: Plan,
  progress: Progress,
): (Plan & { assumed: string }) | Doubt {
  const readings = new Readings(sought.query, sought.base, text);
  const search = searchFor(sought);
  for (const [i, cell] of plan.cells.entries()) {
    search.again(readerOf(tree), cell, (index, match, details) => {
      if (plan.includes(index, match)) readings.add(match, details?.orders ?? []);
    });
    progress(i / plan.cells.length);
  }
  function readingOfOne(index: number): Reading | Doubt {
    const near = cellsHolding(cells, { start: index - 1, end: index + 2 });
    const matches = matchesWhere(tree, sought, near, (other) => Math.abs(other - index) <= 1);
    const match = matches.find((each) => each.index === index) as Match;
    return readings.ofOne(
      match,
      matches.filter((each) => each !== match),
    );
  }
  const reading = chosen ?? (only === undefined ? readings.ofAll(start) : readingOfOne(only));
  if ('choices' in reading) return reading;
  return {
    ...plan,
    includes: (index, match, details) =>
      plan.includes(index, match) && readings.includes(reading, match, details?.orders ?? []),
    count: readings.countOf(reading),
    replacer: replacerFor(sought.query, text, reading.order),
    assumed: readings.describe(reading),
  };
}

/** Narrows a plan for text to the matches that the user means, where some of them begin inside a character. */
function planForText(
  tree: Tree,
  sought: Sought,
  reading: Reading | undefined,
  plan: Plan,
  progress: Progress,
): Plan | Doubt {
  const { encoding } = sought.query;
  const reader = windowed(readerOf(tree));
  const depthOf = ({ start, end }: Range): number =>
    depthInCharacter(reader, start, encoding) ||
    // In a table, the last bytes of a match can also be the start of a longer entry.
    (typeof encoding === 'string' ? 0 : depthInCharacter(reader, end, encoding));
  const counts = new Map<number, number>();
  for (const [i, cell] of plan.cells.entries()) {
    searchFor(sought).again(readerOf(tree), cell, (_, match) => {
      const depth = depthOf(match);
      counts.set(depth, (counts.get(depth) ?? 0) + 1);
    });
    progress(i / plan.cells.length);
  }
  const whole = counts.get(0) ?? 0;
  if (reading?.phase === 0) return { ...plan, count: whole, includes: (_, match) => depthOf(match) === 0 };
  // Wide text may start at any offset, as long as its matches agree on that.
  const isPlain = whole === plan.count || (textReader(encoding).unit > 1 && counts.size === 1);
  if (reading || isPlain) return plan;
  return {
    reason: 'Some matches begin inside another character.',
    choices: [
      ...(whole
        ? [{ label: `only whole characters, in ${plural(whole, 'place')}`, reading: { phase: 0 } }]
        : []),
      { label: `the bytes wherever they are, in ${plural(plan.count, 'place')}`, reading: {} },
    ],
  };
}

export async function replace(
  tree: Tree,
  sought: Sought,
  text: string,
  replacing: Replacing,
  temp: TempPath,
  progress: Progress = () => {},
): Promise<Replaced | Doubt> {
  const report = throttled(progress);
  const whole = planOf(sought.query, text, replacing);
  // Numbers and some text take two passes: one to weigh their readings, and one to write.
  const { kind, encoding } = sought.query;
  const weighsText = kind === 'Text' && replacing.only === undefined && canMatchInside(encoding);
  const weighing = kind === 'Number' || weighsText ? 0.5 : 0;
  const weighed: Progress = (done) => report(weighing * done);
  let plan: (Plan & { assumed?: string }) | Doubt = whole;
  if (kind === 'Number') plan = planForNumbers(tree, sought, text, replacing, whole, weighed);
  if (weighsText) plan = planForText(tree, sought, replacing.reading, whole, weighed);
  if ('choices' in plan) return plan;

  const runs: Run[] = [];
  const end = plan.cells.at(-1)?.end ?? 1;
  function* reporting(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
    for (const chunk of chunks) {
      yield chunk;
      report(weighing + ((1 - weighing) * (runs.at(-1)?.end ?? 0)) / end);
    }
  }
  const blob = await spoolWhole(
    reporting(replaceMatches(readerOf(tree), searchFor(sought), plan, runs)),
    temp,
  );
  const bytes = blob.size > MAX_LITERAL ? blob : new Uint8Array(await blob.arrayBuffer());
  return { runs, count: plan.count, bytes, assumed: plan.assumed };
}
