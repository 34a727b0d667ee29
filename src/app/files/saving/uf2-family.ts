// The family of chips that a UF2 file is written for. A boot loader ignores a file of any other.
import { formatAddress } from '../../../engine/document/address';
import { describeFamily, NO_FAMILY, RP2040, readFamily } from '../../../engine/formats/firmware/families';
import { attempt } from '../../../engine/values/input-error';
import { notify, untilNextChange } from '../../workspace/notices';
import { openDialog } from '../../workspace/screen';
import { recall, remember } from '../../workspace/settings';
import type { Tab } from '../../workspace/tab';
import { downloadTo, nameAs } from './saving';

const SETTING = 'uf2';

export const familyNumberText = (family: number | undefined): string =>
  family === undefined ? NO_FAMILY : formatAddress(BigInt(family));

export const rememberFamily = (family: number | undefined): boolean =>
  remember(SETTING, { family: familyNumberText(family) });

/** A UF2 file's own, and otherwise the one that was last chosen. */
export function familyFor({ firmware }: Tab): number | undefined {
  if (firmware?.format === 'uf2') return firmware.family;
  const { value, fault } = attempt(() =>
    readFamily(recall(SETTING, { family: familyNumberText(RP2040) }).family),
  );
  return fault ? RP2040 : value;
}

/** Downloads at once, and says which family it assumed. */
export async function downloadUf2(tab: Tab): Promise<void> {
  const family = familyFor(tab);
  const name = nameAs(tab, 'uf2');
  const isSent = await downloadTo(tab, 'uf2', name, { family });
  if (!isSent || tab.firmware?.format === 'uf2') return;
  const text = `${name} is for ${describeFamily(family)}. A boot loader ignores a file that is not for its family.`;
  const choose = { label: 'Choose another family', run: () => openDialog({ kind: 'uf2' }) };
  notify(text, 'offer', [choose], untilNextChange('uf2 family'));
}
