// Bytes read as text, in any encoding.

import { Type } from 'lucide-react';
import type { EncodingName } from '../../../engine/values/encodings';
import { quote } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { showPanel } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { contentOf, hasSelection, treeOf } from '../../workspace/tab';
import { addLikeness } from '../../workspace/tab-note';
import { updateTab } from '../../workspace/workspace';

declare module '../../workspace/screen' {
  interface Panels {
    text: 'side';
  }
}

function showAsText(id: number, encoding: EncodingName): void {
  updateTab(id, ({ view }) => ({ view: { ...view, encoding }, note: undefined }));
  showPanel('text');
}

async function recogniseWideText(tab: Tab): Promise<boolean> {
  const found = await ask('recogniseText', treeOf(tab)).catch(() => undefined);
  if (!found) return false;
  const { encoding, start } = found;
  addLikeness(tab.id, contentOf(tab), `Looks like ${encoding} text: ${quote(start)}.`, {
    label: `Show as ${encoding}`,
    run: () => showAsText(tab.id, encoding),
  });
  return true;
}

export const feature: Feature = {
  commands: group('View', [
    onTab('Decode text', () => showPanel('text'), { also: 'string encoding unicode ifc step escapes' }),
  ]),
  menus: (tab) => ({ 'grid/read': [hasSelection(tab) && 'Decode text'] }),
  panels: [
    {
      id: 'text',
      name: 'Text',
      about: 'The bytes as text, in any encoding.',
      activity: 'Read',
      Icon: Type,
      help: 'editing#text',
      place: 'side',
      Shown: onFirstUse(async () => (await import('./TextPanel')).TextPanel),
      isRestored: true,
    },
  ],
  opening: { recognise: recogniseWideText, onTextOpened: (_, { encoding }) => encoding && showPanel('text') },
};
