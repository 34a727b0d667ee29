import type { ReactNode } from 'react';
import type { FieldRow } from '../../../engine/layout/rows';
import type { Fault } from '../../../engine/values/input-error';
import { ValueCell } from '../../workspace/controls/ValueCell';
import { ChecksumMark, type FieldPlace } from './ChecksumMark';
import styles from './value.module.css';

export interface ValueActions {
  /** With this, a checksum can be mended, and checked whatever its length. */
  place?: FieldPlace;
  onPick(): void;
  whileOpen?(): () => void;
  onWrite(text: string): Promise<Fault | undefined>;
  onFault(fault: Fault | undefined): void;
}

/** A field's value in the tree or the record table, and apart from it what else there is to say. */
export function FieldValue({
  row,
  name,
  place,
  onPick,
  children,
  ...editing
}: ValueActions & { row: FieldRow; name: string; children?: ReactNode }): ReactNode {
  const { kind, text, note, fault, mismatch, choices, checksum, unit } = row;
  const isMarked = checksum && place && !fault;
  const said = fault ?? mismatch ?? note;
  const remark = isMarked && said === checksum.text ? undefined : said;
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
      {unit && text && <span data-unit>{unit}</span>}
      {remark && (
        <small title={remark} data-fault={remark !== note}>
          {remark}
        </small>
      )}
      {isMarked && <ChecksumMark {...place} quick={checksum} path={row.path} name={name} />}
      {children}
    </div>
  );
}
