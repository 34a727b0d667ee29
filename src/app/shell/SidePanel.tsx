import type { ReactNode } from 'react';
import { runCommand } from '../workspace/commands';
import type { Panel } from '../workspace/feature-type';
import { showPanel, useScreen } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { PanelTabs } from './PanelTabs';

const show = ({ id, command }: Panel): void => (command ? runCommand(command) : showPanel(id));

export function SidePanel({ tab }: { tab: Tab }): ReactNode {
  const side = useScreen((state) => state.side);
  return <PanelTabs label="Side panels" place="side" shown={side} onShow={show} tab={tab} />;
}
