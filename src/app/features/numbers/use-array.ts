import { useMemo } from 'react';
import { NumberArray } from '../../../engine/analysis/numbers/array';
import type { Tree } from '../../../engine/document/piece';
import { lengthOf } from '../../../engine/document/tree';
import { attempt, type Outcome } from '../../../engine/values/input-error';
import { useUnreadable } from '../../workspace/files-in-use';
import { partOf } from '../../workspace/panel-ranges';
import { type Tab, treeOf } from '../../workspace/tab';
import { usualArray } from './numbers';

export interface Shown {
  array: NumberArray;
  /** The array's bytes, and where they start in the document. */
  part: Tree;
  start: number;
  isCut: boolean;
}

/** The same object for as long as the bytes and their reading are the same. */
export function useArray(tab: Tab): Outcome<Shown> {
  const { array: spec = usualArray(), arrayRange } = tab;
  const tree = treeOf(tab);
  const unreadable = useUnreadable().size;
  return useMemo(() => {
    const found = partOf(tree, arrayRange);
    return attempt(() => ({ ...found, unreadable, array: new NumberArray(spec, lengthOf(found.part)) }));
  }, [tree, arrayRange, spec, unreadable]);
}
