import type { ReactNode } from 'react';
import { type Fault, placeOf } from '../../engine/values/input-error';
import styles from './controls.module.css';

const CONTEXT = 20;

/** What is wrong and, given the `text` that it is wrong in, where. */
export function FaultNote({ fault, text, id }: { fault: Fault; text?: string; id?: string }): ReactNode {
  const { at, length = 1, message } = fault;
  if (at === undefined || !text) {
    return (
      <div role="alert" id={id} className={styles.fault}>
        {message}
      </div>
    );
  }
  const { line, column } = placeOf(text, at);
  const before = text.slice(at - Math.min(column - 1, CONTEXT), at);
  const [rest = ''] = text.slice(at, at + 3 * CONTEXT).split(/[\r\n]/);
  const place = /[\r\n]/.test(text) ? `Line ${line}, column ${column}` : `Column ${column}`;
  return (
    <div role="alert" id={id} className={styles.fault}>
      <span>
        {place}: {message}
      </span>
      <code aria-hidden>
        {column - 1 > CONTEXT && '…'}
        {before}
        <mark>{rest.slice(0, length) || ' '}</mark>
        {rest.slice(length)}
      </code>
    </div>
  );
}
