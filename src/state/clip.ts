import { create } from 'zustand';
import type { FileSource, Tree } from '../document/piece';

/** What was last cut or copied in this page: pieces, so any length costs the same. */
export interface Clip {
  tree: Tree;
  files: ReadonlySet<FileSource>;
  /** What the system's clipboard was given for it. Pasting one of these texts pastes the pieces. */
  texts: string[];
  /** Bytes that were cut out are inserted when pasted, in either mode: that moves them. */
  isCut: boolean;
}

export const useClip = create<{ clip?: Clip }>(() => ({}));
