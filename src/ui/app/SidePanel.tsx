import { Tabs } from 'radix-ui';
import type { ComponentType, ReactNode } from 'react';
import { type SidePanel as Side, showPanel, useScreen } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { Inspector } from '../inspector/Inspector';
import { LayoutPanel } from '../layout/LayoutPanel';
import { SegmentsPanel } from '../segments/SegmentsPanel';
import { TextPanel } from '../text/TextPanel';
import styles from './app.module.css';

const PANELS: Record<Side, { name: string; Shown: ComponentType<{ tab: Tab }> }> = {
  inspect: { name: 'Inspect', Shown: Inspector },
  layout: { name: 'Layout', Shown: LayoutPanel },
  text: { name: 'Text', Shown: TextPanel },
  segments: { name: 'Segments', Shown: SegmentsPanel },
};

export function SidePanel({ tab }: { tab: Tab }): ReactNode {
  const side = useScreen((state) => state.side);
  const { Shown } = PANELS[side];
  return (
    <Tabs.Root value={side} onValueChange={(next) => showPanel(next as Side)} className={styles.column}>
      <Tabs.List aria-label="Panels" className={styles.panelTabs}>
        {Object.entries(PANELS).map(([key, { name }]) => (
          <Tabs.Trigger key={key} value={key}>
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content value={side} tabIndex={-1} className={styles.panel}>
        <Shown key={tab.id} tab={tab} />
      </Tabs.Content>
    </Tabs.Root>
  );
}
