import { ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Step } from '../../../engine/analysis/compare/narrow-query';
import { formatCount } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { Check } from '../../widgets/Check';
import controls from '../../widgets/controls.module.css';
import { VERBATIM } from '../../widgets/Field';
import type { Tab } from '../../workspace/tab';
import { moveTab, placeOfTab } from '../../workspace/tab-order';
import { choicesOf, setChoices } from './choices';
import styles from './narrow.module.css';

const STEP_NAMES: Record<Step, string> = {
  changed: 'Changed',
  same: 'Same',
  up: 'Went up',
  down: 'Went down',
  any: 'Not sure',
};

interface Props {
  tabs: readonly Tab[];
  /** Those of the tabs that take part. */
  files: readonly Tab[];
  counts?: number[];
}

/** The line-up: for each tab, what happened to the value, and how many places that leaves. */
export function NarrowFiles({ tabs, files, counts }: Props): ReactNode {
  function renderFile(tab: Tab, index: number): ReactNode {
    const { isLeftOut, step, value } = choicesOf(tab);
    const place = files.indexOf(tab);
    const count = counts?.[place];
    return (
      <li key={tab.id}>
        <div className={styles.name} title={tab.name}>
          <Check
            label={tab.name}
            value={!isLeftOut}
            onChange={(isIn) => setChoices(tab, { isLeftOut: !isIn })}
          />
        </div>
        <Button
          look="icon"
          aria-label={`Move ${tab.name} earlier`}
          title="Move this file earlier"
          disabled={index === 0}
          onClick={() => moveTab(tab.id, placeOfTab(tabs[index - 1]?.id ?? tab.id))}
        >
          <ArrowUp size={14} />
        </Button>
        {place === 0 && <span className={styles.first}>At first</span>}
        {place > 0 && (
          <select
            className={`${controls.input} ${controls.words}`}
            aria-label={`What happened in ${tab.name}`}
            value={step}
            onChange={({ target }) => setChoices(tab, { step: target.value as Step })}
          >
            {Object.entries(STEP_NAMES).map(([each, name]) => (
              <option key={each} value={each}>
                {name}
              </option>
            ))}
          </select>
        )}
        {!isLeftOut && (
          <input
            {...VERBATIM}
            className={`${controls.input} ${controls.words}`}
            aria-label={`Known value in ${tab.name}`}
            placeholder="Known value"
            value={value}
            onChange={({ target }) => setChoices(tab, { value: target.value })}
          />
        )}
        <small>{count !== undefined && `${formatCount(count)} left`}</small>
      </li>
    );
  }
  return (
    <ol data-option aria-label="Files in order" className={styles.files}>
      {tabs.map(renderFile)}
    </ol>
  );
}
