import { type ReactNode, useId, useState } from 'react';
import { attempt } from '../../engine/values/input-error';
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
  const [draft, setDraft] = useState<{ text: string; before: string; message?: string }>();
  const text = draft?.text ?? value;

  /** Text that is refused leaves no part of itself in force: the value from before the typing holds again. */
  function change(typed: string): void {
    const before = draft?.before ?? value;
    const { fault } = attempt(() => onText(typed));
    if (fault && value !== before) onText(before);
    setDraft({
      text: typed,
      before,
      message: fault && `${fault.message} It stays ${before || placeholder}.`,
    });
  }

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
        onChange={({ target }) => change(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && !draft?.message && setDraft(undefined)}
        onBlur={() => setDraft(undefined)}
      />
      {draft?.message && <FaultNote fault={{ message: draft.message }} />}
    </div>
  );
}
