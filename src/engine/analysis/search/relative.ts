// Relative search: a word whose letters are in alphabetical order, counted from a code that nobody knows.
import { workArea } from '../../kernels/scanning';
import type { TextTable } from '../../values/encodings';
import { toHex } from '../../values/hex';
import { InputError } from '../../values/input-error';
import { CHARACTER_FORMS, type CharacterForm as Form } from './character-forms';
import type { Finder, Query } from './query';

export const MAX_WORD = 64;
const LETTERS = 26;
const ALPHABETS = ['A', 'a'] as const;

interface Letter {
  /** Its place in the word, and in its alphabet. */
  index: number;
  rank: number;
}

const sizeOf = (form: Form): number => (form === '1 byte' ? 1 : 2);

function codeAt(bytes: Uint8Array, at: number, form: Form): number {
  const first = bytes[at] as number;
  if (form === '1 byte') return first;
  const second = bytes[at + 1] as number;
  return form === '2 bytes, little-endian' ? first | (second << 8) : (first << 8) | second;
}

/** The word's capitals, and its small letters. */
const lettersOf = (word: string): Letter[][] =>
  ALPHABETS.map((first) =>
    Array.from(word, (char, index) => ({ index, rank: char.charCodeAt(0) - first.charCodeAt(0) })).filter(
      ({ rank }) => rank >= 0 && rank < LETTERS,
    ),
  );

/** The code of A and that of a, where the word has such letters. Nothing if the bytes do not spell it. */
function originsAt(
  bytes: Uint8Array,
  at: number,
  form: Form,
  alphabets: Letter[][],
): (number | undefined)[] | undefined {
  const size = sizeOf(form);
  const mask = 256 ** size - 1;
  const origins: (number | undefined)[] = [];
  for (const letters of alphabets) {
    let origin: number | undefined;
    for (const { index, rank } of letters) {
      const own = (codeAt(bytes, at + index * size, form) - rank) & mask;
      if (own !== (origin ?? own)) return undefined;
      origin = own;
    }
    origins.push(origin);
  }
  const [upper, lower] = origins;
  if (upper === undefined || lower === undefined || upper === lower) return origins;
  // Two alphabets are either one and the same, or apart.
  return Math.min((upper - lower) & mask, (lower - upper) & mask) < LETTERS ? undefined : origins;
}

/** Two different letters of one alphabet, whose distance rules out most places. */
function probeOf(word: string, alphabets: Letter[][]): [Letter, Letter] {
  if ([...word].length > MAX_WORD) throw new InputError(`The word can have at most ${MAX_WORD} characters.`);
  const distances = alphabets.reduce((sum, { length }) => sum + Math.max(0, length - 1), 0);
  for (const [first, ...rest] of distances < 2 ? [] : alphabets) {
    const other = rest.find(({ rank }) => rank !== first?.rank);
    if (first && other) return [first, other];
  }
  throw new InputError(
    'That word would match almost anywhere. Type at least three letters from A to Z in the same case, and not all alike.',
  );
}

const words = new DataView(workArea.buffer, workArea.byteOffset, workArea.length);

/** For four bytes at once: the top bit of each to which `distances` adds up to the byte `gap` further on. */
function lanesApart(at: number, gap: number, distances: number): number {
  const own = words.getInt32(at);
  const sums = ((own & 0x7f7f7f7f) + (distances & 0x7f7f7f7f)) ^ ((own ^ distances) & 0x80808080);
  const differences = sums ^ words.getInt32(at + gap);
  return ~(((differences & 0x7f7f7f7f) + 0x7f7f7f7f) | differences) & 0x80808080;
}

export function relativeFinder({ text, characters = 'any', align }: Query): Finder {
  const alphabets = lettersOf(text);
  const [{ index: near, rank: nearRank }, { index: far, rank: farRank }] = probeOf(text, alphabets);
  const distances = Math.imul((farRank - nearRank) & 255, 0x01010101);
  const count = [...text].length;
  const forms = CHARACTER_FORMS.filter((form) => characters === 'any' || characters === form);
  const fits = (at: number, form: Form, length: number): boolean =>
    at + count * sizeOf(form) <= length && originsAt(workArea, at, form, alphabets) !== undefined;
  /** Text of two bytes also reads in the other order from the byte before it. The even address wins. */
  const hasRival = (at: number, form: Form, length: number): boolean =>
    sizeOf(form) === 2 &&
    forms.some((other) => other !== form && sizeOf(other) === 2 && fits(at + 1, other, length));

  /** The first place where the probe's low bytes are the right distance apart, in any form. */
  function nextCandidate(from: number, stop: number): number {
    for (let at = from; at < stop; at += 4) {
      const wide = at + 2 * near;
      const lanes =
        lanesApart(at + near, far - near, distances) |
        lanesApart(wide, 2 * (far - near), distances) |
        lanesApart(wide + 1, 2 * (far - near), distances);
      if (lanes) return at + (Math.clz32(lanes) >> 3);
    }
    return stop;
  }

  return {
    ahead: 2 * count + 1,
    behind: 1,
    find({ length, from, stop, phase }, hit) {
      for (let at = nextCandidate(from, stop); at < stop; ) {
        const form = (phase + at) % align ? undefined : forms.find((each) => fits(at, each, length));
        const isMatch = form && !(align === 1 && (phase + at) % 2 && hasRival(at, form, length));
        const size = isMatch ? count * sizeOf(form) : 1;
        if (isMatch) hit(at, size, { tag: form });
        at = nextCandidate(at + size, stop);
      }
    },
  };
}

export interface Implication {
  /** As in "A = 0x80, a = 0xA0". */
  summary: string;
  table: TextTable;
}

/** What a match says of the alphabets. `tag` is the match's. */
export function implicationOf(word: string, match: Uint8Array, tag: string | undefined): Implication {
  const form = CHARACTER_FORMS.find((each) => each === tag) ?? '1 byte';
  const size = sizeOf(form);
  const digitsOf = (code: number, isStored: boolean): string => {
    const bytes = Uint8Array.of(code >> 8, code).subarray(2 - size);
    return toHex(isStored && form === '2 bytes, little-endian' ? bytes.reverse() : bytes, '');
  };
  const origins = originsAt(match, 0, form, lettersOf(word)) ?? [];
  const facts: string[] = [];
  const lines: string[] = [];
  for (const [i, first] of ALPHABETS.entries()) {
    const origin = origins[i];
    if (origin === undefined) continue;
    facts.push(`${first} = 0x${digitsOf(origin, false)}`);
    for (let rank = 0; rank < LETTERS; rank++)
      lines.push(`${digitsOf(origin + rank, true)}=${String.fromCharCode(first.charCodeAt(0) + rank)}`);
  }
  // A space in the word matches anything. It joins the table if that is always one code, and no letter's.
  const [space, ...others] = new Set(
    [...word].flatMap((char, i) => (char === ' ' ? digitsOf(codeAt(match, i * size, form), true) : [])),
  );
  if (space && !others.length && !lines.some((line) => line.startsWith(space))) lines.push(`${space}= `);
  return {
    summary: facts.join(', ') + (size > 1 ? ` (${form})` : ''),
    table: { version: 1, name: 'relative.tbl', source: `${lines.join('\n')}\n` },
  };
}
