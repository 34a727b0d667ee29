// Repeat patterns: `b3[a2[c]]` is baccaccacc. They become pieces, so their size costs nothing.
import { MAX_LENGTH } from '../../document/history';
import { lengthOfParts, type Part } from '../../document/shape';
import { ByteList } from '../../values/byte-list';
import { unescapeInto } from '../../values/escapes';
import { InputError } from '../../values/input-error';
import { formatCount, formatSize } from '../../values/quantity';
import type { Reader, Reading } from '../reading';

const MAX_DEPTH = 100;
const MAX_PATTERN = 65_536;

export function readPattern(text: string): Reading & { parts: Part[] } {
  if (text.length > MAX_PATTERN)
    throw new InputError(`A pattern holds at most ${formatCount(MAX_PATTERN)} characters.`, MAX_PATTERN);
  const bytes = new ByteList();
  const open: { times: number; at: number; outer: Part[] }[] = [];
  let parts: Part[] = [];
  for (const { 0: token, 1: times, index: at } of text.matchAll(
    /(\d+)\[|\d+|\\(?:x[\da-f]{1,2}|[0-7]{1,3}|u[\da-f]{4}|.)|[^\d[\]\\]+|./gis,
  )) {
    if (times) {
      if (open.push({ times: Number(times), at, outer: parts }) > MAX_DEPTH)
        throw new InputError(`A pattern nests at most ${MAX_DEPTH} deep.`, at);
      parts = [];
    } else if (token === ']') {
      const group = open.pop();
      if (!group) throw new InputError('This closing bracket has no opening bracket.', at);
      const length = lengthOfParts(parts) && group.times * lengthOfParts(parts);
      parts = [...group.outer, { repeat: parts, length }];
      if (lengthOfParts(parts) > MAX_LENGTH)
        throw new InputError(
          `A document holds at most ${formatSize(MAX_LENGTH)}, and this repeat makes more.`,
          group.at,
          at + 1 - group.at,
        );
    } else if (token === '[') {
      throw new InputError(
        'A repeat count must come before this bracket. For the character itself, write \\[.',
        at,
      );
    } else {
      const start = bytes.length;
      if (/^\\[[\]]/.test(token)) bytes.push(token.charCodeAt(1));
      else unescapeInto(bytes, text, at, at + token.length);
      parts.push({ start, length: bytes.length - start });
    }
  }
  const unclosed = open.pop();
  if (unclosed) throw new InputError('This repeat has no closing bracket.', unclosed.at);
  return { bytes: bytes.view(), parts };
}

export const pattern: Reader = ({ text, head }) => {
  const bare = head.trim().replace(/\\([[\]]|x[\da-f]{2})/gi, '_');
  if (!/\d\[/.test(bare) || /(^|\D)\[|[\r\n]/.test(bare)) return [];
  return [
    {
      label: 'Repeat pattern',
      likely: !/[={]|\d\[[^\]]*\d, ?\d/.test(bare),
      read(marks) {
        marks.add(text.search(/\S/), text.trimEnd().length);
        return readPattern(text.trim());
      },
    },
  ];
};
