// Moving about in the bytes, and the ways to show them.

import { ENCODING_NAMES } from '../../engine/values/encodings';
import { onFirstUse } from '../widgets/on-first-use';
import { setView } from '../workspace/changing-view';
import { dialog, group, needsBytes, onTab } from '../workspace/command';
import type { Feature } from '../workspace/feature-type';
import { notify, withdraw } from '../workspace/notices';
import { useScreen } from '../workspace/screen';
import { retrace, select } from '../workspace/selecting';
import { hasSelection, sizeOf } from '../workspace/tab';
import type { View } from '../workspace/view';
import { GROUP_SIZES, RADIXES } from '../workspace/view';
import { partWithEditor } from '../workspace/with-editor';
import { overviewMode, refineOverview, setOverviewMode } from './overview/bands';

declare module '../workspace/screen' {
  interface Dialogs {
    goTo: object;
    selectRange: object;
    rowWidth: object;
    base: object;
    view: object;
  }
}

const view = (title: string, change: Partial<View>) => onTab(title, (tab) => setView(tab, change));

function toggleSelecting(): void {
  const isSelecting = !useScreen.getState().isSelecting;
  useScreen.setState({ isSelecting });
  if (isSelecting)
    notify('Now tap the other end of the range. You can scroll first.', 'hint', undefined, {
      topic: 'selecting',
    });
  else withdraw('selecting');
}

export const feature: Feature = {
  commands: [
    ...group('Move', [
      onTab('Go to address', dialog('goTo'), { keys: ['Mod+G'], also: 'jump offset seek' }),
      onTab('Select all', (tab) => select(tab, { anchor: sizeOf(tab), head: 0 }), {
        keys: ['Mod+A'],
        yieldsKeys: true,
      }),
      onTab('Select range', dialog('selectRange'), {
        keys: ['Mod+Shift+G'],
        needs: needsBytes,
        also: 'start length block',
      }),
      onTab('Select from the cursor', toggleSelecting, { needs: needsBytes, also: 'touch tap range' }),
    ]),
    ...group('Places', [
      onTab('Go back', (tab) => retrace(tab, 'back'), {
        keys: ['Alt+ArrowLeft'],
        repeats: true,
        yieldsKeys: true,
        needs: (tab) => !tab.jumps.back.length && 'There is no earlier place to go back to.',
      }),
      onTab('Go forward', (tab) => retrace(tab, 'forward'), {
        keys: ['Alt+ArrowRight'],
        repeats: true,
        yieldsKeys: true,
        needs: (tab) => !tab.jumps.forward.length && 'There is no later place to go to.',
      }),
      onTab('Overview by byte kind', () => setOverviewMode('kind'), { also: 'show minimap' }),
      onTab('Overview by entropy', () => setOverviewMode('entropy'), { also: 'show minimap compressed' }),
      onTab('Refine the overview', refineOverview, { needs: needsBytes, also: 'exact entropy' }),
      onTab('Hide the overview', () => setOverviewMode('hidden'), {
        needs: () => overviewMode() === 'hidden' && 'The overview is already hidden.',
      }),
    ]),
    ...group('View', [
      onTab('View options', dialog('view'), { also: 'group cells encoding offsets' }),
      onTab('Set row width', dialog('rowWidth'), { also: 'columns bytes per row' }),
      view('Fit rows to the window', { width: 'fit' }),
      ...GROUP_SIZES.map((size) => view(`View groups of ${size}`, { group: size })),
      view('View groups little-endian', { little: true }),
      view('View groups big-endian', { little: false }),
      ...RADIXES.map(({ radix, title }) => view(`View cells in ${title}`, { radix })),
      ...ENCODING_NAMES.map((encoding) => view(`View text as ${encoding}`, { encoding })),
      view('View addresses in hex', { addressRadix: 16 }),
      view('View addresses in decimal', { addressRadix: 10 }),
      onTab('Set base address', dialog('base'), { also: 'load origin offset' }),
    ]),
  ],
  menus: (tab) => ({
    'grid/select': hasSelection(tab) ? [] : ['Select all', 'Select range', 'Go to address'],
  }),
  dialogs: {
    view: onFirstUse(async () => (await import('./ViewDialog')).ViewDialog),
    goTo: partWithEditor(async () => (await import('./MoveDialogs')).GoToDialog),
    selectRange: partWithEditor(async () => (await import('./MoveDialogs')).SelectRangeDialog),
    rowWidth: partWithEditor(async () => (await import('./MoveDialogs')).RowWidthDialog),
    base: partWithEditor(async () => (await import('./MoveDialogs')).BaseDialog),
  },
};
