import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { complexPython } from '../../../../test/programs';
import { toHex } from '../../values/hex';
import { pack } from '../pack';
import { encodeLeaf } from '../write-back';
import { pythonAsC } from './as-c';
import { compilePython } from './compile';

const packed = (format, values) => toHex(pack(compilePython(format), values));

test('a complex number is one value, whose parts are edited apart', () => {
  const root = overlayOn('>FB', '3F800000 C0000000 07');
  expect(jsonOf(root)).toEqual([{ real: 1, imag: -2 }, 7n]);
  expect(toHex(encodeLeaf(root.child(0).find('imag'), '0.5'))).toBe('3F000000');
});

test.each([
  ['bF', 12],
  ['bD', 24],
  ['<bF', 9],
  ['b0D', 8],
  ['b2FD', 40],
])('%s takes %i bytes, and so does the struct that names its fields', (text, size) => {
  const data = '3F'.repeat(40);
  const [format, struct] = [text, pythonAsC({ text }).text].map((source) => overlayOn(source, data));
  expect([format.size, struct.size]).toEqual([size, size]);
  expect(Object.values(jsonOf(struct)).flat()).toEqual(jsonOf(format));
});

test.each([
  '1-2j, 7',
  '1 - 2j, 7',
  '((1-2j), 7)',
  '10e-1-2e+0J 7',
  'complex(1, -2), 7',
  '[[1, -2], 7]',
  '[{"real": 1.0, "imag": -2.0}, 7]',
])('%s is packed', (values) => expect(packed('>FB', values)).toBe('3F800000C000000007'));

test('a part that is not given is zero, and one that is no number is refused', () => {
  expect(packed('>2F', '1, -2e-0j')).toBe('3F8000000000000000000000C0000000');
  expect(() => packed('>F', '1+xj')).toThrow('[0].imag: “+x” is not a number');
  expect(() => packed('>FB', '[1, 2, 3], 4')).toThrow('1 value is left over');
});

test.skipIf(!complexPython).each(['bFhD2F', '<bFhD2F', '>bFhD2F'])('%s agrees with Python', (format) => {
  const script = `import struct
data = struct.pack("${format}", 1, 0.1-2j, 3, complex("inf-1e-300j"), -4j, 5)
print(data.hex().upper(), struct.unpack("${format}", data), sep="\\n")`;
  const [hex, values] = execFileSync(complexPython, ['-c', script]).toString().split('\n');
  expect(packed(format, values)).toBe(hex);
  expect(jsonOf(overlayOn(format, hex)).slice(1, 4)).toEqual([
    { real: Math.fround(0.1), imag: -2 },
    3n,
    { real: 'Infinity', imag: -1e-300 },
  ]);
});
