import { Tabs } from 'radix-ui';
import { type ComponentType, type ReactNode, useMemo } from 'react';
import { intoView } from '../widgets/into-view';
import type { Tab } from '../workspace/tab';
import styles from './app.module.css';
import { Boundary } from './Boundary';

export type Panels<Key extends string> = Record<Key, { name: string; Shown: ComponentType<{ tab: Tab }> }>;

interface Props<Key extends string> {
  label: string;
  panels: Panels<Key>;
  shown: Key;
  onShow(key: Key): void;
  tab: Tab;
  /** Stands at the end of the row of tabs. */
  children?: ReactNode;
}

export function PanelTabs<Key extends string>({
  label,
  panels,
  shown,
  onShow,
  tab,
  children,
}: Props<Key>): ReactNode {
  const Shown: ComponentType<{ tab: Tab }> = panels[shown].Shown;
  // Every key changes `tab`, and these are slow to draw.
  const list = useMemo(
    () => (
      <Tabs.List aria-label={label} className={styles.panelTabs}>
        {(Object.keys(panels) as Key[]).map((key) => (
          <Tabs.Trigger key={key} value={key} ref={key === shown ? intoView : undefined}>
            {panels[key].name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
    ),
    [label, panels, shown],
  );
  return (
    <Tabs.Root
      data-part={label}
      value={shown}
      onValueChange={(next) => onShow(next as Key)}
      className={styles.column}
    >
      <div className={styles.panelBar}>
        {list}
        {children}
      </div>
      <Tabs.Content value={shown} tabIndex={-1} className={styles.panel}>
        <Boundary key={shown}>
          <Shown key={tab.id} tab={tab} />
        </Boundary>
      </Tabs.Content>
    </Tabs.Root>
  );
}
