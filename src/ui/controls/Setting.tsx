import { type ReactNode, useId, useState } from 'react';
import { attempt } from '../../values/input-error';
import styles from './controls.module.css';
import { FaultNote } from './FaultNote';
import { VERBATIM } from './Field';

interface Props {
  label: string;
  value: string;
  placeholder?: string;
  /** Applies the text as it is typed. What it throws is shown. */
  onText(text: string): void;
}

/** A small field in a toolbar. */
export function Setting({ label, value, placeholder, onText }: Props): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; message?: string }>();
  const text = draft?.text ?? value;
  return (
    <div className={styles.setting}>
      <label htmlFor={id}>{label}</label>
      <input
        {...VERBATIM}
        id={id}
        value={text}
        placeholder={placeholder}
        size={Math.max(2, (text || placeholder || '').length)}
        aria-invalid={draft?.message !== undefined}
        onChange={({ target }) =>
          setDraft({ text: target.value, message: attempt(() => onText(target.value)).fault?.message })
        }
        onBlur={() => setDraft(undefined)}
      />
      {draft?.message && <FaultNote fault={{ message: draft.message }} />}
    </div>
  );
}
