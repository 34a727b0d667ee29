// Checksums and hashes, and which one a packet has.

import { Hash } from 'lucide-react';
import type { Range } from '../../../engine/document/piece';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, needsBytes, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { showPanel, useScreen } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { hasSelection, selectedPart } from '../../workspace/tab';
import { tabById, updateTab } from '../../workspace/workspace';

declare module '../../workspace/screen' {
  interface Dialogs {
    crc: object;
    writeChecksum: { name: string; value: string };
  }
  interface Panels {
    check: 'side';
  }
}

declare module '../../workspace/tab' {
  interface PanelRanges {
    checkRange?: Range;
  }
}

async function check(tab: Tab, isPacket = false): Promise<void> {
  // In its own panel, the question is about the bytes that the panel shows.
  const { side, sideOpen } = useScreen.getState();
  updateTab(tab.id, {
    checkRange: selectedPart(tab) ?? (isPacket && sideOpen && side === 'check' ? tab.checkRange : undefined),
  });
  showPanel('check');
  const { useChecking, subjectOf } = await import('./checking');
  if (isPacket)
    useChecking.setState(({ gaps }) => ({ packet: { subject: subjectOf(tabById(tab.id) ?? tab, gaps) } }));
}

export const feature: Feature = {
  commands: group('Check', [
    onTab('Checksums', (tab) => check(tab), { also: 'hash digest md5 sha crc blake adler fletcher verify' }),
    onTab('Which checksum is this?', (tab) => check(tab, true), {
      needs: needsBytes,
      also: 'identify crc packet',
    }),
  ]),
  menus: (tab) => ({ 'grid/read': [hasSelection(tab) && 'Checksums'] }),
  panels: [
    {
      id: 'check',
      name: 'Checksums',
      about: 'Hashes, CRCs and sums.',
      activity: 'Analyse',
      Icon: Hash,
      help: 'tools#checksums',
      followsSelection: true,
      place: 'side',
      Shown: onFirstUse(async () => (await import('./CheckPanel')).CheckPanel),
      range: 'checkRange',
      // Checksums are of what is selected now, and not of a range from when the panel was last seen.
      command: 'Checksums',
    },
  ],
  dialogs: {
    crc: onFirstUse(async () => (await import('./ChecksumDialogs')).CrcDialog),
    writeChecksum: onFirstUse(async () => (await import('./ChecksumDialogs')).WriteChecksumDialog),
  },
  tabState: { ranges: ['checkRange'] },
};
