import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { ComparePanel } from '../features/compare/ComparePanel';
import { NumbersPanel } from '../features/numbers/NumbersPanel';
import { PicturePanel } from '../features/numbers/PicturePanel';
import { RecordsPanel } from '../features/records/RecordsPanel';
import { Button } from '../widgets/Button';
import { type BottomPanel as Bottom, useScreen } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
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
