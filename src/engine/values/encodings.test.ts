import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../../../scripts/browser.js';
import { decodeText, ENCODING_NAMES, ENCODINGS, encodeText, recogniseUnicode } from './encodings';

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

test('Shift-JIS takes the characters of the JIS standards beside those of Windows', () => {
  expect(Buffer.from(encodeText('¥‾〜−～－', 'Shift-JIS')).toString('hex')).toBe('5c7e8160817c8160817c');
});

/** The bytes that another program stores a character as must be one of our spellings of it. */
function expectSpellings(name, pairs) {
  expect(pairs.length).toBeGreaterThan(200);
  const isOurs = ([char, hex]) =>
    ENCODINGS[name].spellings(char).some((bytes) => Buffer.from(bytes).toString('hex') === hex);
  expect(pairs.filter((pair) => !isOurs(pair))).toEqual([]);
}

const PRINTABLE = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter((char) =>
  /\P{C}/u.test(char),
);

test.skipIf(!which('python3')).each([
  ['Shift-JIS', 'shift_jis'],
  ['Shift-JIS', 'cp932'],
  ['GBK', 'gb2312'],
  ['Mac Roman', 'mac-roman'],
])('%s knows all that Python’s %s writes', (name, codec) => {
  const script = `import sys
for char in sys.stdin.buffer.read().decode(): print(char.encode("${codec}", "ignore").hex())`;
  const lines = execFileSync('python3', ['-c', script], { input: PRINTABLE.join('') })
    .toString()
    .split('\n');
  expectSpellings(
    name,
    PRINTABLE.map((char, i) => [char, lines[i]]).filter(([, hex]) => hex),
  );
});

test.skipIf(process.platform !== 'linux' || !which('iconv')).each([
  ['Shift-JIS', 'CP932'],
  ['Mac Roman', 'MACINTOSH'],
])('%s knows all that iconv’s %s writes', (name, codec) => {
  const { stdout } = spawnSync('iconv', ['-c', '-f', 'UTF-8', '-t', codec], { input: PRINTABLE.join('\n') });
  const lines = stdout.toString('latin1').split('\n');
  const pairs = PRINTABLE.map((char, i) => [char, Buffer.from(lines[i], 'latin1').toString('hex')]);
  expectSpellings(
    name,
    pairs.filter(([, hex]) => hex),
  );
});
