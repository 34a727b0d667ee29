import { expect, test } from 'vitest';
import { decodeStepText } from './step-text';

test.each([
  [String.raw`S\X2\00E9\X0\jour`, 'Séjour'],
  [String.raw`\X\E9`, 'é'],
  [String.raw`\S\i`, 'é'],
  ['\\X4\\0001F600\\X0\\', '😀'],
  ['\\X2\\D83DDE000041\\X0\\', '😀A'],
  [String.raw`'\PE\\S\P','\S\P'`, "'а','Ð'"],
  [String.raw`it''s a\\b`, "it's a\\b"],
])('%s is %s', (escaped, text) => expect(decodeStepText(escaped)).toBe(text));

test.each([String.raw`a\X2\00E9`, 'a\\X2\\0E9\\X0\\', 'a\\X4\\00110000\\X0\\', String.raw`a\X\G1`])(
  '%s is refused at its escape',
  (escaped) => {
    expect(() => decodeStepText(escaped)).toThrow(expect.objectContaining({ at: 1 }));
  },
);
