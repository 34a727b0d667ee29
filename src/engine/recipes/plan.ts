// Checks a list of steps, and says what each one does.

import type { Recipe } from '../document/history';
import type { Tree } from '../document/piece';
import { InputError } from '../values/input-error';
import type { StepAction } from './steps';
import { readStep, STEPS, WITH } from './steps';

export interface Planned {
  name: string;
  action: StepAction;
  other: Tree;
}

/** `others` are the documents that a step may name as its second. Throws `InputError`, and names the step. */
export function planSteps(
  steps: readonly Recipe[],
  others: readonly { name: string; tree: Tree }[],
): Planned[] {
  let isConverted = false;
  return steps.map((step, i) => {
    const refuse = (why: string): never => {
      throw new InputError(`Step ${i + 1}: ${why}`);
    };
    const { made, fault } = readStep(step);
    const action = made ?? refuse(fault?.message ?? '');
    if (isConverted && action.kind !== 'checksums') refuse('only checksums can follow “Convert format”.');
    isConverted ||= action.kind === 'format';
    const second = others.find(({ name }) => name === step.answers[WITH]);
    if (STEPS[step.name]?.takesOther && !second) refuse('open the other document in a tab, and choose it.');
    return { name: step.name, action, other: second?.tree ?? null };
  });
}
