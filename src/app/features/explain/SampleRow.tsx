import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../widgets/Button';
import { named, Select } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { Field } from '../../widgets/Field';
import styles from './explain.module.css';
import type { OtherSample } from './tab-state';
import { faultOfValue, type ReadSample } from './use-samples';

interface Props {
  number: number;
  sample: OtherSample;
  read?: ReadSample;
  /** Of the other tabs that are open. */
  tabNames: string[];
  onChange(sample: OtherSample | undefined): void;
}

export function SampleRow({ number, sample, read, tabNames, onChange }: Props): ReactNode {
  const { value, text, tabName } = sample;
  const names = [...new Set([...tabNames, ...(tabName === undefined ? [] : [tabName])])];
  return (
    <div className={styles.sample}>
      <div>
        {names.length > 0 && (
          <Select
            stacked
            label={`Sample ${number} is`}
            value={tabName ?? ''}
            options={[['', 'Typed or pasted'], ...named(names)]}
            onChange={(name) => onChange({ ...sample, tabName: name || undefined })}
          />
        )}
        {tabName === undefined ? (
          <Field
            label={`Sample ${number}`}
            rows={1}
            placeholder="Its bytes, such as 01 03 00 EB"
            value={text}
            hint={read?.remark}
            fault={read?.fault}
            onChange={(typed) => onChange({ ...sample, text: typed })}
          />
        ) : (
          read?.fault && <FaultNote fault={read.fault} />
        )}
      </div>
      <Field
        label={`Value ${number}`}
        value={value}
        fault={faultOfValue(value)}
        onChange={(typed) => onChange({ ...sample, value: typed })}
      />
      <Button look="icon" title={`Remove sample ${number}`} onClick={() => onChange(undefined)}>
        <X size={14} />
      </Button>
    </div>
  );
}
