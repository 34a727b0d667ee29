import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quickFloatText, writeQuickFloat } from './float-text';
import { TextBytes } from './text-bytes';

function written(write) {
  const out = new TextBytes();
  write(out);
  return Buffer.from(out.view()).toString();
}

test('an integer is written as JavaScript writes it', () =>
  fc.assert(
    fc.property(fc.integer({ min: -(2 ** 31), max: 2 ** 32 - 1 }), (value) => {
      expect(written((out) => out.decimal(value < 0, Math.abs(value)))).toBe(String(value));
    }),
    { numRuns: 2000, examples: [[0], [10], [1_000_000_000], [2 ** 32 - 1]] },
  ));

test('a float is written as its text is', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: -1e9, max: 1e9 }),
      fc.integer({ min: -16, max: 3 }),
      fc.nat(8),
      (digits, exponent, cut) => {
        const value = Math.fround(Math.round(digits / 10 ** cut) * 10 ** exponent);
        expect(written((out) => writeQuickFloat(out, value, 4))).toBe(quickFloatText(value, 4) ?? '');
      },
    ),
    { numRuns: 20_000 },
  ));
