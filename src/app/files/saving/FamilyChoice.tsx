// The family that a UF2 file is written for.
import type { ReactNode } from 'react';
import { FAMILIES, familyText, NO_FAMILY, readFamily } from '../../../engine/formats/firmware/families';
import { named, Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { Field, Hint } from '../../widgets/Field';
import { type Entry, useEntry } from '../../widgets/FormDialog';
import type { Tab } from '../../workspace/tab';
import type { SaveOptions } from './saving';
import { familyFor, familyNumberText, rememberFamily } from './uf2-family';

const OTHER = 'another number';

export function useFamily(tab: Tab): Entry<SaveOptions> {
  const initial = familyNumberText(familyFor(tab));
  const entry = useEntry(initial, (text) => ({ family: readFamily(text) }));
  return {
    ...entry,
    take() {
      if (entry.value && entry.field.value !== initial) rememberFamily(entry.value.family);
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
          onChange={(chosen) =>
            entry.field.onChange(chosen === OTHER ? '' : familyNumberText(readFamily(chosen)))
          }
        />
        <Field label="Family ID" placeholder="0x12345678" {...entry.field} />
      </div>
      <Hint>A boot loader ignores a file that is not for its family of chips.</Hint>
    </>
  );
}
