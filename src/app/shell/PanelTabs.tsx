import { Tabs } from 'radix-ui';
import { type ReactNode, useMemo } from 'react';
import { intoView } from '../widgets/into-view';
import type { Panel } from '../workspace/feature-type';
import { allPanels, panelById } from '../workspace/installed';
import type { PanelId } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import styles from './app.module.css';
import { Boundary } from './Boundary';

interface Props {
  label: string;
  place: Panel['place'];
  /** By default, the first. */
  shown?: PanelId;
  onShow(panel: Panel): void;
  tab: Tab;
  /** Stands at the end of the row of tabs. */
  children?: ReactNode;
}

export function PanelTabs({ label, place, shown: chosen, onShow, tab, children }: Props): ReactNode {
  const panels = useMemo(() => allPanels().filter((panel) => panel.place === place), [place]);
  const { id: shown, Shown } = (panels.find(({ id }) => id === chosen) ?? panels[0]) as Panel;
  // Every key changes `tab`, and these are slow to draw.
  const list = useMemo(
    () => (
      <Tabs.List aria-label={label} className={styles.panelTabs}>
        {panels.map(({ id, name }) => (
          <Tabs.Trigger key={id} value={id} ref={id === shown ? intoView : undefined}>
            {name}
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
      onValueChange={(next) => onShow(panelById(next) as Panel)}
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
