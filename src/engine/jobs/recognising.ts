import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { readerOf } from '../io/random-access';
import { type KnownFormat, MAGIC_BYTES, recognise } from '../layout/built-in/recognise';

export const recogniseFormat = (tree: Tree, at: number): KnownFormat | undefined =>
  recognise(readerOf(tree).read(at, MAGIC_BYTES), lengthOf(tree) - at);
