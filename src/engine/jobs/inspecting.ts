import type { Tree } from '../document/piece';
import { readerOf } from '../io/random-access';
import { INSPECT_SIZE, type Inspection, inspect as inspectBytes } from '../values/inspect';

export function inspect(tree: Tree): { bytes: Uint8Array; values: Inspection } {
  const bytes = readerOf(tree).read(0, INSPECT_SIZE);
  return { bytes, values: inspectBytes(bytes) };
}
