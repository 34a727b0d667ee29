// The commands that find, check, compare and mark.
import type { Query } from '../../engine/analysis/search/query';
import { useSearch } from '../features/find/matches';
import { pinned } from '../features/numbers/numbers';
import { overviewMode, refineOverview, setOverviewMode } from '../grid/overview/bands';
import { anywhere, bytes, type Command, dialog, group, onTab } from '../workspace/command';
import { focusPanel, openDialog, showPanel, useScreen } from '../workspace/screen';
import { retrace } from '../workspace/selecting';
import type { Tab } from '../workspace/tab';
import { tabById, updateTab } from '../workspace/workspace';

const searching = () => import('../features/find/actions');
const bookmarks = () => import('../features/bookmarks/bookmarks');
const marks = (tab: Tab): string | false => tab.bookmarks.length === 0 && 'There are no bookmarks yet.';

function startFinding(kind?: Query['kind']): void {
  useSearch.setState(({ query }) => {
    const next = kind ?? (query.kind === 'Strings' ? 'Hex' : query.kind);
    return next === query.kind ? {} : { query: { ...query, kind: next, text: '' }, fault: undefined };
  });
  focusPanel('find');
}

async function findStrings(tab: Tab): Promise<void> {
  startFinding('Strings');
  (await searching()).startSearch(tab, useSearch.getState().query);
}

async function check(tab: Tab, isPacket = false): Promise<void> {
  // In its own panel, the question is about the bytes that the panel shows.
  const { side, sideOpen } = useScreen.getState();
  updateTab(tab.id, {
    checkRange: pinned(tab) ?? (isPacket && sideOpen && side === 'check' ? tab.checkRange : undefined),
  });
  showPanel('check');
  const { useChecking, subjectOf } = await import('../features/checksums/checking');
  if (isPacket)
    useChecking.setState(({ gaps }) => ({ packet: { subject: subjectOf(tabById(tab.id) ?? tab, gaps) } }));
}

const stepThrough = (differenceStep: 1 | -1) => (): void =>
  useScreen.setState({ bottom: 'compare', differenceStep });

function compare(tab: Tab, choice = tab.compare): void {
  updateTab(tab.id, { compare: choice });
  // Two documents need the width.
  useScreen.setState({ bottom: 'compare', sideOpen: false });
}

export const TOOL_COMMANDS: readonly Command[] = [
  ...group('Find', [
    onTab('Find', () => startFinding(), { keys: ['Mod+F'], also: 'search replace hex text regex number' }),
    onTab('Find next', async (tab) => (await searching()).goToMatch(tab, 1), { keys: ['F3'], repeats: true }),
    onTab('Find previous', async (tab) => (await searching()).goToMatch(tab, -1), {
      keys: ['Shift+F3'],
      repeats: true,
    }),
    onTab('Find strings', findStrings, { also: 'ascii unicode readable text' }),
    onTab('Replace', () => startFinding(), { keys: ['Mod+H'], also: 'substitute patch' }),
    ...(['one', 'all'] as const).map((which) =>
      onTab(`Replace ${which}`, async (tab) => (await searching()).replace(tab, which)),
    ),
  ]),
  ...group('Check', [
    onTab('Checksums', (tab) => check(tab), { also: 'hash md5 sha crc blake adler fletcher verify' }),
    onTab('Which checksum is this?', (tab) => check(tab, true), {
      needs: bytes,
      also: 'identify crc packet',
    }),
    onTab('Compare', (tab) => compare(tab), { also: 'diff differences bit errors' }),
    onTab('Compare with the saved state', (tab) => compare(tab, { with: 'saved' }), { also: 'diff changes' }),
    onTab('Next difference', stepThrough(1), { keys: ['F7'], repeats: true }),
    onTab('Previous difference', stepThrough(-1), { keys: ['Shift+F7'], repeats: true }),
    anywhere('Batch', dialog('batch'), { also: 'many files folder zip bulk' }),
  ]),
  ...group('Places', [
    onTab('Go back', (tab) => retrace(tab, 'back'), {
      keys: ['Alt+ArrowLeft'],
      repeats: true,
      yieldsKeys: true,
      needs: (tab) => !tab.jumps.back.length && 'There is no jump to go back from.',
    }),
    onTab('Go forward', (tab) => retrace(tab, 'forward'), {
      keys: ['Alt+ArrowRight'],
      repeats: true,
      yieldsKeys: true,
      needs: (tab) => !tab.jumps.forward.length && 'There is no jump to make again.',
    }),
    onTab('Add bookmark', () => openDialog({ kind: 'bookmark' }), {
      keys: ['Mod+D'],
      needs: bytes,
      also: 'mark note comment',
    }),
    onTab('Show bookmarks', () => showPanel('bookmarks'), { also: 'import' }),
    onTab('Next bookmark', async (tab) => (await bookmarks()).goToBookmark(tab, 1), {
      keys: ['F2'],
      needs: marks,
    }),
    onTab('Previous bookmark', async (tab) => (await bookmarks()).goToBookmark(tab, -1), {
      keys: ['Shift+F2'],
      needs: marks,
    }),
    onTab('Export bookmarks', async (tab) => (await bookmarks()).exportBookmarks(tab), { needs: marks }),
    onTab('Overview by byte kind', () => setOverviewMode('kind'), { also: 'show minimap' }),
    onTab('Overview by entropy', () => setOverviewMode('entropy'), { also: 'show minimap compressed' }),
    onTab('Refine the overview', refineOverview, { needs: bytes, also: 'exact entropy' }),
    onTab('Hide the overview', () => setOverviewMode('hidden'), {
      needs: () => overviewMode() === 'hidden' && 'It is hidden.',
    }),
  ]),
];
