import type { ReactNode } from 'react';
import { formatAddress } from '../../engine/document/address';
import { Segmented, Select } from '../widgets/Choice';
import { setView } from '../workspace/changing-view';
import { runCommand } from '../workspace/commands';
import { CommandButton } from '../workspace/controls/CommandButton';
import { EncodingSelect } from '../workspace/controls/EncodingSelect';
import type { View } from '../workspace/view';
import { GROUP_SIZES, RADIXES } from '../workspace/view';
import styles from './view-bar.module.css';

const WIDTHS = [8, 16, 24, 32, 48, 64];

export interface Viewed {
  id: number;
  view: View;
  base: bigint;
}

export function ViewControls({ id, view, base }: Viewed): ReactNode {
  const set = (change: Partial<View>): void => setView({ id, view }, change);
  const widths = [...new Set(view.width === 'fit' ? WIDTHS : [...WIDTHS, view.width])].sort((a, b) => a - b);
  return (
    <div className={styles.viewControls}>
      <Select<View['width'] | 'other'>
        label="Row"
        value={view.width}
        options={[
          ['fit', 'Fit'],
          ...widths.map((width) => [width, String(width)] as const),
          ['other', 'Other…'],
        ]}
        onChange={(width) => (width === 'other' ? runCommand('Set row width') : set({ width }))}
      />
      <Select
        label="Group"
        value={view.group}
        options={GROUP_SIZES.map((size) => [size, String(size)])}
        onChange={(group) => set({ group })}
      />
      <Segmented
        label="View groups as"
        value={view.group > 1 ? view.little : undefined}
        options={[
          [true, 'Little'],
          [false, 'Big'],
        ]}
        // Single bytes have no order, so choosing one groups them.
        onChange={(little) => set({ little, group: view.group > 1 ? view.group : 4 })}
      />
      <Select
        label="Digits"
        value={view.radix}
        options={RADIXES.map(({ radix, name }) => [radix, name])}
        onChange={(radix) => set({ radix })}
      />
      <EncodingSelect id={id} label="Text" />
      <Select<View['addressRadix']>
        label="Offsets"
        value={view.addressRadix}
        options={[
          [16, 'Hex'],
          [10, 'Decimal'],
        ]}
        onChange={(addressRadix) => set({ addressRadix })}
      />
      <CommandButton runs="Set base address" className={styles.small}>
        <span className={styles.quiet}>Base</span>
        {base ? formatAddress(base) : '0'}
      </CommandButton>
    </div>
  );
}
