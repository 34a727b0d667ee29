import { type ChangeEvent, type KeyboardEventHandler, type ReactNode, useId } from 'react';
import type { Fault } from '../../engine/values/input-error';
import styles from './controls.module.css';
import { FaultNote } from './FaultNote';

export const VERBATIM = { autoCapitalize: 'off', autoComplete: 'off', autoCorrect: 'off', spellCheck: false };

interface Props {
  label: string;
  value: string;
  onChange(value: string): void;
  hint?: ReactNode;
  fault?: Fault;
  placeholder?: string;
  disabled?: boolean;
  /** Makes it a field of several lines. */
  rows?: number;
  onKeyDown?: KeyboardEventHandler;
}

/** A labelled text field, with its hint or its fault below it. */
export function Field({ label, onChange, hint, fault, rows, ...rest }: Props): ReactNode {
  const id = useId();
  const shared = {
    ...VERBATIM,
    ...rest,
    id,
    className: styles.input,
    'aria-invalid': fault !== undefined,
    'aria-describedby': `${id}-note`,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange(event.target.value),
  };
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      {rows ? <textarea rows={rows} wrap="off" {...shared} /> : <input {...shared} />}
      {fault ? (
        <FaultNote id={`${id}-note`} fault={fault} text={rest.value} />
      ) : (
        hint && <Hint id={`${id}-note`}>{hint}</Hint>
      )}
    </div>
  );
}

export function Hint({ children, id }: { children: ReactNode; id?: string }): ReactNode {
  return (
    <p id={id} className={styles.hint}>
      {children}
    </p>
  );
}
