import { create } from 'zustand';
import type { Anchor } from '../../engine/document/anchors';
import type { Content } from '../../engine/document/history';
import type { FileSource, Tree } from '../../engine/document/piece';

/** Where bytes were cut out, and what stood on them. That comes along when they are pasted into the same document. */
export interface Cut {
  start: number;
  anchors: readonly Anchor[];
  /** The document just after the cut. */
  after: Content;
  /** Each state that pasting them has made. Only the first paste moves the anchors. */
  pastes: WeakSet<Content>;
}

/** What was last cut or copied in this page: pieces, so any length costs the same. */
export interface Clip {
  tree: Tree;
  files: ReadonlySet<FileSource>;
  /** What the system's clipboard was given for it. Pasting one of these texts pastes the pieces. */
  texts: string[];
  /** Bytes that were cut out are inserted by their first paste into the same document, in either mode: that moves them. */
  cut?: Cut;
}

export const useClip = create<{ clip?: Clip }>(() => ({}));
