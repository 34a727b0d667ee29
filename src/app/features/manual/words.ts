// The words of a query, and where they stand in a text.

export interface Span {
  text: string;
  isMarked: boolean;
}

const WORD = /[\p{L}\p{N}]+/gu;
/** They make a question of a query, and say nothing about its subject. */
const FILLERS = new Set('a an the to of in on for and or is it i my do does can how what'.split(' '));

export const wordsIn = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/** A term matches the start of a word, so without its plural ending it finds both forms. */
const singular = (word: string): string => word.replace(/(?<=ss|ch|sh|x)es$|(?<=\p{L}{2}[^su])s$/u, '');

export function termsOf(query: string): string[] {
  const words = wordsIn(query);
  const telling = words.filter((word) => !FILLERS.has(word));
  return [...new Set((telling.length ? telling : words).map(singular))];
}

export const countOf = (term: string, words: string[]): number =>
  words.filter((word) => word.startsWith(term)).length;

/** Cuts `text` into the words that match a term and the stretches between them, which come first and last. */
export function markTerms(text: string, terms: string[]): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (!terms.some((term) => word.toLowerCase().startsWith(term))) continue;
    spans.push({ text: text.slice(end, index), isMarked: false }, { text: word, isMarked: true });
    end = index + word.length;
  }
  return [...spans, { text: text.slice(end), isMarked: false }];
}
