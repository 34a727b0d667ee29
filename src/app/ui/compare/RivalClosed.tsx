import { type ReactNode, useEffect } from 'react';
import { rivalChoices } from '../../state/comparing';
import { useScreen } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { updateTab } from '../../state/workspace';
import { Select } from '../controls/Choice';
import toolbar from '../rows/toolbar.module.css';

/** Asks what to compare with, now that the chosen tab is gone. */
export function RivalClosed({ tab, tabs }: { tab: Tab; tabs: readonly Tab[] }): ReactNode {
  const step = useScreen((state) => state.differenceStep);
  useEffect(() => {
    if (step) useScreen.setState({ differenceStep: undefined });
  }, [step]);
  return (
    <>
      <div className={`${toolbar.toolbar} ${toolbar.settings}`}>
        <Select<number | 'saved' | ''>
          label="With"
          value=""
          options={[['', 'choose…'], ...rivalChoices(tab, tabs)]}
          onChange={(other) =>
            other !== '' && updateTab(tab.id, { compare: { ...tab.compare, with: other } })
          }
        />
      </div>
      <p role="status" className={toolbar.empty}>
        The document that {tab.name} was compared with is closed. Choose another.
      </p>
    </>
  );
}
