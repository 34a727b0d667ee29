import { type ReactNode, useEffect } from 'react';
import { Select } from '../../widgets/Choice';
import toolbar from '../../widgets/rows/toolbar.module.css';
import { useScreen } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { rivalChoices } from './comparing';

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
