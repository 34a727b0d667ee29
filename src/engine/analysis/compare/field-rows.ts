// A field's difference, as the page, the command and the library tell it.
import type { FieldDifference } from '../../api';
import { plural } from '../../values/quantity';
import type { FieldChange } from './byte-pairs';

export function fieldDifferenceOf({ field, a, b, from, to, isBytes = false }: FieldChange): FieldDifference {
  return {
    kind: from === undefined ? 'only in B' : to === undefined ? 'only in A' : 'changed',
    field: field ?? null,
    from: from ?? null,
    to: to ?? null,
    isBytes,
    a: a.start,
    b: b.start,
    lengthA: a.end - a.start,
    lengthB: b.end - b.start,
  };
}

/** `gain: 0.25 → 0.5` */
export function describeChange(change: FieldChange, [ours, theirs]: readonly [string, string]): string {
  const { field, a, b, from, to, isBytes } = change;
  const size = plural(Math.max(a.end - a.start, b.end - b.start), 'byte');
  const name = field === undefined ? `${size} in no field` : isBytes ? `${field} (${size})` : field;
  if (from === undefined) return `${name} only in ${theirs}: ${to || '""'}`;
  if (to === undefined) return `${name} only in ${ours}: ${from || '""'}`;
  return `${name}: ${from || '""'} → ${to || '""'}`;
}
