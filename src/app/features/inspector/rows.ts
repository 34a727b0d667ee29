// Which types the inspector shows, and in what order.
import { VALUE_TYPES, type ValueType } from '../../../engine/values/types';
import { recall, remember, textsIn, useSetting } from '../../workspace/settings';

const COMMONEST = ['u8', 'i8', 'u16', 'i16', 'u32', 'i32', 'f32', 'f64', 'u64', 'i64'];
const NO_CHOICES = { pinned: [], hidden: [] };

/** The names of types. */
export interface RowChoices {
  pinned: string[];
  hidden: string[];
}

const checked = ({ pinned, hidden }: RowChoices): RowChoices => ({
  pinned: textsIn(pinned),
  hidden: textsIn(hidden),
});

export const useRowChoices = (): RowChoices => checked(useSetting<RowChoices>('inspector', NO_CHOICES));

/** A type is on one list at most. */
export function toggleRow(list: keyof RowChoices, name: string): void {
  const before = checked(recall<RowChoices>('inspector', NO_CHOICES));
  const without = (names: string[]): string[] => names.filter((other) => other !== name);
  const after = { pinned: without(before.pinned), hidden: without(before.hidden) };
  if (!before[list].includes(name)) after[list].push(name);
  remember('inspector', after);
}

/** The pinned types, then the commonest, then the others by their kinds. */
export function sectionsOf({ pinned, hidden }: RowChoices): ValueType[][] {
  const shown = VALUE_TYPES.filter(({ name }) => !hidden.includes(name));
  const named = (names: string[]): ValueType[] =>
    names.flatMap((name) => shown.filter((type) => type.name === name));
  const others = shown.filter(({ name }) => !pinned.includes(name) && !COMMONEST.includes(name));
  const kinds = [...new Set(others.map(({ group }) => group))];
  return [
    named(pinned),
    named(COMMONEST.filter((name) => !pinned.includes(name))),
    ...kinds.map((kind) => others.filter(({ group }) => group === kind)),
  ].filter((types) => types.length > 0);
}
