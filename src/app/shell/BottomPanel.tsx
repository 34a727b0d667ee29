import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../widgets/Button';
import type { PanelId } from '../workspace/screen';
import { useScreen } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { PanelTabs } from './PanelTabs';

export function BottomPanel({ tab, shown }: { tab: Tab; shown: PanelId }): ReactNode {
  return (
    <PanelTabs
      label="Bottom panels"
      place="bottom"
      shown={shown}
      onShow={({ id }) => useScreen.setState({ bottom: id })}
      tab={tab}
    >
      <Button
        look="icon"
        title="Close the panel"
        onClick={() => useScreen.setState({ bottom: undefined, focus: 'grid' })}
      >
        <X size={14} />
      </Button>
    </PanelTabs>
  );
}
