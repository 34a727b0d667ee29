// Swapping, and the other transforms of bytes.

import { ArrowLeftRight } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { dialog, group, needsBytes, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { partWithEditor } from '../../workspace/with-editor';

declare module '../../workspace/screen' {
  interface Dialogs {
    swap: object;
    transform: object;
  }
}

export const feature: Feature = {
  commands: group('Edit', [
    onTab('Swap bytes', dialog('swap'), {
      keys: ['Mod+E'],
      needs: needsBytes,
      also: 'endian order reverse nibbles bits halves',
    }),
    onTab('Transform', dialog('transform'), {
      needs: needsBytes,
      also: 'xor and or not add subtract shift rotate bit plane nth interleave inflate deflate zlib gzip compress random counter',
    }),
  ]),
  menus: () => ({ 'grid/change': ['Swap bytes', 'Transform'], 'tools/change': ['Transform'] }),
  headerButtons: [{ runs: 'Swap bytes', label: 'Swap', Icon: ArrowLeftRight }],
  dialogs: {
    swap: partWithEditor(async () => (await import('./SwapDialog')).SwapDialog),
    transform: onFirstUse(async () => (await import('./TransformDialog')).TransformDialog),
  },
};
