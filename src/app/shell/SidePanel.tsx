import type { ReactNode } from 'react';
import { ConvertPanel } from '../features/convert/Converter';
import { FindPanel } from '../features/find/FindPanel';
import { SegmentsPanel } from '../features/firmware/SegmentsPanel';
import { Inspector } from '../features/inspector/Inspector';
import { TextPanel } from '../features/text/TextPanel';
import { onFirstUse } from '../widgets/on-first-use';
import { runCommand } from '../workspace/commands';
import { type SidePanel as Side, showPanel, useScreen } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { type Panels, PanelTabs } from './PanelTabs';

/** Find and Convert come with this module, since keys follow their commands at once. */
const PANELS: Panels<Side> = {
  inspect: { name: 'Inspect', Shown: Inspector },
  layout: {
    name: 'Layout',
    Shown: onFirstUse(async () => (await import('../features/layouts/LayoutPanel')).LayoutPanel),
  },

  find: { name: 'Find', Shown: FindPanel },
  check: {
    name: 'Check',
    Shown: onFirstUse(async () => (await import('../features/checksums/CheckPanel')).CheckPanel),
  },
  guess: {
    name: 'Guess',
    Shown: onFirstUse(async () => (await import('../features/numbers/GuessPanel')).GuessPanel),
  },
  convert: {
    name: 'Convert',
    Shown: ConvertPanel,
  },
  text: { name: 'Text', Shown: TextPanel },
  bookmarks: {
    name: 'Marks',
    Shown: onFirstUse(async () => (await import('../features/bookmarks/BookmarksPanel')).BookmarksPanel),
  },
  segments: { name: 'Segments', Shown: SegmentsPanel },
};

/** Checksums are of what is selected now, and not of a range from when the panel was last seen. */
const show = (side: Side): void => (side === 'check' ? runCommand('Checksums') : showPanel(side));

export function SidePanel({ tab }: { tab: Tab }): ReactNode {
  const side = useScreen((state) => state.side);
  return <PanelTabs label="Side panels" panels={PANELS} shown={side} onShow={show} tab={tab} />;
}
