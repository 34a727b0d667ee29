import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../../scripts/browser.js';
import { decodeText, ENCODING_NAMES, encodeText, recogniseUnicode } from './encodings';

const SAMPLES = {
  ASCII: ['ascii', 'Plain ~\\'],
  'UTF-8': ['utf-8', 'é€😀'],
  'UTF-16LE': ['utf-16-le', 'é€😀'],
  'UTF-16BE': ['utf-16-be', 'é€😀'],
  'UTF-32LE': ['utf-32-le', 'é€😀'],
  'UTF-32BE': ['utf-32-be', 'é€😀'],
  'Latin-1': ['latin-1', 'é\x80ÿ'],
  'Windows-1252': ['cp1252', '€“é”Ÿ'],
  'Mac Roman': ['mac-roman', 'Äé∑'],
  CP437: ['cp437', 'Ç╬░π'],
  EBCDIC: ['cp037', 'Hello, [1]¢\n'],
  'Shift-JIS': ['cp932', '日本語ｶﾅa表'],
  GBK: ['gbk', '中文a丂'],
};

test.skipIf(!which('python3')).each(ENCODING_NAMES)('%s agrees with Python', (name) => {
  const [codec, text] = SAMPLES[name];
  const bytes = execFileSync(
    'python3',
    ['-c', `import sys; sys.stdout.buffer.write(sys.stdin.buffer.read().decode().encode("${codec}"))`],
    { input: text },
  );
  expect(Buffer.from(encodeText(text, name))).toEqual(bytes);
  expect(decodeText(bytes, name)).toMatchObject({ text, invalid: 0 });
});

test.each(ENCODING_NAMES)('%s decodes the same in two parts as in one', (name) => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 30 }), fc.nat(30), (bytes, cut) => {
      const first = decodeText(bytes.subarray(0, cut), name, true);
      expect(first.text + decodeText(bytes.subarray(first.size), name).text).toBe(
        decodeText(bytes, name).text,
      );
    }),
  );
});

test('a character that the encoding lacks is refused at its place', () => {
  expect(() => encodeText('ab€', 'Latin-1')).toThrow(
    expect.objectContaining({ at: 2, message: 'Latin-1 has no “€” (U+20AC).' }),
  );
  expect(() => encodeText('\ufffd', 'Windows-1252')).toThrow('has no');
});

test.each([
  ['FFFE310039003200 2E00', 'UTF-16LE'],
  ['540059005000450000 00', 'UTF-16LE'],
  ['0054005900500045', 'UTF-16BE'],
  ['FFFE0000 41000000', 'UTF-32LE'],
  ['00000041 00000042 00000043', 'UTF-32BE'],
  ['54595045', undefined],
  ['0100 0200 0300 0400', undefined],
  ['00000000 00000000', undefined],
])('%s is recognised as %s', (hex, name) =>
  expect(recogniseUnicode(Buffer.from(hex.replaceAll(' ', ''), 'hex'))).toBe(name),
);
