import { type ReactNode, useEffect } from 'react';
import { Select } from '../../widgets/Choice';
import toolbar from '../../widgets/rows/toolbar.module.css';
import type { Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { rivalChoices } from './comparing';
import { useDifferences } from './differences';

/** Asks what to compare with, now that the chosen tab is gone. */
export function RivalClosed({ tab, tabs }: { tab: Tab; tabs: readonly Tab[] }): ReactNode {
  const step = useDifferences((state) => state.step);
  useEffect(() => {
    if (step) useDifferences.setState({ step: undefined });
  }, [step]);
  return (
    <>
      <div className={`${toolbar.toolbar} ${toolbar.settings}`}>
        <Select<number | 'saved' | ''>
          label="Compare with"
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
