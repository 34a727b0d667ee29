// The workbench around one document: the list of tools, the bytes, and the panels.
import {
  type CSSProperties,
  type ReactNode,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useState,
} from 'react';
import { yieldToEvents } from '../../engine/io/yielding';
import { UnreadableBanner } from '../files/UnreadableBanner';
import { Grid } from '../grid/Grid';
import { ViewBar } from '../grid/ViewBar';
import { useIsPhone, useMedia } from '../widgets/media';
import { Splitter } from '../widgets/Splitter';
import type { Panel } from '../workspace/feature-type';
import { allPanels } from '../workspace/installed';
import { changePanes, type Panes, usePanes } from '../workspace/panes';
import { useShownPanels } from '../workspace/shown-panels';
import { contentOf, selectedPart, type Tab } from '../workspace/tab';
import { tabById, updateTab } from '../workspace/workspace';
import styles from './editor.module.css';
import { NoteBar } from './NoteBar';
import { PanelFrame } from './PanelFrame';
import { ToolList } from './ToolList';

/** The first screen has the network and the processor to itself for this long. */
const PREFETCH_MS = 1000;
const SIZES = ['side', 'bottom', 'pinned', 'single'] as const;

/** A comparison or a plot cannot begin to read until its panel has arrived. */
async function fetchBottomPanels(): Promise<void> {
  for (const { place, Shown } of allPanels()) {
    if (place === 'bottom') Shown.fetch?.();
    await yieldToEvents();
  }
}

/** The panel cannot do this itself, since a selection may come and go while it is still on its way. */
function useRangeFollowing({ id, selection }: Tab, panel: Panel | undefined): void {
  const range = panel?.followsSelection && panel.range;
  useLayoutEffect(() => {
    const now = tabById(id);
    if (now && range && selection.anchor !== selection.head) updateTab(id, { [range]: selectedPart(now) });
  }, [id, selection, range]);
}

export function Editor({ tab }: { tab: Tab }): ReactNode {
  const isPhone = useIsPhone();
  // A phone on its side, or a zoomed page, has more room across than down.
  const isLow = useMedia('(height < 480px) and (width >= 560px)');
  const { pinned, side, bottom } = useShownPanels();
  useRangeFollowing(tab, side);
  const [dragged, setDragged] = useState<Partial<Panes>>();
  const panes = { ...usePanes(), ...dragged };
  // The grid takes the focus at once. The rest follows in a task of its own, so that neither is long.
  const isSettled = useDeferredValue(true, false);
  useEffect(() => {
    const timer = setTimeout(fetchBottomPanels, PREFETCH_MS);
    return () => clearTimeout(timer);
  }, []);

  const resize =
    (pane: (typeof SIZES)[number]) =>
    (size: number, isFinal: boolean): void => {
      setDragged(isFinal ? undefined : { [pane]: size });
      if (isFinal) changePanes({ [pane]: size });
    };
  const sizes = Object.fromEntries(
    SIZES.map((pane) => [`--${pane}`, panes[pane] > 0 ? `${panes[pane]}px` : undefined]),
  );
  const single = pinned ?? side ?? bottom;
  const below = isPhone ? !isLow && single : bottom;
  const beside = isPhone ? isLow && single : side;
  const above = !isPhone && pinned;

  return (
    <div className={styles.editor} style={sizes as CSSProperties}>
      {!isPhone && <ToolList isSettled={isSettled} />}
      <div className={styles.panes} data-wide-bottom={!beside}>
        <div className={styles.bytes}>
          <ViewBar id={tab.id} view={tab.view} base={contentOf(tab).base} isSettled={isSettled} />
          <UnreadableBanner tab={tab} />
          <NoteBar tab={tab} />
          <Grid key={tab.id} tab={tab} />
        </div>
        {below && (
          <div className={styles.below} data-single={isPhone}>
            <Splitter
              label="Resize the bottom panel"
              edge="top"
              onSize={resize(isPhone ? 'single' : 'bottom')}
            />
            {isSettled && <PanelFrame panel={below} tab={tab} />}
          </div>
        )}
        {(above || beside) && (
          <div className={styles.beside}>
            <Splitter label="Resize the side panel" edge="left" onSize={resize('side')} />
            {above && (
              <div className={beside ? styles.above : styles.rest}>
                {isSettled && <PanelFrame panel={above} tab={tab} />}
                {beside && <Splitter label="Resize the top panel" edge="bottom" onSize={resize('pinned')} />}
              </div>
            )}
            {beside && (
              <div className={styles.rest}>{isSettled && <PanelFrame panel={beside} tab={tab} />}</div>
            )}
          </div>
        )}
      </div>
    </div>
  );
}
