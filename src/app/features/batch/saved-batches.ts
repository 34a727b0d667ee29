import type { Recipe } from '../../../engine/document/history';
import { STEPS } from '../../../engine/recipes/steps';
import { InputError } from '../../../engine/values/input-error';
import { recall, remember } from '../../workspace/settings';

const SETTING = 'batches';
const VERSION = 1;

export interface SavedBatch {
  name: string;
  /** Absent where the record is damaged or from a newer version. It is left as it is. */
  steps?: Recipe[];
}

function records(): Record<string, unknown>[] {
  const { list } = recall<{ list: unknown }>(SETTING, { list: [] });
  return Array.isArray(list) ? list.map((record) => ({ ...record })) : [];
}

const isRecipe = (given: Partial<Recipe> | null): given is Recipe =>
  typeof given?.name === 'string' &&
  given.answers instanceof Object &&
  Object.values(given.answers).every((text) => typeof text === 'string');

export const savedBatches = (): SavedBatch[] =>
  records().map(({ name, version, steps }) => ({
    name: String(name),
    steps: version === VERSION && Array.isArray(steps) && steps.every(isRecipe) ? steps : undefined,
  }));

/** With no steps, it deletes. Every answer is stored, so that a later change of a default changes no saved batch. */
export function saveBatch(name: string, steps?: readonly Recipe[]): void {
  const whole = steps?.map((step) => ({
    name: step.name,
    answers: {
      ...Object.fromEntries(
        (STEPS[step.name]?.questions ?? []).map(({ label, initial }) => [label, initial]),
      ),
      ...step.answers,
    },
  }));
  const list = [
    ...records().filter((record) => record.name !== name),
    ...(whole ? [{ name, version: VERSION, steps: whole }] : []),
  ];
  if (!remember(SETTING, { list }))
    throw new InputError(
      'The browser’s storage cannot be used, so saved steps last only until the page closes.',
    );
}
