// `contents` and `valid`, as checks on a field's value.
import { constant, type Expression, type Field } from '../model';
import type { EnumMeaning } from './definitions';
import { binary, named } from './expressions';
import { integerIn } from './tokens';
import type { Entry } from './yaml';

type Check = NonNullable<Field['checks']>[number];

const SELF = named('_');

export const equalTo = (wanted: Expression): Check => ({
  holds: binary('==', SELF, wanted),
  rule: '',
  wanted,
});

/** Balanced, since an enum can have thousands of values. */
function anyOf(values: Expression[]): Expression {
  if (values.length < 2) return values[0] ? binary('==', SELF, values[0]) : constant(false);
  const half = values.length >> 1;
  return binary('||', anyOf(values.slice(0, half)), anyOf(values.slice(half)));
}

export function byteIn(entry: Entry): number {
  const value = integerIn(entry.text);
  if (value === undefined || value < -128n || value > 255n)
    throw entry.fault(`A byte is a number from 0 to 255, not ${entry.text}.`);
  return Number(value & 255n);
}

export function contentsIn(entry: Entry): Uint8Array {
  const isNumber = ({ isPlain, text }: Entry): boolean =>
    entry.isList && isPlain && integerIn(text) !== undefined;
  const items = entry.isList ? entry.list : [entry];
  return Uint8Array.from(
    items.flatMap((item) => (isNumber(item) ? byteIn(item) : [...new TextEncoder().encode(item.text)])),
  );
}

export function checksIn(valid: Entry, parse: (entry: Entry) => Expression, meaning?: EnumMeaning): Check[] {
  if (valid.isText || valid.isList) return [equalTo(parse(valid))];
  const {
    eq,
    min,
    max,
    expr,
    'any-of': some,
    'in-enum': inEnum,
  } = valid.keys(['eq', 'min', 'max', 'any-of', 'in-enum', 'expr']);
  const checks: Check[] = [];
  if (eq) checks.push(equalTo(parse(eq)));
  if (min) checks.push({ holds: binary('>=', SELF, parse(min)), rule: 'at least', wanted: parse(min) });
  if (max) checks.push({ holds: binary('<=', SELF, parse(max)), rule: 'at most', wanted: parse(max) });
  if (some)
    checks.push({
      holds: anyOf(some.list.map(parse)),
      rule: `one of ${some.list.map(({ text }) => text).join(', ')}`,
    });
  if (expr) checks.push({ holds: parse(expr), rule: `such that ${expr.text.trim()}` });
  if (inEnum?.flag) {
    if (!meaning) throw inEnum.fault('This needs an enum on the field.');
    checks.push({
      holds: anyOf([...meaning.names.values()].map(constant)),
      rule: 'one of its enum’s values',
    });
  }
  return checks;
}
