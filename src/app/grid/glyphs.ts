// The text column's characters.
import type { Tree } from '../../engine/document/piece';
import { isVisible } from '../../engine/values/character';
import { ENCODINGS, type Encoding, type EncodingName } from '../../engine/values/encodings';
import { charactersIn, peekAround } from '../workspace/cells';
import type { Peek } from '../workspace/pages';

export const NO_GLYPH = '·';

/** For each byte from `from` on: the character that starts there, nothing within one, or a dot. */
export function glyphsIn(bytes: Peek, from: number, count: number, encoding: Encoding): string[] {
  const glyphs: string[] = Array(count).fill(NO_GLYPH);
  for (const { start, end, code } of charactersIn(bytes, from + count, encoding)) {
    if (code === undefined || end <= from) continue;
    const char = String.fromCodePoint(code);
    for (let i = Math.max(from, start); i < Math.min(from + count, end); i++)
      glyphs[i - from] = i > start ? '' : char === ' ' || isVisible(char) ? char : NO_GLYPH;
  }
  return glyphs;
}

/** Nothing for ASCII, which has a table. */
export function glyphsOf(tree: Tree, start: number, count: number, name: EncodingName): string[] | undefined {
  if (name === 'ASCII') return undefined;
  const around = peekAround(tree, { start, end: start + count }, name);
  return glyphsIn(around, start - around.from, count, ENCODINGS[name]);
}
