import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type BottomPanel as Bottom, useScreen } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { ComparePanel } from '../compare/ComparePanel';
import { Button } from '../controls/Button';
import { NumbersPanel } from '../numbers/NumbersPanel';
import { PicturePanel } from '../numbers/PicturePanel';
import { RecordsPanel } from '../records/RecordsPanel';
import { type Panels, PanelTabs } from './PanelTabs';

const PANELS: Panels<Bottom> = {
  numbers: { name: 'Numbers', Shown: NumbersPanel },
  records: { name: 'Records', Shown: RecordsPanel },
  picture: { name: 'Picture', Shown: PicturePanel },
  compare: { name: 'Compare', Shown: ComparePanel },
};

export function BottomPanel({ tab, shown }: { tab: Tab; shown: Bottom }): ReactNode {
  return (
    <PanelTabs
      label="Bottom panels"
      panels={PANELS}
      shown={shown}
      onShow={(bottom) => useScreen.setState({ bottom })}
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
