// Whether a field holds what it should.
import { formatSize } from '../values/quantity';
import type { FieldNode } from './field-node';
import { meaningOf } from './leaf-node';
import { integerText, valueText } from './leaves';
import type { Constant } from './model';
import type { StructNode } from './struct-node';
import { isTrue, type Value } from './value';

export const MAX_CRC_FIELD = 64 << 20;
const CRC_STEP = 1 << 20;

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

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** The evaluator is synchronous, and the library's hashes are not. */
function crc32(from: number, bytes: Uint8Array): number {
  let register = from;
  for (let i = 0; i < bytes.length; i++)
    register = (register >>> 8) ^ (CRC_TABLE[(register ^ (bytes[i] as number)) & 255] as number);
  return register;
}

const crcFaults = new WeakMap<FieldNode, string | undefined>();

function crcFault(node: FieldNode, names: string[]): string | undefined {
  let register = -1;
  for (const field of names.flatMap((name) => (node.parent as StructNode).find(name) ?? [])) {
    if (field.size > MAX_CRC_FIELD)
      return `Not checked, since it covers more than ${formatSize(MAX_CRC_FIELD)}.`;
    for (let at = 0; at < field.size; at += CRC_STEP)
      register = crc32(register, field.read(Math.min(CRC_STEP, field.size - at), at));
  }
  const crc = BigInt(~register >>> 0);
  return crc === node.value ? undefined : `Wrong CRC: should be ${shown(node, crc)}.`;
}

/** A breach, a wrong checksum, or a magic value that is not the one expected. */
export function mismatchOf(node: FieldNode): string | undefined {
  const { expected, crcOf } = node.field;
  if (crcOf && !crcFaults.has(node)) crcFaults.set(node, crcFault(node, crcOf));
  if (!expected) return breachOf(node) ?? crcFaults.get(node);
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
