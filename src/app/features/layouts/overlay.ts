// A layout as it lies on a document.

import { gapsOf } from '../../../engine/document/tree';
import type { AboutLayout } from '../../../engine/jobs/layout-queries';
import type { HeaderContents } from '../../../engine/layout/c/contents';
import type { Route } from '../../../engine/layout/route';
import type { LayoutSource } from '../../../engine/layout/source';
import type { Fault } from '../../../engine/values/input-error';
import type { Tab } from '../../workspace/tab';
import { sizeOf, treeOf } from '../../workspace/tab';

export interface Overlay {
  readonly id: number;
  /** As typed, right or wrong. */
  source: LayoutSource;
  /** The latest source that compiled. */
  applied?: LayoutSource;
  about?: AboutLayout;
  /** The structs and switches of a C source as it is typed. */
  contents?: HeaderContents;
  fault?: Fault;
  start: number;
  /** The length of the selection that it was put on. */
  length?: number;
  /** It is one record of as many as there is room for. */
  repeats?: boolean;
  /** The array in it that the record table shows. */
  table?: Route;
  /** The table's filter and sort, as typed. */
  where?: string;
  sort?: string;
  /** What the field list is searched for, while its search is open. */
  search?: string;
  /** Its source is out of sight, which leaves the room to its fields. */
  isFolded?: boolean;
}

declare module '../../workspace/tab' {
  interface Tab {
    overlays: readonly Overlay[];
    /** The one that the Layout panel shows. */
    overlayId?: number;
  }
}

declare module '../../workspace/step-details' {
  interface StepDetails {
    /** The byte order that a layout was told to read in. */
    layout?: { id: number; order: LayoutSource['order'] };
  }
}

export const overlayOf = ({ overlays, overlayId }: Tab): Overlay | undefined =>
  overlays.find(({ id }) => id === overlayId);

/** Where a layout's bytes end, as far as is known without reading them. */
export function endOfOverlay(tab: Tab, { start, length, repeats, about }: Overlay): number {
  const size = repeats ? length : (about?.size ?? length);
  return size === undefined ? (gapsOf(treeOf(tab), start)[0]?.start ?? sizeOf(tab)) : start + size;
}

export const needsAnyLayout = (tab: Tab): string | false =>
  !overlayOf(tab) && 'Type a layout in the Layout panel first.';

export const needsLayout = (tab: Tab): string | false =>
  !overlayOf(tab)?.applied && 'Type a layout in the Layout panel first.';
