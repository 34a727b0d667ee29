import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FieldRow } from '../../layout/rows';
import type { Fault } from '../../values/input-error';
import { plural } from '../../values/quantity';
import { ValueCell } from '../controls/ValueCell';
import { fieldColour, highlight } from '../grid/highlight';
import styles from './layout.module.css';

const INDENT = 12;

interface Props {
  row: FieldRow;
  address: string;
  isCurrent: boolean;
  onPick(): void;
  onToggle(): void;
  onWrite(text: string): Promise<Fault | undefined>;
  onFault(fault: Fault | undefined): void;
}

export function FieldLine({ row, address, isCurrent, onPick, onToggle, onWrite, onFault }: Props): ReactNode {
  const { name, label, kind, start, size, text, note, fault, colour } = row;
  const isGroup = kind === 'open' || kind === 'closed';
  const remark = fault ?? [text, note].filter(Boolean).join(' · ');
  return (
    <div
      className={styles.line}
      data-kind={kind}
      aria-current={isCurrent}
      onPointerEnter={() => highlight(size ? { start, end: start + size } : undefined)}
      onPointerLeave={() => highlight()}
    >
      <div className={styles.name} style={{ paddingLeft: row.indent * INDENT }}>
        {isGroup ? (
          <button
            type="button"
            aria-label={`Parts of ${name}`}
            aria-expanded={kind === 'open'}
            onClick={onToggle}
          >
            {kind === 'open' ? <ChevronDown size={12} /> : <ChevronRight size={12} />}
          </button>
        ) : (
          <i style={colour === undefined ? undefined : { background: fieldColour(colour) }} />
        )}
        <button
          type="button"
          title={size === undefined ? address : `${plural(size, 'byte')} at ${address}`}
          onClick={onPick}
        >
          {name} <small>{label}</small>
        </button>
      </div>
      {kind === 'value' ? (
        <ValueCell oneLine name={name} text={text} onOpen={onPick} onWrite={onWrite} onFault={onFault} />
      ) : (
        <p title={remark} data-fault={fault !== undefined}>
          {remark}
        </p>
      )}
    </div>
  );
}
