import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { toHex } from '../../values/hex';
import { pythonAsC } from './as-c';

test('a format becomes a struct', () => {
  expect(pythonAsC({ text: '>4si2B3xd?' }).text.replace(/\s+/g, ' ')).toBe(
    'struct [[packed, big]] record { char field0[4]; i32 field1; u8 field2[2]; padding[3]; f64 field4; bool field5; }; ',
  );
});

const formats = (codes) =>
  fc
    .tuple(
      fc.constantFrom('', ...'@=<>!'),
      fc.array(fc.tuple(fc.constantFrom('', '0', '1', '3'), fc.constantFrom(...codes)), { minLength: 1 }),
    )
    .map((parts) => parts.flat(2).join(''));
const data = toHex(Uint8Array.from({ length: 400 }, (_, i) => (i * 37) % 119));

test('the struct has the format’s size and numbers', () => {
  const both = (text) => [text, pythonAsC({ text }).text].map((source) => overlayOn(source, data));
  fc.assert(
    fc.property(formats('xcbB?hHiIlLqQefdsp'), (text) => {
      const [format, struct] = both(text);
      expect(struct.size).toBe(format.size);
    }),
  );
  fc.assert(
    fc.property(formats('xbBhHiIlLqQefd'), (text) => {
      const [format, struct] = both(text).map(jsonOf);
      expect(Object.values(struct).flat()).toEqual(format);
    }),
  );
});
