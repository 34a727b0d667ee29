// Hex and text: a row of bytes, some of whose bits may be free.

import { findPair, type Probe, workArea } from '../../kernels/scanning';
import { ENCODINGS, type Encoding, encodeText } from '../../values/encodings';
import { hexDigit } from '../../values/hex';
import { InputError, quote } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { type Finder, MAX_MATCH, type Query, SEARCH_AS_TEXT } from './query';
import { tableTextFinder } from './table-text';

export interface Masked {
  values: number[];
  masks: number[];
}

/** Hex digits and `?`, with the prefixes and separators that people copy along with them. */
export function readMasked(text: string): Masked {
  const { values, masks }: Masked = { values: [], masks: [] };
  const words = text.replace(/\b0x|\\x/gi, '  ').matchAll(/[^\s,;:\-_{}[\]]+/g);
  for (const { 0: word, index } of words) {
    const bad = /[^\da-f?]/iu.exec(word);
    if (bad)
      throw new InputError(
        `${quote(bad[0])} is not a hex digit or “?”. For words, ${SEARCH_AS_TEXT}.`,
        index + bad.index,
        bad[0].length,
      );
    const digits = word === '?' ? '??' : word;
    if (digits.length % 2)
      throw new InputError('A byte needs two digits. Add a 0, or ? to match any digit.', index, word.length);
    for (let i = 0; i < digits.length; i += 2) {
      const [high, low] = [hexDigit(digits.charCodeAt(i)), hexDigit(digits.charCodeAt(i + 1))];
      values.push(Math.max(0, high) * 16 + Math.max(0, low));
      masks.push((high < 0 ? 0 : 0xf0) | (low < 0 ? 0 : 0x0f));
    }
  }
  return { values, masks };
}

/** The two bytes that are likely to rule out the most places: known in full, far apart, and not 00 or FF. */
export function probesOf({ values, masks }: Masked): [Probe, Probe] {
  const worth = ({ value, mask }: Probe): number =>
    mask.toString(2).replaceAll('0', '').length - (value === 0 || value === 255 ? 2.5 : 0) - (mask ? 0 : 9);
  const ranked = values
    .map((value, offset) => ({ offset, value, mask: masks[offset] ?? 0 }))
    .sort((a, b) => worth(b) - worth(a));
  const [best = { offset: 0, value: 0, mask: 0 }, next = best] = ranked;
  return [best, ranked.findLast((probe) => probe !== best && worth(probe) === worth(next)) ?? next];
}

/** `lengthAt` gives the length of the match at a place that passed the probes, or 0. */
function probing(
  [a, b]: [Probe, Probe],
  longest: number,
  align: number,
  lengthAt: (at: number, end: number) => number,
): Finder {
  if (longest === 0) throw new InputError('Enter something to find.');
  if (longest > MAX_MATCH) throw new InputError(`A pattern can be at most ${formatSize(MAX_MATCH)}.`);
  return {
    ahead: longest,
    behind: 0,
    find({ length, from, stop, phase }, hit) {
      for (let at = from; at < stop; ) {
        // In a run of matches the kernel is not worth its call.
        const size = (phase + at) % align ? 0 : lengthAt(at, length);
        if (size) hit(at, size);
        at = size ? at + size : findPair(Math.min(stop, at + align - ((phase + at) % align)), stop, a, b);
      }
    },
  };
}

export function maskedFinder(pattern: Masked, align: number): Finder {
  const { values, masks } = pattern;
  return probing(probesOf(pattern), values.length, align, (at, end) => {
    if (at + values.length > end) return 0;
    for (let i = 0; i < values.length; i++)
      if (((workArea[at + i] as number) & (masks[i] as number)) !== values[i]) return 0;
    return values.length;
  });
}

/** What the spellings of each character have in common, for as long as they stay in step. */
function commonBits(spellings: number[][][]): Masked {
  const { values, masks }: Masked = { values: [], masks: [] };
  for (const all of spellings) {
    const [first = []] = all;
    for (let i = 0; all.every((each) => i < each.length); i++) {
      const mask = all.reduce((same, each) => same & ~((each[i] as number) ^ (first[i] as number)), 255);
      masks.push(mask);
      values.push((first[i] as number) & mask);
    }
    if (all.some((each) => each.length !== first.length)) break;
  }
  return { values, masks };
}

function casesOf(char: string): string[] {
  const upper = char.toUpperCase();
  const cases = new Set([char, upper, char.toLowerCase(), upper.toLowerCase(), upper === 'Σ' ? 'ς' : char]);
  return [...cases].filter((each) => [...each].length === 1);
}

export function textFinder(query: Query): Finder {
  const { text, encoding, matchCase, align } = query;
  if (typeof encoding !== 'string') return tableTextFinder(query, encoding);
  const exact = [...encodeText(text, encoding)];
  const { write, spellings: spellingsOf = (char) => [Array.from(write(char) ?? [])] }: Encoding =
    ENCODINGS[encoding];
  const spellings = Array.from(text, (char) =>
    (matchCase ? [char] : casesOf(char)).flatMap((each) => spellingsOf(each)).filter((bytes) => bytes.length),
  );
  if (matchCase && spellings.every((all) => all.length === 1))
    return maskedFinder({ values: exact, masks: exact.map(() => 255) }, align);
  const longest = spellings.reduce((sum, all) => sum + Math.max(...all.map(({ length }) => length)), 0);
  return probing(probesOf(commonBits(spellings)), longest, align, (start, end) => {
    let at = start;
    for (const all of spellings) {
      const from = at;
      const found = all.find(
        (each) => from + each.length <= end && each.every((byte, i) => workArea[from + i] === byte),
      );
      if (!found) return 0;
      at += found.length;
    }
    return at - start;
  });
}
