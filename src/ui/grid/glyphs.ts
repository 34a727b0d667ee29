// The text column's characters.
import type { Tree } from '../../document/piece';
import { ByteState, type Peek, peek } from '../../state/pages';
import { isVisible } from '../../values/character';
import { ENCODINGS, type Encoding, type EncodingName, LONGEST_CHARACTER } from '../../values/encodings';

export const NO_GLYPH = '·';

/** For each byte from `from` on: the character that starts there, nothing within one, or a dot. */
export function glyphsIn(
  { bytes, states }: Peek,
  from: number,
  count: number,
  { read, unit }: Encoding,
): string[] {
  const glyphs: string[] = Array(count).fill(NO_GLYPH);
  for (let at = 0; at < from + count; ) {
    const found = states[at] === ByteState.Ready ? read(bytes, at) : undefined;
    if (!found || states[at + found.size - 1] !== ByteState.Ready) {
      at += unit;
      continue;
    }
    const char = String.fromCodePoint(found.code);
    for (let i = Math.max(from, at); i < Math.min(from + count, at + found.size); i++) {
      glyphs[i - from] = i > at ? '' : char === ' ' || isVisible(char) ? char : NO_GLYPH;
    }
    at += found.size;
  }
  return glyphs;
}

/** Nothing for ASCII, which has a table. */
export function glyphsOf(tree: Tree, start: number, count: number, name: EncodingName): string[] | undefined {
  if (name === 'ASCII') return undefined;
  const encoding: Encoding = ENCODINGS[name];
  const from = Math.floor((start - encoding.context) / encoding.unit) * encoding.unit;
  return glyphsIn(peek(tree, from, start + count + LONGEST_CHARACTER), start - from, count, encoding);
}
