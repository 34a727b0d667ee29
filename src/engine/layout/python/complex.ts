// Python's complex numbers, the codes F and D: two floats, the real part first.
import type { Order } from '../../values/order';
import { valueType } from '../../values/types';
import type { InputValue } from '../input-values';
import type { StructType } from '../model';

/** The type of each part, by code. */
export const COMPLEX_PARTS: Record<string, string> = { F: 'f32', D: 'f64' };

/** It has NumPy's name, which counts the bits of both parts. */
export const complexType = (part: string, order: Order): StructType => ({
  kind: 'struct',
  name: `complex${16 * valueType(part).size}`,
  isComplex: true,
  fields: ['real', 'imag'].map((name) => ({
    name,
    label: part,
    type: { kind: 'number', type: part, order },
  })),
});

/** The real and the imaginary part of one word: `1+2j`, `-2j` or `3`. Each is left for its field to judge. */
export function complexParts(input: InputValue): InputValue[] {
  const word = input.text?.replaceAll(' ', '') ?? '';
  // The sign of an exponent does not start the imaginary part.
  const [, real = '0', imag] = /^(?:(.*[^e])(?=[+-]))?(.+)j$/i.exec(word) ?? [];
  const parts = imag === undefined ? [word, '0'] : [real, imag];
  return parts.map((text) => ({ at: input.at, length: input.length, text }));
}
