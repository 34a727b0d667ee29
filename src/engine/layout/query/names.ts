// What the names in a filter or a sort stand for, which is settled from the record's type before any data is read.
import { quote } from '../../values/input-error';
import type { Cursor } from '../c/cursor';
import type { Token } from '../c/tokens';
import type { FieldNode } from '../field-node';
import { fixedCount } from '../fixed-size';
import { meaningOf } from '../leaf-node';
import { constant, type DataType, type Expression, type Field, type StructType } from '../model';
import { didYouMean } from '../suggest';

/** A value within a record. */
export interface Reference {
  /** As its column is named, where it has one. */
  name: string;
  /** Where the steps start, if not at the record. */
  origin?: FieldNode;
  /** From the record down: a member's name, or an element's index. */
  steps: (string | Expression)[];
  /** Several where a switch or a branch decides. */
  types: DataType[];
  token: Token;
  /** Raw bytes that are compared with text. */
  asText?: boolean;
}

const UNKNOWN: DataType = { kind: 'computed', value: constant(0n) };
const NUMBER: DataType = { kind: 'number', type: 'i64', order: 'little' };
const MAX_LISTED = 8;

function casesOf(type: DataType): DataType[] {
  if (type.kind !== 'switch') return [type];
  return [...type.cases.values(), type.otherwise].flatMap((field) => (field ? casesOf(field.type) : []));
}

/** With those of anonymous members and branches. */
function fieldsIn(types: DataType[]): Field[] {
  return types
    .flatMap((type) => (type.kind === 'struct' && !type.tuple ? type.fields : []))
    .flatMap((field) => (field.inline ? fieldsIn(casesOf(field.type)) : [field]))
    .filter(({ type }) => type.kind !== 'padding');
}

/** Where a Python format has its value `index`: the field, and the element of that if it has a count. */
export function placeInTuple({ fields }: StructType, index: number): [number, number?] | undefined {
  for (const [i, { name, type }] of fields.entries()) {
    if (name === `[${index}]`) return [i];
    if (type.kind !== 'array' || type.repeat.by !== 'count') continue;
    const within = index - (type.firstIndex ?? 0);
    if (within >= 0 && within < (fixedCount(type.repeat.count) ?? 0)) return [i, within];
  }
  return undefined;
}

/** Every type within a type, and itself. */
export function typesWithin(type: DataType): Set<DataType> {
  const all = new Set(casesOf(type));
  for (const each of all) {
    const inner = each.kind === 'struct' ? each.fields.map((field) => field.type) : [];
    if (each.kind === 'array') inner.push(each.element);
    for (const found of inner.flatMap(casesOf)) all.add(found);
  }
  return all;
}

export const enumsOf = (types: Iterable<DataType>): ReadonlyMap<string, bigint>[] =>
  [...types].map(meaningOf).flatMap((meaning) => (meaning?.as === 'enum' ? [meaning.names] : []));

export const namesIn = (type: DataType): string[] => fieldsIn(casesOf(type)).map(({ name }) => name);

export const wholeRecord = (type: DataType, token: Token): Reference => ({
  name: '',
  steps: [],
  types: casesOf(type),
  token,
});

export const recordNumber = (token: Token): Reference => ({
  name: '_index',
  steps: [],
  types: [NUMBER],
  token,
});

export function listed(names: string[]): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, MAX_LISTED).join(', ') + (distinct.length > MAX_LISTED ? ', …' : '');
}

function propertyOf(type: DataType, name: string): DataType[] {
  if (type.kind === 'struct') return [];
  if (type.kind === 'computed') return [UNKNOWN];
  if (type.kind !== 'array' && /^to_[is]$/.test(name)) return [UNKNOWN];
  if (type.kind !== 'array' && type.kind !== 'bytes') return [];
  if (name === 'length' || (name === 'size' && !(type.kind === 'bytes' && type.encoding))) return [NUMBER];
  if (!/^(first|last|min|max)$/.test(name)) return [];
  if (type.kind === 'array') return casesOf(type.element);
  return type.encoding ? [] : [NUMBER];
}

export function memberIn(cursor: Cursor, owner: Reference, token: Token): Reference {
  const { text } = token;
  const fields = fieldsIn(owner.types);
  const types = [
    ...fields.filter(({ name }) => name === text).flatMap(({ type }) => casesOf(type)),
    ...owner.types.flatMap((type) => propertyOf(type, text)),
  ];
  if (types.length === 0) {
    const names = fields.map(({ name }) => name);
    const hint = didYouMean(text, () => (names.length ? names : ['length']));
    cursor.fail(
      `${owner.name ? quote(owner.name) : 'A record'} has no field ${quote(text)}.${hint || (names.length ? ` It has ${listed(names)}.` : '')}`,
      token,
    );
  }
  return {
    ...owner,
    name: owner.name ? `${owner.name}.${text}` : text,
    steps: [...owner.steps, text],
    types,
  };
}

export function elementIn(cursor: Cursor, owner: Reference, index: Expression, token: Token): Reference {
  const known = index.kind === 'constant' ? Number(index.value) : undefined;
  if (known !== undefined && !(Number.isInteger(known) && known >= 0))
    cursor.fail('An index is a whole number, from 0.', token);
  const subject = owner.name ? quote(owner.name) : 'A record';
  const types = owner.types.flatMap((type): DataType[] => {
    if (type.kind === 'computed') return [UNKNOWN];
    if (type.kind === 'bytes') return type.encoding ? [] : [NUMBER];
    if (type.kind === 'array') {
      const count = type.repeat.by === 'count' ? fixedCount(type.repeat.count) : undefined;
      return known !== undefined && count !== undefined && known >= count ? [] : casesOf(type.element);
    }
    if (type.kind !== 'struct' || !type.tuple) return [];
    if (known === undefined) cursor.fail('A format’s value is picked by a plain number, as in _[0].', token);
    const [field = -1] = placeInTuple(type, known) ?? [];
    const found = type.fields[field]?.type;
    return found ? [found.kind === 'array' ? found.element : found] : [];
  });
  if (types.length === 0) {
    const isList = owner.types.some(
      (type) => type.kind === 'array' || (type.kind === 'struct' && type.tuple),
    );
    cursor.fail(
      isList ? `${subject} has no element ${known}. They count from 0.` : `${subject} is not an array.`,
      token,
    );
  }
  return { ...owner, name: `${owner.name}[${known ?? '…'}]`, steps: [...owner.steps, index], types };
}
