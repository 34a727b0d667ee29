// The Settings dialog.
import { Settings } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { anywhere, dialog, group } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';

declare module '../../workspace/screen' {
  interface Dialogs {
    settings: object;
  }
}

export const feature: Feature = {
  commands: group('Help', [
    anywhere('Settings', dialog('settings'), {
      keys: ['Mod+,'],
      also: 'preferences options theme dark light font size lowercase default endian target',
    }),
  ]),
  headerButtons: [{ runs: 'Settings', Icon: Settings }],
  dialogsAnywhere: { settings: onFirstUse(async () => (await import('./SettingsDialog')).SettingsDialog) },
};
