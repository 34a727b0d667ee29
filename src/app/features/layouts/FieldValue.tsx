import type { ReactNode } from 'react';
import type { FieldRow } from '../../../engine/layout/rows';
import type { Fault } from '../../../engine/values/input-error';
import { ValueCell } from '../../workspace/controls/ValueCell';
import styles from './value.module.css';

export interface ValueActions {
  onPick(): void;
  onWrite(text: string): Promise<Fault | undefined>;
  onFault(fault: Fault | undefined): void;
}

/** A field's value in the tree or the record table, and apart from it what else there is to say. */
export function FieldValue({
  row,
  name,
  onPick,
  children,
  ...editing
}: ValueActions & { row: FieldRow; name: string; children?: ReactNode }): ReactNode {
  const { kind, text, note, fault, mismatch, choices } = row;
  const remark = fault ?? mismatch ?? note;
  return (
    <div className={styles.value} data-kind={kind}>
      {kind === 'value' ? (
        <ValueCell oneLine name={name} text={text} choices={choices} onOpen={onPick} {...editing} />
      ) : (
        text && (
          <p title={[text, row.obstacle].filter(Boolean).join('\n')} onPointerUp={onPick}>
            {text}
          </p>
        )
      )}
      {remark && (
        <small title={remark} data-fault={remark !== note}>
          {remark}
        </small>
      )}
      {children}
    </div>
  );
}
