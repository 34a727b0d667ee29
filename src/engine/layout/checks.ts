// Whether a field holds what it should.
import type { FieldNode } from './field-node';
import { meaningOf } from './leaf-node';
import { integerText, valueText } from './leaves';
import type { Constant } from './model';
import { isTrue, type Value } from './value';

const shown = (node: FieldNode, value: Value): string =>
  typeof value === 'bigint'
    ? integerText(meaningOf(node.type) ?? (value > 9n ? { as: 'hex' } : undefined), value)
    : valueText(value);

/** What the field must hold, as it would be typed, where that is known. */
export function expectedText(node: FieldNode): string | undefined {
  const { expected, checks } = node.field;
  const wanted = expected ?? checks?.find(({ rule }) => rule === '')?.wanted;
  return wanted && shown(node, node.evaluate(wanted));
}

/** Says so when the data is not of this format. */
export function breachOf(node: FieldNode): string | undefined {
  const broken = node.field.checks?.find(
    ({ holds }) => !node.blamed(() => isTrue(node.evaluate(holds, true))),
  );
  return (
    broken &&
    `Should be ${[broken.rule, broken.wanted && shown(node, node.evaluate(broken.wanted))].filter(Boolean).join(' ')}.`
  );
}

/** A breach, or a magic value that is not the one expected. */
export function mismatchOf(node: FieldNode): string | undefined {
  const { expected } = node.field;
  if (!expected) return breachOf(node);
  const isSame = node.blamed(() => {
    const [wanted, { value }] = [node.evaluate(expected), node];
    if (typeof wanted === 'string' && typeof value === 'string') return wanted.replace(/\0.*/s, '') === value;
    return node.evaluate({
      kind: 'binary',
      operator: '==',
      left: expected,
      right: { kind: 'constant', value: value as Constant },
    });
  });
  return isSame ? undefined : `Should be ${expectedText(node)}.`;
}
