// What the user has chosen for a tab in Compare and in Narrow down. Each tab holds its own part of the line-up, and
// their order is that of the tabs, so what is stored names no other tab.
import { type NarrowQuery, STEPS, type Step } from '../../../engine/analysis/compare/narrow-query';
import { ORDERS, type Order } from '../../../engine/values/order';
import { NUMBER_TYPES } from '../../../engine/values/types';
import { fieldsOf, textOf } from '../../workspace/stored-values';
import type { Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';

const VERSION = 1;

export interface Choices {
  /** Compare lists bytes, though there is a layout. */
  showsBytes: boolean;
  isLeftOut: boolean;
  /** What happened since the file before. */
  step: Step;
  value: string;
  /** These two are given to every tab at once. */
  type?: string;
  order?: Order;
}

export function choicesOf({ comparing }: Tab): Choices {
  const stored = fieldsOf(comparing).version === VERSION ? fieldsOf(comparing) : {};
  return {
    showsBytes: stored.showsBytes === true,
    isLeftOut: stored.isLeftOut === true,
    step: STEPS.find((step) => step === stored.step) ?? 'changed',
    value: textOf(stored.value) ?? '',
    type: NUMBER_TYPES.find((type) => type === stored.type),
    order: ORDERS.find((order) => order === stored.order),
  };
}

export function setChoices({ id }: Tab, change: Partial<Choices>): void {
  updateTab(id, (tab) => ({ comparing: { ...choicesOf(tab), ...change, version: VERSION } }));
}

export function queryOf(files: readonly Tab[]): NarrowQuery & Pick<Choices, 'order'> {
  const all = files.map(choicesOf);
  const { type, order } = all.find((each) => each.type ?? each.order) ?? {};
  return { steps: all.slice(1).map(({ step }) => step), values: all.map(({ value }) => value), type, order };
}
