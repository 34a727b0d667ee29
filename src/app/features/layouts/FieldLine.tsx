import { ChevronDown, ChevronRight } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { FieldRow } from '../../../engine/layout/rows';
import { formatCount } from '../../../engine/values/quantity';
import { highlight, overlayColour } from '../../grid/highlight';
import { Button } from '../../widgets/Button';
import { FieldValue, type ValueActions } from './FieldValue';
import styles from './layout.module.css';

const INDENT = 12;

interface Props extends ValueActions {
  row: FieldRow;
  address: string;
  isCurrent: boolean;
  onToggle(): void;
  onTable(): void;
  onNumbers(): void;
}

export const nameWidthOf = ({ indent, name }: FieldRow): number => indent * INDENT + 7.3 * name.length + 26;

export const shortAddress = (address: string): string => address.replace(/^0x0*(?=.)/, '0x');

export function FieldHeads({ style }: { style: CSSProperties }): ReactNode {
  return (
    <div aria-hidden style={style} className={`${styles.line} ${styles.heads}`}>
      {['Name', 'Value', 'Type', 'Address', 'Size'].map((name) => (
        <span key={name}>{name}</span>
      ))}
    </div>
  );
}

export function FieldLine({
  row,
  address,
  isCurrent,
  onToggle,
  onTable,
  onNumbers,
  ...actions
}: Props): ReactNode {
  const { name, label, kind, start, size, colour } = row;
  return (
    <div
      className={styles.line}
      data-kind={kind}
      aria-current={isCurrent}
      onPointerEnter={() => highlight(size ? { start, end: start + size } : undefined)}
      onPointerLeave={() => highlight()}
    >
      <div className={styles.name} style={{ paddingLeft: row.indent * INDENT }}>
        {kind === 'open' || kind === 'closed' ? (
          <button
            type="button"
            aria-label={`Parts of ${name}`}
            aria-expanded={kind === 'open'}
            onClick={onToggle}
          >
            {kind === 'open' ? <ChevronDown size={12} /> : <ChevronRight size={12} />}
          </button>
        ) : (
          <i style={colour === undefined ? undefined : { background: overlayColour(colour) }} />
        )}
        <button
          type="button"
          title={[`${name}: ${label}`, row.help].filter(Boolean).join('\n')}
          onClick={actions.onPick}
        >
          {name}
        </button>
      </div>
      <FieldValue row={row} name={name} {...actions}>
        {row.table && (
          <Button look="link" aria-label={`Table of ${name}`} onClick={onTable}>
            Table
          </Button>
        )}
        {row.numbers && (
          <Button look="link" aria-label={`Numbers of ${name}`} onClick={onNumbers}>
            Numbers
          </Button>
        )}
      </FieldValue>
      <span title={label}>{label}</span>
      <span title={address}>{!row.isComputed && shortAddress(address)}</span>
      <span title={size === undefined ? undefined : formatCount(size)}>{!row.isComputed && size}</span>
    </div>
  );
}
