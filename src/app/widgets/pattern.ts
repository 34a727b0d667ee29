// A field for the bytes that something is filled with.
import type { Tree } from '../../engine/document/piece';
import { literal, nextId } from '../../engine/document/piece';
import { treeOfParts } from '../../engine/document/shape';
import { readHex } from '../../engine/formats/pasted/hex';
import { readPattern } from '../../engine/formats/pasted/pattern';
import { InputError } from '../../engine/values/input-error';
import type { Entry } from './FormDialog';
import { useEntry } from './FormDialog';

function patternTree(text: string): Tree {
  if (!text.includes('[')) return literal(readHex(text).bytes);
  const { bytes, parts } = readPattern(text);
  const tree = treeOfParts({ kind: 'literal', id: nextId(), bytes }, parts);
  if (!tree) throw new InputError('This pattern makes no bytes.');
  return tree;
}

export const usePattern = (initial = '00'): Entry<Tree> => useEntry(initial, patternTree);
export const PATTERN_HINT = 'Hex, as in DE AD; or text and repeats, as in b3[a\\x00]';
