import { type Block, type Page, type Place, plainText } from './model';
import { countOf, markTerms, type Span, termsOf, wordsIn } from './words';

export interface Result extends Place {
  title: Span[];
  snippet: Span[];
}

/** A paragraph, an item of a list, a row of a table or a block of code. */
interface Passage {
  text: string;
  words: string[];
}

export interface IndexedSection extends Place {
  headingWords: string[];
  pageWords: string[];
  passages: Passage[];
}

const SNIPPET_LENGTH = 170;
/** The characters that a snippet shows before its first match. */
const SNIPPET_LEAD = 50;

function textsOf(block: Block): string[] {
  switch (block.kind) {
    case 'paragraph':
      return [plainText(block.content)];
    case 'code':
      return [block.text.replace(/\s+/g, ' ')];
    case 'list':
      return block.items.flat().flatMap(textsOf);
    case 'table':
      return [...block.rows, block.head].map((row) => row.map(plainText).filter(Boolean).join(' · '));
  }
}

export const indexOf = (pages: readonly Page[]): IndexedSection[] =>
  pages.flatMap((page) =>
    page.sections.map((section) => ({
      page,
      section,
      headingWords: wordsIn(section.title),
      pageWords: wordsIn(page.title),
      passages: section.blocks.flatMap(textsOf).map((text) => ({ text, words: wordsIn(text) })),
    })),
  );

const termsFoundIn = (words: string[], terms: string[]): number =>
  terms.filter((term) => countOf(term, words) > 0).length;

const hasPhrase = (words: string[], terms: string[]): boolean =>
  words.some((_, start) => terms.every((term, i) => words[start + i]?.startsWith(term)));

function snippetOf(text: string, terms: string[]): Span[] {
  const [before, firstMatch] = markTerms(text, terms);
  const at = before && firstMatch ? before.text.length : 0;
  const from = Math.min(at - SNIPPET_LEAD, text.length - SNIPPET_LENGTH);
  const start = from > 0 ? text.lastIndexOf(' ', from) + 1 : 0;
  const space = text.indexOf(' ', Math.max(at, start + SNIPPET_LENGTH));
  const shown = space < 0 ? text.slice(start) : `${text.slice(start, space)} …`;
  return markTerms(start > 0 ? `… ${shown}` : shown, terms);
}

/** What a section is ranked by, the weightiest first. It has no rank unless it has every term. */
function rankOf(
  { headingWords, pageWords, passages }: IndexedSection,
  terms: string[],
): number[] | undefined {
  const words = passages.flatMap((passage) => passage.words);
  if (termsFoundIn([...headingWords, ...pageWords, ...words], terms) < terms.length) return undefined;
  const inHeading = termsFoundIn(headingWords, terms);
  const headingShare = inHeading / headingWords.length;
  // Among headings that say it all, the order of the contents decides.
  if (inHeading === terms.length) return [inHeading, headingShare];
  const asPhrase = Number(passages.some((passage) => hasPhrase(passage.words, terms)));
  const inOnePassage = Math.max(0, ...passages.map((passage) => termsFoundIn(passage.words, terms)));
  const frequency = terms.reduce((sum, term) => sum + Math.log1p(countOf(term, words)), 0);
  // A long section mentions more things in passing.
  return [inHeading, headingShare, asPhrase, inOnePassage, frequency / Math.log(words.length + 2)];
}

const byRank = (a: number[], b: number[]): number =>
  a.map((value, i) => (b[i] ?? 0) - value).find(Boolean) ?? 0;

function resultOf({ page, section, passages }: IndexedSection, terms: string[]): Result {
  const [best] = passages.toSorted((a, b) => termsFoundIn(b.words, terms) - termsFoundIn(a.words, terms));
  return {
    page,
    section,
    title: markTerms(section.title, terms),
    snippet: snippetOf(best?.text ?? '', terms),
  };
}

/** The sections that have every word of `query`, best first. */
export function search(index: IndexedSection[], query: string): Result[] {
  const terms = termsOf(query);
  if (terms.length === 0) return [];
  return index
    .flatMap((indexed) => {
      const rank = rankOf(indexed, terms);
      return rank ? [{ indexed, rank }] : [];
    })
    .sort((a, b) => byRank(a.rank, b.rank))
    .map(({ indexed }) => resultOf(indexed, terms));
}
