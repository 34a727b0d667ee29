// The keys that Nybble adds to the language. Other tools pass over them.
import { quote } from '../../values/input-error';
import { type BytesType, constant, type Expression, type Field } from '../model';
import type { Definition } from './definitions';
import { call, named } from './expressions';
import type { Entry } from './yaml';

export const EXTENSION_KEYS = [
  '-hex',
  '-hidden',
  '-crc32',
  '-numbers',
  '-chain',
  '-deflate',
  '-utf8',
] as const;

type Keys = Partial<Record<(typeof EXTENSION_KEYS)[number], Entry>>;
type Item = Omit<Field, 'name'>;

/** What `-crc32` and `-numbers` say of a field's bytes. */
export function readingsIn(
  keys: Keys,
  scope: Definition,
  parse: (entry: Entry) => Expression,
): Partial<Field> {
  const { '-crc32': covered, '-numbers': numbers } = keys;
  const names = covered?.list.map((entry) => {
    if (!scope.members.has(entry.text))
      throw entry.fault(`${scope.name} has no field named ${quote(entry.text)}.`);
    return entry.text;
  });
  const reading = Object.entries(numbers?.keys(['type', 'order', 'channels']) ?? {});
  return {
    checksum: names && { algorithm: 'CRC-32', range: { by: 'fields', names } },
    numbers: numbers && Object.fromEntries(reading.map(([key, entry]) => [key, parse(entry as Entry)])),
  };
}

/** Text that is UTF-8 where `isDeclared` holds, or else where its bytes look so. Otherwise it has its own encoding. */
export function maybeUtf8(text: Item, base: Partial<Field>, isDeclared: Expression, size: Expression): Item {
  const own = text.type as BytesType;
  const variant = (type: BytesType): Field => ({ name: '', ...base, ...text, type });
  const utf8: BytesType = { ...own, encoding: 'UTF-8', foreign: undefined };
  const declared = 1n;
  const on: Expression = {
    kind: 'choice',
    when: isDeclared,
    yes: constant(declared),
    no: call('looks_utf8', [named('_io'), size]),
  };
  const otherEncoding = own.foreign || own.encoding === 'char' ? undefined : own.encoding;
  const cases = new Map<unknown, Field>([
    [declared, variant(utf8)],
    [true, variant({ ...utf8, otherEncoding })],
  ]);
  return { label: text.label, type: { kind: 'switch', on, cases, otherwise: variant(own) } };
}
