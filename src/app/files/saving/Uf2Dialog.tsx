import type { ReactNode } from 'react';
import { formatAddress } from '../../../engine/document/address';
import { FIRMWARE_FORMATS } from '../../../engine/formats/firmware/model';
import { FormDialog } from '../../widgets/FormDialog';
import { guarded } from '../../workspace/notices';
import { contentOf, type Tab } from '../../workspace/tab';
import { FamilyChoice, useFamily } from './FamilyChoice';
import { downloadTo, nameAs } from './saving';

export function Uf2Dialog({ tab }: { tab: Tab }): ReactNode {
  const family = useFamily(tab);
  const { format, original, payloadSize = FIRMWARE_FORMATS.uf2.recordLength } = tab.firmware ?? {};
  const about =
    format === 'uf2' && original
      ? 'Writes the whole file, with your edits. The family that you choose applies only to the image that is shown.'
      : `Writes the data, from ${formatAddress(contentOf(tab).base)}, in aligned blocks of ${payloadSize} bytes. FF fills what is left of a block.`;
  function confirm(): boolean {
    const options = family.take();
    if (options) guarded(() => downloadTo(tab, 'uf2', nameAs(tab, 'uf2'), options));
    return options !== undefined;
  }
  return (
    <FormDialog title="Download as UF2 for a family" about={about} confirm="Download" onConfirm={confirm}>
      <FamilyChoice entry={family} />
    </FormDialog>
  );
}
