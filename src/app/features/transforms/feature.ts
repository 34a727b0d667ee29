// Swapping, and the other transforms of bytes.

import { ArrowLeftRight, Shuffle } from 'lucide-react';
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
      also: 'endian endianness order reverse nibbles bits halves',
    }),
    onTab('Transform', dialog('transform'), {
      needs: needsBytes,
      also: 'xor and or not add subtract shift rotate bit plane nth interleave inflate deflate zlib gzip compress random counter',
    }),
  ]),
  tools: [
    {
      name: 'Swap bytes',
      about: 'Change the byte order of the selection or the document.',
      activity: 'Change',
      Icon: ArrowLeftRight,
      command: 'Swap bytes',
    },
    {
      name: 'Transform',
      about: 'XOR, add, shift, inflate and more.',
      activity: 'Change',
      Icon: Shuffle,
      command: 'Transform',
    },
  ],
  menus: () => ({ 'grid/change': ['Swap bytes', 'Transform'] }),
  dialogs: {
    swap: partWithEditor(async () => (await import('./SwapDialog')).SwapDialog),
    transform: onFirstUse(async () => (await import('./TransformDialog')).TransformDialog),
  },
};
