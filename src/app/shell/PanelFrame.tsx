import { ChevronDown, ChevronUp, CircleHelp, X } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Button } from '../widgets/Button';
import { LastingValues } from '../widgets/lasting-state';
import { useIsPhone } from '../widgets/media';
import type { Panel } from '../workspace/feature-type';
import { declared } from '../workspace/installed';
import { closePanel, useScreen } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { untilClosed } from '../workspace/workspace';
import { Boundary } from './Boundary';
import styles from './editor.module.css';

/** The panel's own name is a heading within. Some of those are fixed as the names of other things. */
const PLACE_NAMES = { pinned: 'Top panel', side: 'Side panel', bottom: 'Bottom panel' };

const lastingValues = new Map<string, Map<string, unknown>>();

function lastingValuesOf(tabId: number, panel: Panel): Map<string, unknown> {
  const key = `${tabId} ${panel.id}`;
  if (!lastingValues.has(key)) {
    lastingValues.set(key, new Map());
    untilClosed(tabId).addEventListener('abort', () => lastingValues.delete(key));
  }
  return lastingValues.get(key) as Map<string, unknown>;
}

const Heading = memo(function Heading({
  panel,
  showsOptions,
}: {
  panel: Panel;
  showsOptions?: boolean;
}): ReactNode {
  const { id, name, about, help, options } = panel;
  const [showHelp] = declared('showHelp');
  return (
    <div className={styles.heading}>
      <h2 tabIndex={-1}>{name}</h2>
      <p title={about}>{about}</p>
      {showsOptions !== undefined && (
        <Button
          look="link"
          aria-expanded={showsOptions}
          onClick={() => useScreen.setState({ optionsOf: showsOptions ? undefined : id })}
        >
          {options} {showsOptions ? <ChevronUp size={13} /> : <ChevronDown size={13} />}
        </Button>
      )}
      {showHelp && (
        <Button look="icon" title={`Help on ${name}`} onClick={() => showHelp(help)}>
          <CircleHelp size={14} />
        </Button>
      )}
      <Button look="icon" title={`Hide ${name}`} onClick={() => closePanel(panel)}>
        <X size={14} />
      </Button>
    </div>
  );
});

export function PanelFrame({ panel, tab }: { panel: Panel; tab: Tab }): ReactNode {
  const { id, place, options, Shown } = panel;
  const hasOptionsOpen = useScreen((state) => state.optionsOf === id);
  const showsOptions = useIsPhone() && options ? hasOptionsOpen : undefined;
  return (
    <section aria-label={PLACE_NAMES[place]} data-part data-options={showsOptions} className={styles.frame}>
      <Heading panel={panel} showsOptions={showsOptions} />
      <div key={`${tab.id} ${id}`} tabIndex={-1} className={styles.panel}>
        <Boundary>
          <LastingValues value={lastingValuesOf(tab.id, panel)}>
            <Shown tab={tab} />
          </LastingValues>
        </Boundary>
      </div>
    </section>
  );
}
