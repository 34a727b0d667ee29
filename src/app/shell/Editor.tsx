import { type ReactNode, useDeferredValue, useEffect, useSyncExternalStore } from 'react';
import { Group, Panel, type PanelProps, Separator } from 'react-resizable-panels';
import { UnreadableBanner } from '../files/UnreadableBanner';
import { Grid } from '../grid/Grid';
import { ViewBar } from '../grid/ViewBar';
import { onFirstUse } from '../widgets/on-first-use';
import { focusGrid, PHONE_WIDTH, useScreen } from '../workspace/screen';
import { contentOf, type Tab } from '../workspace/tab';
import styles from './app.module.css';
import { Boundary } from './Boundary';
import { NoteBar } from './NoteBar';

const SidePanel = onFirstUse(async () => (await import('./SidePanel')).SidePanel);
const BottomPanel = onFirstUse(async () => (await import('./BottomPanel')).BottomPanel);
const PREFETCH_MS = 1000;
const narrow = matchMedia(`(width < ${PHONE_WIDTH}px)`);

/** A phone on its side, or a zoomed page, has more room across than down. */
const low = matchMedia('(height < 480px) and (width >= 560px)');

function watchSize(onChange: () => void): () => void {
  for (const query of [narrow, low]) query.addEventListener('change', onChange);
  return () => {
    for (const query of [narrow, low]) query.removeEventListener('change', onChange);
  };
}

function Resizable({ name, children, ...rest }: PanelProps & { name: string }): ReactNode {
  return (
    <>
      <Separator
        aria-label={`Resize the ${name} panel`}
        className={styles.separator}
        onPointerUp={focusGrid}
      />
      <Panel
        groupResizeBehavior="preserve-pixel-size"
        className={`${styles.column} ${styles.side}`}
        {...rest}
      >
        <Boundary>{children}</Boundary>
      </Panel>
    </>
  );
}

export function Editor({ tab }: { tab: Tab }): ReactNode {
  const isNarrow = useSyncExternalStore(watchSize, () => narrow.matches);
  const isStacked = useSyncExternalStore(watchSize, () => narrow.matches && !low.matches);
  const sideOpen = useScreen((state) => state.sideOpen);
  const bottom = useScreen((state) => state.bottom);
  // The grid takes the focus at once. The rest follows in a task of its own, so that neither is long.
  const isSettled = useDeferredValue(true, false);
  // A comparison or a plot cannot begin to read until its panel has arrived.
  useEffect(() => {
    const timer = setTimeout(BottomPanel.fetch, PREFETCH_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <Group orientation={isStacked ? 'vertical' : 'horizontal'}>
      <Panel id="main" minSize={160}>
        <Group orientation="vertical">
          <Panel id="grid" minSize={100} className={styles.column}>
            {isSettled ? (
              <ViewBar id={tab.id} view={tab.view} base={contentOf(tab).base} />
            ) : (
              <div className={styles.panelBar} />
            )}
            <UnreadableBanner tab={tab} />
            <NoteBar tab={tab} />
            <Grid key={tab.id} tab={tab} />
          </Panel>
          {/* On a phone it opens as the side panel closes, so its share must hold while the room grows. */}
          {bottom && (
            <Resizable
              name="bottom"
              id="bottom"
              defaultSize={isNarrow ? '60%' : innerHeight * 0.45}
              groupResizeBehavior={isNarrow ? 'preserve-relative-size' : 'preserve-pixel-size'}
              minSize={120}
            >
              <BottomPanel tab={tab} shown={bottom} />
            </Resizable>
          )}
        </Group>
      </Panel>
      {/* A phone has room for one panel. */}
      {sideOpen && !(isNarrow && bottom) && (
        <Resizable
          name="side"
          id={isStacked ? 'below' : 'beside'}
          defaultSize={isStacked ? '50%' : Math.min(540, innerWidth * 0.4)}
          minSize={isStacked ? 80 : 280}
        >
          {isSettled && <SidePanel tab={tab} />}
        </Resizable>
      )}
    </Group>
  );
}
