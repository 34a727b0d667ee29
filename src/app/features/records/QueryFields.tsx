import { type ReactNode, useId } from 'react';
import type { Fault } from '../../../engine/values/input-error';
import { Button } from '../../widgets/Button';
import { FaultNote } from '../../widgets/FaultNote';
import { VERBATIM } from '../../widgets/Field';
import type { Tab } from '../../workspace/tab';
import { overlayOf } from '../layouts/overlay';
import { updateOverlay } from '../layouts/overlays';
import { expressionOf } from './query';
import styles from './query.module.css';
import type { Ordering } from './use-order';

interface FieldProps {
  label: string;
  value: string;
  placeholder: string;
  fault?: Fault;
  onChange(text: string): void;
}

function QueryField({ label, value, placeholder, fault, onChange }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.field} data-option={value === ''}>
      <label htmlFor={id}>{label}</label>
      <input
        {...VERBATIM}
        id={id}
        value={value}
        placeholder={placeholder}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && `${id}-fault`}
        onChange={({ target }) => onChange(target.value)}
      />
      {fault && <FaultNote id={`${id}-fault`} fault={fault} text={value} />}
    </div>
  );
}

interface Props {
  tab: Tab;
  /** A column of numbers, for the examples. */
  example?: string;
  ordering: Ordering;
}

export function QueryFields({ tab, example = '_index', ordering }: Props): ReactNode {
  const { where = '', sort = '' } = overlayOf(tab) ?? {};
  const { order, faults, error, retry } = ordering;
  const name = expressionOf(example);
  return (
    <div className={styles.query}>
      <QueryField
        label="Filter"
        value={where}
        placeholder={`such as ${name} > 10 && ${name} != 50`}
        fault={faults.where}
        onChange={(text) => updateOverlay(tab.id, tab.overlayId, () => ({ where: text }))}
      />
      <QueryField
        label="Sort"
        value={sort}
        placeholder={`such as ${name} or -${name}`}
        fault={faults.sort}
        onChange={(text) => updateOverlay(tab.id, tab.overlayId, () => ({ sort: text }))}
      />
      {error && (
        <p role="alert">
          {error} All records are shown, in their own order.
          <Button look="link" onClick={retry}>
            Try again
          </Button>
        </p>
      )}
      {order?.remarks.map((remark) => (
        <p key={remark} role="note">
          {remark}
        </p>
      ))}
    </div>
  );
}
