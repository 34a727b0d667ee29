// Text and strings by a table, in which one text can have many spellings.
import { workArea } from '../../kernels/scanning';
import type { TextTable } from '../../values/encodings';
import { InputError } from '../../values/input-error';
import { formatCount } from '../../values/quantity';
import { codecOf, lacking, speller } from '../../values/table-codec';
import { MAX_ENTRY_BYTES } from '../../values/table-file';
import { type Finder, MAX_MATCH, type Query } from './query';

export const MAX_TABLE_QUERY = 1000;

/** Bytes that take a match on to another index of the text. */
interface Step {
  bytes: number[];
  to: number;
  /** The entry's text, if that holds more than what is sought. */
  partOf?: string;
}

const lowered = (text: string): string =>
  text.replace(/\p{Lu}/gu, (char) => (char.toLowerCase().length === char.length ? char.toLowerCase() : char));

/** The steps from each index of the text. Its ends may lie within entries, as “he” does in `80=the `. */
function stepsOf({ text: typed, matchCase }: Query, table: TextTable): Step[][] {
  const fold = matchCase ? (text: string) => text : lowered;
  const text = fold(typed);
  const { entries } = codecOf(table);
  const spellingsAt = speller(entries, fold);
  const steps = Array.from({ length: text.length }, (_, at): Step[] =>
    spellingsAt(text, at).map(({ bytes, length }) => ({ bytes, to: at + length })),
  );
  for (const { bytes, text: partOf, kind } of entries) {
    if (kind !== 'text' || partOf.length < 2) continue;
    const own = fold(partOf);
    if (own.includes(text)) steps[0]?.push({ bytes, to: text.length, partOf });
    for (let length = 1; length < Math.min(own.length, text.length); length++) {
      if (own.endsWith(text.slice(0, length))) steps[0]?.push({ bytes, to: length, partOf });
      if (own.startsWith(text.slice(-length)))
        steps[text.length - length]?.push({ bytes, to: text.length, partOf });
    }
  }
  const reached = new Set([0]);
  for (const [at, all] of steps.entries()) if (reached.has(at)) for (const { to } of all) reached.add(to);
  if (!reached.has(text.length)) throw lacking(table.name, typed, Math.max(...reached));
  return steps;
}

function byFirstByte(steps: Step[]): (Step[] | undefined)[] {
  const groups: (Step[] | undefined)[] = Array(256).fill(undefined);
  for (const step of steps) {
    const first = step.bytes[0] as number;
    groups[first] ??= [];
    groups[first].push(step);
  }
  return groups;
}

/** The first place whose byte is marked in `starts`, or `stop`. */
function nextStart(starts: Uint8Array, from: number, stop: number): number {
  const bytes = workArea;
  let at = from;
  while (at < stop && starts[bytes[at] as number] === 0) at++;
  return at;
}

export function tableTextFinder(query: Query, table: TextTable): Finder {
  const { text, align } = query;
  if (!text) throw new InputError('Enter something to find.');
  if (text.length > MAX_TABLE_QUERY)
    throw new InputError(
      `Text to find by a table can be at most ${formatCount(MAX_TABLE_QUERY)} characters.`,
    );
  const steps = stepsOf(query, table).map(byFirstByte);
  const starts = Uint8Array.from(steps[0] ?? [], (all) => Number(all !== undefined));
  /** Where the try stood when it last came to each index. Coming there again could only fail again. */
  const tried = new Set<number>();
  let partOf: string | undefined;

  /** Where the rest of the text ends if it is spelled from `at` on, or 0. Whole entries are tried first. */
  function endOf(index: number, at: number, limit: number): number {
    if (index === text.length) return at;
    const all = at < limit ? steps[index]?.[workArea[at] as number] : undefined;
    if (!all) return 0;
    const place = index * workArea.length + at;
    if (all.length > 1 && index > 0) {
      if (tried.has(place)) return 0;
      tried.add(place);
    }
    for (const step of all) {
      const { bytes } = step;
      let same = 1;
      while (same < bytes.length && workArea[at + same] === bytes[same]) same++;
      const end = same === bytes.length && at + same <= limit ? endOf(step.to, at + same, limit) : 0;
      if (!end) continue;
      partOf ??= step.partOf;
      return end;
    }
    return 0;
  }

  return {
    ahead: text.length * MAX_ENTRY_BYTES,
    behind: 0,
    find({ length, from, stop, phase }, hit) {
      for (let at = nextStart(starts, from, stop); at < stop; at = nextStart(starts, at + 1, stop)) {
        if ((phase + at) % align) continue;
        if (tried.size) tried.clear();
        partOf = undefined;
        const end = endOf(0, at, length);
        if (!end) continue;
        hit(at, end - at, { partOf });
        at = end - 1;
      }
    },
  };
}

/** A string is a run of entries, up to and with an end token. Only its plain text counts towards its length. */
export function tableStringFinder({ least, text, matchCase }: Query, table: TextTable): Finder {
  const codec = codecOf(table);
  const fold = matchCase ? (some: string) => some : lowered;
  const filter = fold(text);
  const starts = new Uint8Array(256);
  for (const { bytes } of codec.entries) starts[bytes[0] as number] = 1;
  const isWanted = (start: number, end: number): boolean =>
    !filter || fold(codec.decode(workArea.subarray(start, end)).text).includes(filter);
  return {
    ahead: MAX_MATCH,
    behind: 1,
    find({ length, from, stop }, hit) {
      for (let start = nextStart(starts, from, stop); start < stop; ) {
        let end = start;
        let chars = 0;
        for (
          let token = codec.read(workArea, end, length);
          token;
          token = codec.read(workArea, end, length)
        ) {
          end += token.size;
          if (token.kind === 'end') break;
          if (token.kind === 'text') chars += token.text.length;
        }
        if (chars >= least && isWanted(start, end)) hit(start, end - start);
        start = nextStart(starts, Math.max(end, start + 1), stop);
      }
    },
  };
}
