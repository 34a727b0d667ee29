import { type ReactNode, useDeferredValue, useSyncExternalStore } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { focusGrid, useScreen } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { Grid } from '../grid/Grid';
import { onFirstUse } from '../on-first-use';
import styles from './app.module.css';
import { Boundary } from './Boundary';
import { NoteBar } from './NoteBar';
import { UnreadableBanner } from './UnreadableBanner';
import { ViewBar } from './ViewBar';

const SidePanel = onFirstUse(async () => (await import('./SidePanel')).SidePanel);
const narrow = matchMedia('(width < 760px)');

function watchWidth(onChange: () => void): () => void {
  narrow.addEventListener('change', onChange);
  return () => narrow.removeEventListener('change', onChange);
}

export function Editor({ tab }: { tab: Tab }): ReactNode {
  const isNarrow = useSyncExternalStore(watchWidth, () => narrow.matches);
  const sideOpen = useScreen((state) => state.sideOpen);
  // The grid takes the focus at once. The rest follows in a task of its own, so that neither is long.
  const isSettled = useDeferredValue(true, false);
  return (
    <Group orientation={isNarrow ? 'vertical' : 'horizontal'}>
      <Panel id="grid" minSize={160} className={styles.column}>
        {isSettled ? <ViewBar tab={tab} /> : <div className={styles.viewBar} />}
        <UnreadableBanner tab={tab} />
        <NoteBar tab={tab} />
        <Grid key={tab.id} tab={tab} />
      </Panel>
      {sideOpen && (
        <Separator aria-label="Resize the side panel" className={styles.separator} onPointerUp={focusGrid} />
      )}
      {sideOpen && (
        <Panel
          id={isNarrow ? 'below' : 'beside'}
          defaultSize={isNarrow ? '45%' : Math.min(480, innerWidth * 0.4)}
          minSize={isNarrow ? 80 : 280}
          groupResizeBehavior="preserve-pixel-size"
          className={`${styles.column} ${styles.side}`}
        >
          <Boundary>{isSettled && <SidePanel tab={tab} />}</Boundary>
        </Panel>
      )}
    </Group>
  );
}
