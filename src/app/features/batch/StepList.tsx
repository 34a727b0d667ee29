import { ArrowUp, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Recipe } from '../../../engine/document/history';
import { readStep, STEPS, WITH } from '../../../engine/recipes/steps';
import { attempt, quote } from '../../../engine/values/input-error';
import { useAllTabs } from '../../persistence/use-all-tabs';
import { Button } from '../../widgets/Button';
import { named, Select } from '../../widgets/Choice';
import { Hint } from '../../widgets/Field';
import panel from '../../widgets/panel.module.css';
import { Setting } from '../../widgets/Setting';
import { useSettings } from '../../workspace/settings';
import { recipesOf, type Tab } from '../../workspace/tab';
import { Questions } from '../transforms/Questions';
import styles from './batch.module.css';
import { saveBatch, savedBatches } from './saved-batches';
import { changeBatch, useBatch } from './store';

const setSteps = (steps: readonly Recipe[]): void => changeBatch({ steps });

function Step({ steps, index }: { steps: readonly Recipe[]; index: number }): ReactNode {
  const step = steps[index] as Recipe;
  const { questions = [], takesOther } = STEPS[step.name] ?? {};
  const names = useAllTabs().map(({ name }) => name);
  const other = takesOther ? [{ label: WITH, initial: '', options: ['', ...names] }] : [];
  return (
    <li aria-label={`Step ${index + 1}`} className={styles.step}>
      <div className={styles.fields}>
        <Select
          stacked
          label={`Step ${index + 1}`}
          value={step.name}
          options={named([...new Set([...Object.keys(STEPS), step.name])])}
          onChange={(name) => setSteps(steps.with(index, { name, answers: {} }))}
        />
        <Questions
          {...readStep(step)}
          questions={[...other, ...questions]}
          answers={step.answers}
          onChange={(answers) => setSteps(steps.with(index, { ...step, answers }))}
        />
      </div>
      <Button
        look="icon"
        title="Move up"
        disabled={index === 0}
        onClick={() => setSteps(steps.toSpliced(index, 1).toSpliced(index - 1, 0, step))}
      >
        <ArrowUp size={14} />
      </Button>
      <Button look="icon" title="Remove the step" onClick={() => setSteps(steps.toSpliced(index, 1))}>
        <X size={14} />
      </Button>
    </li>
  );
}

export function StepList({ tab }: { tab?: Tab }): ReactNode {
  const steps = useBatch((state) => state.steps);
  const [name, setName] = useState('');
  // A remark is about the steps as they were when it was made, and is shown only while they stay so.
  const [remark, setRemark] = useState<{ text: string; steps: readonly Recipe[] }>();
  const say = (text: string): void => setRemark({ text, steps: useBatch.getState().steps });
  useSettings();
  const saved = savedBatches();
  const isTaken = saved.some((each) => each.name === name.trim());
  const { recipes = [], others = [] } = tab ? recipesOf(tab) : {};

  function takeFromTab(): void {
    setSteps(recipes);
    say(
      others.length
        ? `These steps were left out, because they changed only part of the document or cannot be repeated: ${others.join(', ')}.`
        : '',
    );
  }
  function load(wanted: string): void {
    const found = saved.find((each) => each.name === wanted);
    if (found?.steps) setSteps(found.steps);
    setName(found?.steps ? wanted : '');
    say(found && !found.steps ? `${quote(wanted)} is damaged, or from a newer Nybble.` : '');
  }
  function rename(text: string): void {
    setName(text);
    setRemark(undefined);
  }
  function store(kept?: readonly Recipe[]): void {
    const { fault } = attempt(() => saveBatch(name.trim(), kept));
    say(fault?.message ?? `${kept ? 'Saved' : 'Deleted'} ${quote(name.trim())} in this browser.`);
  }

  return (
    <>
      <ol className={styles.steps}>
        {[...steps.keys()].map((index) => (
          <Step key={index} steps={steps} index={index} />
        ))}
      </ol>
      <div className={panel.line}>
        <Button
          look="outline"
          onClick={() => setSteps([...steps, { name: steps.length ? 'Checksums' : 'Swap', answers: {} }])}
        >
          Add a step
        </Button>
        {recipes.length > 0 && (
          <Button look="link" onClick={takeFromTab}>
            Use the steps applied to {tab?.name}
          </Button>
        )}
        <div className={styles.saved}>
          {saved.length > 0 && (
            <Select
              label="Load"
              value=""
              options={[['', 'saved steps'], ...named(saved.map((each) => each.name))]}
              onChange={load}
            />
          )}
          <Setting label="Name" placeholder="for these steps" value={name} onText={rename} />
          <Button look="link" disabled={!name.trim()} onClick={() => store(steps)}>
            {isTaken ? 'Replace' : 'Save'}
          </Button>
          {isTaken && (
            <Button look="link" onClick={() => store()}>
              Delete
            </Button>
          )}
        </div>
      </div>
      {remark?.text && remark.steps === steps && <Hint>{remark.text}</Hint>}
    </>
  );
}
