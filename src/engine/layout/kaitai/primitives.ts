// Kaitai's numbers: u4, s2be, f8le, b3.
import type { LeafType, Meaning } from '../model';

export type Endian = 'little' | 'big';

const NAME = /^(?:([us])([1248])|(f)([48])|b([1-9]\d?))(le|be)?$/;
const MAX_BITS = 64;

/** The type, given the order to use where its name has none. */
export function primitive(name: string): ((order: Endian, meaning?: Meaning) => LeafType) | undefined {
  const [found, sign, size, float, floatSize, bits, suffix] = NAME.exec(name) ?? [];
  if (!found || Number(bits) > MAX_BITS) return undefined;
  return (fallback, meaning) => {
    const order = suffix ? (suffix === 'le' ? 'little' : 'big') : fallback;
    if (bits)
      return {
        kind: 'run',
        width: Number(bits),
        order,
        meaning: meaning ?? (bits === '1' ? { as: 'bool' } : undefined),
      };
    return {
      kind: 'number',
      type: `${float ?? (sign === 's' ? 'i' : 'u')}${8 * Number(size ?? floatSize)}`,
      order,
      meaning,
    };
  };
}

/** Which key of `meta` gives the order that the name leaves open. */
export function orderKeyFor(name: string): 'endian' | 'bit-endian' | undefined {
  if (/(le|be)$|^[us]1$/.test(name)) return undefined;
  return name.startsWith('b') ? 'bit-endian' : 'endian';
}
