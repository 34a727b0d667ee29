// The text column's characters.
import type { Tree } from '../../engine/document/piece';
import { type TextReader, textReader } from '../../engine/values/any-encoding';
import { isVisible } from '../../engine/values/character';
import type { TextEncoding } from '../../engine/values/encodings';
import type { Token } from '../../engine/values/table-codec';
import { charactersIn, peekAround } from '../workspace/cells';
import type { Peek } from '../workspace/pages';

export const NO_GLYPH = '·';

const SYMBOLS = { line: '↵', end: '■', code: '◇' };
/** More characters than this in the room of one byte could not be read. */
const MOST_PER_BYTE = 3;
/** The width of a Chinese or Japanese character, in columns. */
const WIDE = 1.7;

const shown = (char: string): string => (char === ' ' || isVisible(char) ? char : NO_GLYPH);

function glyphOfEntry({ text = '', kind = 'text', size = 1 }: Partial<Token>): string {
  if (kind !== 'text') return SYMBOLS[kind];
  const most = MOST_PER_BYTE * size;
  const chars = Array.from((text.length > most && text.trim()) || text.normalize(), shown);
  return chars.length > most ? `${chars.slice(0, most - 1).join('')}…` : chars.join('');
}

/** The transform that fits a table's entry into the columns of its bytes, if it needs one. */
export function squeezeAt(glyphs: readonly string[], column: number): string | undefined {
  let room = 1;
  while (glyphs[column + room] === '') room++;
  const width = [...(glyphs[column] ?? '')].reduce(
    (sum, char) => sum + (char >= '\u2e80' && !/[\uff61-\uffdc]/.test(char) ? WIDE : 1),
    0,
  );
  return width > room ? `scaleX(${room / width})` : undefined;
}

/** For each byte from `from` on: the character that starts there, nothing within one, or a dot. */
export function glyphsIn(bytes: Peek, from: number, count: number, encoding: TextReader): string[] {
  const glyphs: string[] = Array(count).fill(NO_GLYPH);
  for (const { start, end, code, token } of charactersIn(bytes, from + count, encoding)) {
    if (code === undefined || end <= from) continue;
    const glyph = token?.text ? glyphOfEntry(token) : shown(String.fromCodePoint(code));
    for (let i = Math.max(from, start); i < Math.min(from + count, end); i++)
      glyphs[i - from] = i > start ? '' : glyph;
  }
  return glyphs;
}

/** Nothing for ASCII, which has a table. */
export function glyphsOf(tree: Tree, start: number, count: number, name: TextEncoding): string[] | undefined {
  if (name === 'ASCII') return undefined;
  const around = peekAround(tree, { start, end: start + count }, name);
  return glyphsIn(around, start - around.from, count, textReader(name));
}
