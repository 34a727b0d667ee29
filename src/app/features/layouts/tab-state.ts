// The layouts of a tab: how they are stored, and how they move with an edit.

import { damaged } from '../../../engine/document/journal';
import { sourceFrom } from '../../../engine/layout/source';
import { newAnchorId } from '../../workspace/anchors';
import type { TabState } from '../../workspace/feature-type';
import { guarded } from '../../workspace/notices';
import type { Stored } from '../../workspace/stored-values';
import { countOf, fieldsOf, listOf, textOf } from '../../workspace/stored-values';
import { sizeOf } from '../../workspace/tab';
import { tabById } from '../../workspace/workspace';
import type { Overlay } from './overlay';
import { endOfOverlay } from './overlay';
import { setOverlaySource } from './overlays';

function overlayIn(stored: Stored): Overlay {
  // `table` holds indexes alone, and is read but no longer written.
  const table = stored.tableRoute ?? stored.table;
  return {
    id: countOf(stored.id) ?? newAnchorId(),
    source: sourceFrom(fieldsOf(stored.source)) ?? damaged('a layout'),
    applied: sourceFrom(fieldsOf(stored.applied)),
    start: countOf(stored.start) ?? damaged('a layout’s place'),
    length: countOf(stored.length),
    repeats: stored.repeats === true,
    table: Array.isArray(table) ? table.map((step) => textOf(step) ?? Number(step)) : undefined,
    isFolded: stored.isFolded === true,
    where: textOf(stored.where),
    sort: textOf(stored.sort),
    search: textOf(stored.search) || undefined,
  };
}

export const tabState: TabState = {
  initial: { overlays: [] },

  store: ({ overlays, overlayId }) => ({
    overlays: overlays.map(
      ({ id, source, applied, start, length, repeats, table, isFolded, where, sort, search }) => ({
        id,
        source,
        applied,
        start,
        length,
        repeats,
        tableRoute: table,
        isFolded,
        where,
        sort,
        search,
      }),
    ),
    overlay: overlays.findIndex(({ id }) => id === overlayId),
  }),

  restore(record) {
    const overlays = listOf(record.overlays, 'layouts').map(overlayIn);
    return { overlays, overlayId: overlays[Number(record.overlay)]?.id };
  },

  resume(tab) {
    for (const { id, source } of tab.overlays) guarded(() => setOverlaySource(tab.id, id, source));
  },

  anchors: ({ overlays }) =>
    overlays.map(({ id, start, length = 0 }) => ({ id, start, end: start + length, kind: 'layout' })),

  moveAnchors: ({ overlays }, places) => ({
    overlays: overlays.map((overlay) => {
      const range = places.get(overlay.id);
      if (!range) return overlay;
      const length = overlay.length === undefined ? undefined : range.end - range.start;
      return { ...overlay, start: range.start, length };
    }),
  }),

  // A layout does not go with only its first few bytes.
  anchorsLeftBehind: (tab, { start, end }) =>
    tab.overlays
      .filter((overlay) => overlay.start === start && Math.min(endOfOverlay(tab, overlay), sizeOf(tab)) > end)
      .map(({ id }) => id),

  applyStepDetails(tab, details) {
    const { id, order: stored } = fieldsOf(details.layout);
    const overlay = tabById(tab.id)?.overlays.find((each) => each.id === id);
    const order = stored === 'little' || stored === 'big' ? stored : undefined;
    if (overlay) guarded(() => setOverlaySource(tab.id, overlay.id, { ...overlay.source, order }));
  },

  work: ({ overlays }) => overlays.some(({ source }) => source.text.trim()) && 'a layout',
};
