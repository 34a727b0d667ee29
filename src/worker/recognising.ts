import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { type KnownFormat, MAGIC_BYTES, recognise } from '../layout/built-in/recognise';
import { readerOf } from './random-access';

export const recogniseFormat = (tree: Tree, at: number): KnownFormat | undefined =>
  recognise(readerOf(tree).read(at, MAGIC_BYTES), lengthOf(tree) - at);
