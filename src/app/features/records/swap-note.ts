// The note after `Swap each field`, which offers the order in which the layout gives the same values as before.
import type { Content } from '../../../engine/document/history';
import type { Placement } from '../../../engine/jobs/layout-queries';
import type { Covered } from '../../../engine/jobs/record-queries';
import type { LayoutSource } from '../../../engine/layout/source';
import { ask } from '../../../hosts/browser/client';
import { guarded } from '../../workspace/notices';
import type { StepDetails } from '../../workspace/step-details';
import { contentOf, type Note, type Tab } from '../../workspace/tab';
import { tabById, updateTab, useWorkspace } from '../../workspace/workspace';
import type { Overlay } from '../layouts/overlay';
import { setOverlaySource } from '../layouts/overlays';

interface Swap {
  tabId: number;
  overlayId?: number;
  /** The layout that the records were swapped by. */
  placement: Placement;
  covered: Covered;
  /** The records, in words. */
  records: string;
  /** What the swap left. */
  about: Content;
}

/** The swap that made each content, since the same swap again takes it back. */
const swaps = new WeakMap<Content, string>();

const overlayIn = ({ tabId, overlayId }: Swap): Overlay | undefined =>
  tabById(tabId)?.overlays.find(({ id }) => id === overlayId);

const isCurrent = ({ tabId, about }: Swap): boolean => tabById(tabId)?.history.content === about;
const isNoted = ({ tabId, about }: Swap): boolean => tabById(tabId)?.note?.about === about;

async function readInOrder(swap: Swap, order: LayoutSource['order']): Promise<void> {
  const overlay = overlayIn(swap);
  updateTab(swap.tabId, { note: undefined });
  if (!overlay || !isCurrent(swap)) return;
  // The new order becomes part of the swap's step, so that undo takes both back.
  const before: StepDetails = { layout: { id: overlay.id, order: overlay.source.order } };
  const after: StepDetails = { layout: { id: overlay.id, order } };
  updateTab(swap.tabId, ({ history }) => {
    const { done } = history;
    return {
      history: { ...history, done: done && { ...done, top: { ...done.top, details: { before, after } } } },
    };
  });
  await setOverlaySource(swap.tabId, overlay.id, { ...overlay.source, order });
}

/** There is none once the layout reads the records rightly, or lies on them no more. */
async function noteFor(swap: Swap, overlay: Overlay | undefined): Promise<Note | undefined> {
  const { placement, covered, records, about } = swap;
  if (!overlay?.applied || overlay.start !== placement.start) return undefined;
  const text = `The byte order is reversed in ${records}. The layout still reads the old order.`;
  if (!covered.wholeArray) return { text: `${text} The other records are unchanged.`, about };
  const found = await ask('orderAfterSwap', placement, covered.wholeArray, overlay.applied);
  if (!found)
    return { text: `${text} To see the values again, change the byte order in the layout’s source.`, about };
  if (found.choice === overlay.applied.order) return undefined;
  const offer = { label: `Read them as ${found.order}-endian`, run: () => readInOrder(swap, found.choice) };
  return { text, about, offers: [offer] };
}

/** Keeps the note true to the layout for as long as it is shown. */
function watchLayout(swap: Swap, first: Overlay | undefined): void {
  let latest = first;
  function refresh(): void {
    if (!isNoted(swap)) {
      stop();
      return;
    }
    const overlay = overlayIn(swap);
    if (overlay === latest) return;
    latest = overlay;
    guarded(async () => {
      const note = await noteFor(swap, overlay);
      if (overlay === latest && isNoted(swap)) updateTab(swap.tabId, { note });
    });
  }
  const stop = useWorkspace.subscribe(refresh);
  refresh();
}

/** `before` is the tab as it was when the swap was asked for. The swap has just been made. */
export function followSwap(before: Tab, placement: Placement, covered: Covered, records: string): void {
  const now = tabById(before.id);
  if (!now) return;
  const about = contentOf(now);
  const swap = { tabId: now.id, overlayId: before.overlayId, placement, covered, records, about };
  const key = JSON.stringify([placement, covered.start, covered.end, covered.count]);
  if (now.note?.about === contentOf(before)) updateTab(now.id, { note: undefined });
  if (swaps.get(contentOf(before)) === key) return;
  swaps.set(about, key);
  guarded(async () => {
    const overlay = overlayIn(swap);
    const note = await noteFor(swap, overlay);
    if (!note || !isCurrent(swap)) return;
    updateTab(now.id, { note });
    watchLayout(swap, overlay);
  });
}
