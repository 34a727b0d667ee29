// A field's value as plain data: what its JSON says, with nothing lost to JSON's limits.
import type { Value } from '../api';
import type { FieldNode } from '../layout/field-node';
import { toJson } from '../layout/json';

/** No field has a space in its name, so these keys are ours. */
const BIG = 'big integer';
const SPECIAL = 'special float';

/** JSON, in which the values that it cannot hold are marked. */
export function markedJsonOf(node: FieldNode): string {
  let last = node;
  let text = '';
  const visit = (visited: FieldNode): void => {
    last = visited;
  };
  for (const part of toJson(node, visit)) {
    const isBig =
      /^-?\d{16,}$/.test(part) && last.type.kind !== 'bytes' && !Number.isSafeInteger(Number(part));
    const isSpecial = /^"(NaN|-?Infinity)"$/.test(part) && last.type.kind !== 'bytes';
    text += isBig ? `{"${BIG}":"${part}"}` : isSpecial ? `{"${SPECIAL}":${part}}` : part;
  }
  return text;
}

export const plainValueOf = (node: FieldNode): Value => fromMarkedJson(markedJsonOf(node));

export function fromMarkedJson(text: string): Value {
  if (!text.includes(BIG) && !text.includes(SPECIAL)) return JSON.parse(text);
  return JSON.parse(text, (_, value) => {
    if (value?.[BIG]) return BigInt(value[BIG]);
    return value?.[SPECIAL] ? Number(value[SPECIAL]) : value;
  });
}
