// The family that a UF2 file is written for.
import type { ReactNode } from 'react';
import { formatAddress } from '../../document/address';
import { FAMILIES, familyText, NO_FAMILY, RP2040, readFamily } from '../../formats/firmware/families';
import type { SaveOptions } from '../../state/saving';
import { recall, remember } from '../../state/settings';
import type { Tab } from '../../state/tab';
import { named, Select } from '../controls/Choice';
import { Field, Hint } from '../controls/Field';
import styles from './dialogs.module.css';
import { type Entry, useEntry } from './FormDialog';

const SETTING = 'uf2';
const OTHER = 'another number';

const numberText = (family: number | undefined): string =>
  family === undefined ? NO_FAMILY : formatAddress(BigInt(family));

/** It starts as a UF2 file's own family, and otherwise as the one that was last chosen. */
export function useFamily({ firmware }: Tab): Entry<SaveOptions> {
  const isOwn = firmware?.format === 'uf2';
  const initial = isOwn
    ? numberText(firmware.family)
    : recall(SETTING, { family: numberText(RP2040) }).family;
  const entry = useEntry(initial, (text) => ({ family: readFamily(text) }));
  return {
    ...entry,
    take() {
      if (entry.value && entry.field.value !== initial)
        remember(SETTING, { family: numberText(entry.value.family) });
      return entry.take();
    },
  };
}

export function FamilyChoice({ entry }: { entry: Entry<SaveOptions> }): ReactNode {
  const names = [...FAMILIES.keys(), NO_FAMILY];
  const name = entry.value ? familyText(entry.value.family) : OTHER;
  return (
    <>
      <div className={`${styles.pair} ${styles.wideFirst}`}>
        <Select
          stacked
          label="Family"
          value={names.includes(name) ? name : OTHER}
          options={named([...names, OTHER])}
          onChange={(chosen) => entry.field.onChange(chosen === OTHER ? '' : numberText(readFamily(chosen)))}
        />
        <Field label="Its number" placeholder="0x12345678" {...entry.field} />
      </div>
      <Hint>A boot loader ignores a file that is not for its family of chips.</Hint>
    </>
  );
}
