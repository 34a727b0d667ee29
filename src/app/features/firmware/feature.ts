// Images of memory: their segments and gaps, and files that hold several.

import { Rows2 } from 'lucide-react';
import { slice } from '../../../engine/document/tree';
import type { Firmware } from '../../../engine/formats/firmware/model';
import { otherImages } from '../../../engine/formats/firmware/model';
import { onFirstUse } from '../../widgets/on-first-use';
import type { Action } from '../../workspace/action';
import { dialog, group, needsBytes, needsSelection, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { showPanel } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { hasSelection, targetOf, treeOf } from '../../workspace/tab';
import { moduleWithEditor, partWithEditor } from '../../workspace/with-editor';

declare module '../../workspace/screen' {
  interface Dialogs {
    fillGaps: object;
    move: object;
    merge: object;
  }
  interface Panels {
    segments: 'side';
  }
}

const images = moduleWithEditor(() => import('./images'));

/** The Segments panel lists them all. */
const OFFERED_IMAGES = 3;

function needsGaps(tab: Tab): string | false {
  const { start, end } = targetOf(tab);
  return (
    !slice(treeOf(tab), start, end)?.missing &&
    `The ${hasSelection(tab) ? 'selection' : 'document'} has no gaps.`
  );
}
function offers(id: number, { firmware }: { firmware?: Firmware }): Action[] {
  if (!firmware) return [];
  const others = otherImages(firmware)
    .slice(0, OFFERED_IMAGES)
    .map(({ key, name }) => ({
      label: `Show ${name}`,
      run: async () => (await import('./switching-images')).switchImage(id, key),
    }));
  return [...others, { label: 'Show segments', run: () => showPanel('segments') }];
}

export const feature: Feature = {
  commands: group('Image', [
    onTab('Show segments', () => showPanel('segments'), {
      also: 'firmware gaps start header record image family board',
    }),
    onTab('Fill gaps', dialog('fillGaps'), { needs: needsGaps, also: 'pad' }),
    onTab('Crop to selection', (tab) => images(({ cropToSelection }) => cropToSelection(tab)), {
      needs: needsSelection,
      also: 'trim keep',
    }),
    onTab('Erase to a gap', (tab) => images(({ eraseToGap }) => eraseToGap(tab)), {
      needs: needsSelection,
      also: 'exclude remove',
    }),
    onTab('Move to another address', dialog('move'), { needs: needsBytes, also: 'relocate offset rebase' }),
    onTab('Merge an image', dialog('merge'), { also: 'combine join bootloader overlap' }),
  ]),
  menus: (tab) => ({
    'grid/change': [
      'Crop to selection',
      ...(tab.firmware || treeOf(tab)?.missing
        ? [hasSelection(tab) ? 'Erase to a gap' : 'Fill gaps', 'Move to another address']
        : []),
    ],
  }),
  panels: [
    {
      id: 'segments',
      name: 'Segments',
      about: 'Where the data and the gaps are.',
      activity: 'Read',
      Icon: Rows2,
      help: 'firmware#gaps',
      place: 'side',
      Shown: onFirstUse(async () => (await import('./SegmentsPanel')).SegmentsPanel),
      isRestored: true,
    },
  ],
  dialogs: {
    fillGaps: partWithEditor(async () => (await import('./FillGapsDialog')).FillGapsDialog),
    move: onFirstUse(async () => (await import('./ImageDialogs')).MoveDialog),
    merge: onFirstUse(async () => (await import('./ImageDialogs')).MergeDialog),
  },
  opening: { offers },
};
