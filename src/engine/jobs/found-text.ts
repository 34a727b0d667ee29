// What the matches of strings and of a relative search say, for the command and the library.
import type { Query } from '../analysis/search/query';
import { type Implication, implicationOf } from '../analysis/search/relative';
import { decodeString } from '../analysis/search/strings';
import type { Tree } from '../document/piece';
import { readerOf } from '../io/random-access';
import { codecOf } from '../values/table-codec';
import type { TaggedRange } from './matches';

const bytesIn = (tree: Tree, { start, end }: TaggedRange): Uint8Array =>
  readerOf(tree).read(start, end - start);

export function stringAt(tree: Tree, { strings }: Query, match: TaggedRange): string {
  const bytes = bytesIn(tree, match);
  return typeof strings === 'string'
    ? decodeString(bytes, match.tag ?? 'ASCII')
    : codecOf(strings).decode(bytes).text;
}

export const implicationAt = (tree: Tree, { text }: Query, match: TaggedRange): Implication =>
  implicationOf(text, bytesIn(tree, match), match.tag);
