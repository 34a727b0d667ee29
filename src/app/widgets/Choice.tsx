// Two ways to pick one of a few values.
import { type ReactNode, useContext, useId, useRef } from 'react';
import styles from './controls.module.css';
import { FocusReturner } from './surroundings';

interface Props<T> {
  label: string;
  value: T;
  options: readonly (readonly [value: T, name: string])[];
  onChange(value: NoInfer<T>): void;
  /** In a form: drawn like a text field, under its label. */
  stacked?: boolean;
}

export function Select<T extends string | number>({
  label,
  value,
  options,
  onChange,
  stacked,
}: Props<T>): ReactNode {
  const id = useId();
  const returnFocus = useContext(FocusReturner);
  const byPointer = useRef(false);
  return (
    <div className={stacked ? styles.field : styles.select}>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        className={stacked ? `${styles.input} ${styles.words}` : undefined}
        value={value}
        onPointerDown={() => {
          byPointer.current = true;
        }}
        onKeyDown={() => {
          byPointer.current = false;
        }}
        onChange={({ target }) => {
          onChange(options[target.selectedIndex]?.[0] ?? value);
          // Someone who steps through the options by key keeps the focus.
          if (byPointer.current && !stacked) returnFocus();
        }}
      >
        {options.map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Segmented<T>({ label, value, options, onChange }: Props<T>): ReactNode {
  return (
    <fieldset aria-label={label} title={label} className={styles.segmented}>
      {options.map(([option, name]) => (
        <button
          key={name}
          type="button"
          aria-pressed={option === value}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onChange(option)}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}

/** Options that are their own names. */
export const named = <const T extends string>(names: readonly T[]): [T, string][] =>
  names.map((name) => [name, name]);
