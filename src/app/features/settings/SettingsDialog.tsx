import { type ReactNode, useState } from 'react';
import { DEFAULT_TARGET, TARGET_NAMES } from '../../../engine/layout/c/targets';
import { AutosaveChoice } from '../../persistence/AutosaveChoice';
import { named, Select } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { PREFERENCE_VALUES, type Preferences, usePreferences } from '../../workspace/preferences';
import { changeSettings } from './changing';
import styles from './settings.module.css';

type Listed = keyof typeof PREFERENCE_VALUES;

const VALUE_NAMES: Record<string, string> = {
  system: 'Same as the system',
  light: 'Light',
  dark: 'Dark',
  automatic: 'Automatic',
  fit: 'As many as fit',
  upper: 'Upper case (AB)',
  lower: 'Lower case (ab)',
  little: 'Little-endian',
  big: 'Big-endian',
};

export function SettingsDialog(): ReactNode {
  const preferences = usePreferences();
  const [isStored, setStored] = useState(true);
  const change = (part: Partial<Preferences>): void => setStored(changeSettings(part));

  function choice(key: Listed, label: string, nameOfNumber: (value: number) => string = String): ReactNode {
    const values = [...PREFERENCE_VALUES[key]].sort((a, b) => (Number(a) || 0) - (Number(b) || 0));
    return (
      <Select<string | number>
        stacked
        label={label}
        value={preferences[key]}
        options={values.map((value) => [
          value,
          typeof value === 'number' ? nameOfNumber(value) : (VALUE_NAMES[value] ?? value),
        ])}
        onChange={(value) => change({ [key]: value })}
      />
    );
  }

  return (
    <FormDialog
      wide
      title="Settings"
      about="Changes apply at once."
      confirm="Close"
      cancel={false}
      onConfirm={() => true}
    >
      {!isStored && (
        <FaultNote
          fault={{ message: 'This browser did not store the settings, so they last until this page closes.' }}
        />
      )}
      <section className={styles.section}>
        <h3>Appearance</h3>
        <div className={styles.choices}>
          {choice('theme', 'Theme')}
          {choice('fontSize', 'Font size', (size) => `${size} px`)}
          {choice('letterCase', 'Letter case')}
        </div>
        <Hint>
          Font size and letter case are those of the hex digits. The browser’s zoom enlarges everything.
        </Hint>
      </section>
      <section className={styles.section}>
        <h3>Rows</h3>
        <div className={styles.choices}>
          {choice('width', 'Bytes per row')}
          {choice('group', 'Grouping', (size) => (size === 1 ? 'Single bytes' : `${size} bytes`))}
        </div>
        <Hint>The bar above the bytes changes these for a single document.</Hint>
      </section>
      <section className={styles.section}>
        <h3>Reading values</h3>
        <div className={styles.choices}>
          {choice('order', 'Default byte order')}
          <Select
            stacked
            label="Default target"
            value={preferences.target || DEFAULT_TARGET}
            options={named(TARGET_NAMES)}
            onChange={(target) => change({ target })}
          />
        </div>
        <Hint>
          Groups, Numbers, Convert and new fields start with this byte order. The target is the processor and
          compiler that a new C layout takes its sizes from. Links and saved layouts keep their own.
        </Hint>
      </section>
      <section className={styles.section}>
        <h3>What is kept on this device</h3>
        <Hint>
          Unless you turn it off here, your edits and a copy of each open file stay in this browser, so that a
          reload or a crash loses nothing.
        </Hint>
        <AutosaveChoice />
        <div className={styles.buttons}>
          <CommandButton look="outline" runs="What is kept on this device">
            See what is kept
          </CommandButton>
          <CommandButton look="outline" runs="Forget everything" />
        </div>
      </section>
    </FormDialog>
  );
}
