// The options of every CSV that Nybble writes.

import { onFirstUse } from '../../widgets/on-first-use';
import { anywhere, dialog, group } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';

declare module '../../workspace/screen' {
  interface Dialogs {
    csvOptions: object;
  }
}

export const feature: Feature = {
  commands: group('Records', [
    anywhere('CSV options', dialog('csvOptions'), { also: 'apostrophe quote formula guard spreadsheet' }),
  ]),
  dialogsAnywhere: {
    csvOptions: onFirstUse(async () => (await import('./CsvOptionsDialog')).CsvOptionsDialog),
  },
};
