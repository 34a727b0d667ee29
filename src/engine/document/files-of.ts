import type { FileSource, Tree } from './piece';
import { encodeTree } from './wire';

/** The files that a tree's bytes are read from. It yields now and then, for a page that must stay alive. */
export function* filesOf(tree: Tree): Generator<void, Set<FileSource>> {
  const files = new Set<FileSource>();
  for (const [item] of encodeTree(tree, new WeakSet())) {
    if (item.kind === 'file' && !item.movedTo) files.add(item);
    yield;
  }
  return files;
}
