// Replacing. The result is runs of the document, and the bytes that take their place.
import type { Range } from '../../document/piece';
import type { ByteReader } from '../../document/reader';
import { ByteList } from '../../values/byte-list';
import { encodeText } from '../../values/encodings';
import { unescapeInto } from '../../values/escapes';
import { InputError } from '../../values/input-error';
import type { Order } from '../../values/order';
import { formatSize, plural } from '../../values/quantity';
import { valueType } from '../../values/types';
import { groupsIn } from './expression';
import { readMasked } from './patterns';
import { MAX_MATCH, type Query } from './query';
import type { MatchCell, Search } from './search';

export type Replacer = (match: Uint8Array, tag?: string, groups?: () => Uint8Array[]) => Uint8Array;

function hexReplacer({ text: pattern }: Query, text: string): Replacer {
  const { values, masks } = readMasked(text);
  const bytes = Uint8Array.from(values);
  if (masks.every((mask) => mask === 255)) return () => bytes;
  if (masks.slice(readMasked(pattern).values.length).some((mask) => mask !== 255))
    throw new InputError('“?” keeps a digit of the match, which is not this long.', text.lastIndexOf('?'));
  return (match) => bytes.map((value, i) => value | ((match[i] ?? 0) & ~(masks[i] as number)));
}

/** Text with escapes, in which `$1` is a group and `$&` the match. */
function templateReplacer({ text: pattern }: Query, text: string): Replacer {
  const [parts, most]: [(Uint8Array | number)[], number] = [[], groupsIn(pattern)];
  let done = 0;
  for (const { 1: mark, index } of text.matchAll(/\$([\d&$])|$/g)) {
    const plain = new ByteList();
    unescapeInto(plain, text, done, mark === '$' ? index + 1 : index);
    parts.push(plain.view());
    done = index + 2;
    if (Number(mark) > most) throw new InputError(`The expression has ${plural(most, 'group')}.`, index, 2);
    if (mark && mark !== '$') parts.push(Number(mark) || 0);
  }
  const out = new ByteList();
  return (_, __, groups) => {
    out.length = 0;
    for (const part of parts) out.append(typeof part === 'number' ? (groups?.()[part] as Uint8Array) : part);
    return out.view();
  };
}

/** Throws `InputError` for a bad replacement. */
export function replacerFor(query: Query, text: string): Replacer {
  if (query.kind === 'Hex') return hexReplacer(query, text);
  if (query.kind === 'Regex') return templateReplacer(query, text);
  if (query.kind === 'Text') {
    const bytes = encodeText(text, query.encoding);
    return () => bytes;
  }
  if (query.kind === 'Strings') throw new InputError('To replace a string, find it as Text.');
  const type = valueType(query.type);
  const orders: readonly Order[] = type.orders.length ? type.orders : ['big'];
  const written = new Map<string | undefined, Uint8Array>(
    orders.map((order) => [order, type.write(text, order)]),
  );
  return (_, order) => written.get(order) as Uint8Array;
}

/** The next `length` bytes of the output replace the range. */
export interface Run {
  start: number;
  end: number;
  length: number;
}

export interface Replacing {
  cells: readonly MatchCell[];
  /** With this, only the match of that number is replaced. */
  only?: number;
  /** What the search said. It bars replacing all, even where the cut came after the last cell. */
  isCut?: boolean;
  /** Sorted offsets that no run may span, since something stands there that must move exactly. */
  anchors: readonly number[];
}

/** Up to this many matches are each a run, and so a piece. More are joined into about as many. */
const MAX_RUNS = 2000;
const CHUNK = 1 << 20;

/** Yields the output, each chunk valid until the next. `result` is complete after the last. */
export function* replaceMatches(
  reader: ByteReader,
  search: Search,
  replacer: Replacer,
  { cells, only, isCut, anchors }: Replacing,
  result: { runs: Run[]; count: number },
): Generator<Uint8Array> {
  if ((isCut && only === undefined) || cells.some((cell) => cell.isCut))
    throw new InputError(
      `Nothing was replaced: a match may run past the limit of ${formatSize(MAX_MATCH)}, and only a part of it would go. Bound the expression, as in .{0,1000}, or search a smaller selection.`,
    );
  const total = only === undefined ? cells.reduce((sum, { count }) => sum + count, 0) : 1;
  const near = total > MAX_RUNS ? ((cells.at(-1)?.end ?? 0) - (cells[0]?.start ?? 0)) / MAX_RUNS : 0;
  const out = new ByteList();
  let [run, anchor]: [Run | undefined, number] = [undefined, 0];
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
    const found: [Range, string | undefined, (() => Uint8Array[]) | undefined][] = [];
    search.again(
      reader,
      cell,
      (index, ...match) => (only ?? index) === index && found.push([match[0], match[1], match[2]]),
    );
    for (const [{ start, end }, tag, groups] of found) {
      // Of numbers that overlap, the first is replaced.
      if (run && start < run.end) continue;
      if (!run || run.end < cell.start || !joins(start)) {
        run = { start, end: start, length: 0 };
        result.runs.push(run);
      }
      const before = out.length;
      out.append(part({ start: run.end, end: start }));
      out.append(replacer(part({ start, end }), tag, groups));
      run.length += out.length - before;
      run.end = end;
      result.count++;
      if (out.length >= CHUNK) yield* flush();
    }
    yield* flush();
  }
}
