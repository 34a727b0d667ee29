import type { ReactNode } from 'react';
import { runCommand } from '../../state/commands';
import { type SidePanel as Side, showPanel, useScreen } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { ConvertPanel } from '../convert/Converter';
import { FindPanel } from '../find/FindPanel';
import { Inspector } from '../inspector/Inspector';
import { onFirstUse } from '../on-first-use';
import { SegmentsPanel } from '../segments/SegmentsPanel';
import { TextPanel } from '../text/TextPanel';
import { type Panels, PanelTabs } from './PanelTabs';

/** Find and Convert come with this module, since keys follow their commands at once. */
const PANELS: Panels<Side> = {
  inspect: { name: 'Inspect', Shown: Inspector },
  layout: {
    name: 'Layout',
    Shown: onFirstUse(async () => (await import('../layout/LayoutPanel')).LayoutPanel),
  },

  find: { name: 'Find', Shown: FindPanel },
  check: { name: 'Check', Shown: onFirstUse(async () => (await import('../check/CheckPanel')).CheckPanel) },
  guess: { name: 'Guess', Shown: onFirstUse(async () => (await import('../numbers/GuessPanel')).GuessPanel) },
  convert: {
    name: 'Convert',
    Shown: ConvertPanel,
  },
  text: { name: 'Text', Shown: TextPanel },
  bookmarks: {
    name: 'Marks',
    Shown: onFirstUse(async () => (await import('../bookmarks/BookmarksPanel')).BookmarksPanel),
  },
  segments: { name: 'Segments', Shown: SegmentsPanel },
};

/** Checksums are of what is selected now, and not of a range from when the panel was last seen. */
const show = (side: Side): void => (side === 'check' ? runCommand('Checksums') : showPanel(side));

export function SidePanel({ tab }: { tab: Tab }): ReactNode {
  const side = useScreen((state) => state.side);
  return <PanelTabs label="Side panels" panels={PANELS} shown={side} onShow={show} tab={tab} />;
}
