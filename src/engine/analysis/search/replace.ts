// Replacing. The result is runs of the document, and the bytes that take their place.
import type { Range } from '../../document/piece';
import type { ByteReader } from '../../document/reader';
import { encodeIn } from '../../values/any-encoding';
import { ByteList } from '../../values/byte-list';
import { InputError, quote } from '../../values/input-error';
import type { Order } from '../../values/order';
import { valueType } from '../../values/types';
import { readMasked } from './patterns';
import type { Details, Query } from './query';
import type { MatchCell, Search } from './search';
import { groupsIn } from './syntax';
import { readTemplate } from './template';

export type Replacer = (match: Uint8Array, details?: Details) => Uint8Array;

function hexReplacer({ text: pattern }: Query, text: string): Replacer {
  const { values, masks } = readMasked(text);
  const bytes = Uint8Array.from(values);
  if (masks.every((mask) => mask === 255)) return () => bytes;
  if (masks.slice(readMasked(pattern).values.length).some((mask) => mask !== 255))
    throw new InputError(
      '“?” keeps a digit of the match, but this one is past the end of the match. Type a hex digit instead.',
      text.lastIndexOf('?'),
    );
  return (match) => bytes.map((value, i) => value | ((match[i] ?? 0) & ~(masks[i] as number)));
}

function templateReplacer({ text: pattern }: Query, text: string): Replacer {
  const parts = readTemplate(text, groupsIn(pattern));
  const out = new ByteList();
  return (_, details) => {
    out.length = 0;
    for (const part of parts)
      out.append(typeof part === 'number' ? (details?.group?.(part) as Uint8Array) : part);
    return out.view();
  };
}

/** Throws `InputError` for a bad replacement. A number is written in `order`, or else in that of its match. */
export function replacerFor(query: Query, text: string, order?: Order): Replacer {
  if (query.kind === 'Hex') return hexReplacer(query, text);
  if (query.kind === 'Regex') return templateReplacer(query, text);
  if (query.kind === 'Text') {
    const bytes = encodeIn(text, query.encoding);
    return (_, details) => {
      if (details?.partOf === undefined) return bytes;
      throw new InputError(
        `A match takes only a part of the entry ${quote(details.partOf)}, and the rest would be lost. Search for text that holds the whole entry.`,
      );
    };
  }
  if (query.kind === 'Strings') throw new InputError('To replace a string, find it as Text.');
  if (query.kind === 'Relative')
    throw new InputError('To replace a word, use its table and find it as Text.');
  const type = valueType(query.type);
  const orders: readonly Order[] = type.orders.length ? type.orders : ['big'];
  const written = new Map<string | undefined, Uint8Array>(
    orders.map((each) => [each, type.write(text, each)]),
  );
  return (_, details) => written.get(order ?? details?.tag) as Uint8Array;
}

/** The next `length` bytes of the output replace the range. */
export interface Run {
  start: number;
  end: number;
  length: number;
}

export interface Plan {
  cells: readonly MatchCell[];
  /** Which of their matches to replace, and how many those are. They must not overlap. */
  includes(index: number, match: Range, details?: Details): boolean;
  count: number;
  replacer: Replacer;
  /** Sorted offsets that no run may span, since something stands there that must move exactly. */
  anchors: readonly number[];
}

/** Up to this many matches are each a run, and so a piece. More are joined into about as many. */
const MAX_RUNS = 2000;
const CHUNK = 1 << 20;

/** Yields the output, each chunk valid until the next. `runs` is complete after the last. */
export function* replaceMatches(
  reader: ByteReader,
  search: Search,
  { cells, includes, count, replacer, anchors }: Plan,
  runs: Run[],
): Generator<Uint8Array> {
  const near = count > MAX_RUNS ? ((cells.at(-1)?.end ?? 0) - (cells[0]?.start ?? 0)) / MAX_RUNS : 0;
  const out = new ByteList();
  let run: Run | undefined;
  let anchor = 0;
  function joins(start: number): boolean {
    if (!run || start - run.end > near) return false;
    while ((anchors[anchor] ?? Number.POSITIVE_INFINITY) <= run.start) anchor++;
    return (anchors[anchor] ?? Number.POSITIVE_INFINITY) > start;
  }
  function* flush(): Generator<Uint8Array> {
    yield out.view();
    out.length = 0;
  }

  for (const cell of cells) {
    // What lies between two cells can be too long to hold.
    while (run && run.end < cell.start && joins(cell.start)) {
      const between = reader.read(run.end, Math.min(CHUNK, cell.start - run.end));
      out.append(between);
      run.end += between.length;
      run.length += between.length;
      if (between.length === 0) run = undefined;
      yield* flush();
    }
    const bytes = reader.read(cell.start, cell.end - cell.start);
    const part = ({ start, end }: Range): Uint8Array => bytes.subarray(start - cell.start, end - cell.start);
    const found: [Range, Details?][] = [];
    search.again(reader, cell, (index, match, details) => {
      if (includes(index, match, details)) found.push([match, details]);
    });
    for (const [{ start, end }, details] of found) {
      if (!run || run.end < cell.start || !joins(start)) {
        run = { start, end: start, length: 0 };
        runs.push(run);
      }
      const before = out.length;
      out.append(part({ start: run.end, end: start }));
      out.append(replacer(part({ start, end }), details));
      run.length += out.length - before;
      run.end = end;
      if (out.length >= CHUNK) yield* flush();
    }
    yield* flush();
  }
}
