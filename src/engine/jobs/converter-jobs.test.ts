import { expect, test } from 'vitest';
import { AUTOMATIC } from '../analysis/converting';
import { toHex } from '../values/hex';
import { convertBytes, convertValues } from './converter-jobs';

const shown = (ways) => ways.map(({ label, outcome }) => `${label}: ${toHex(outcome.value.bytes)}`);

test.each([
  ['00000010', ['As decimal: 0A', 'As binary: 02', 'As hex: 10', 'As octal: 08']],
  ['beach', ['As text: 6265616368', 'As hex: BEAC']],
  ['1f', ['As text: 3166', 'As hex: 1F']],
  ['1024', ['As a separator: 0400']],
  ['NaN(0x1), 1', ['As a separator: 7FF00000000000013FF0000000000000']],
  ['FFh', ['As a separator: FF']],
])('the value %s lists its readings', (text, expected) =>
  expect(shown(convertValues(text, AUTOMATIC, 'big'))).toEqual(expected),
);

test.each([
  ['00000010', 'Binary digits: 02', 'Hex: 00000010'],
  ['beach', 'Plain text, as UTF-8: 6265616368', 'Hex: BEAC'],
])('the encoded %s lists its readings', (text, likeliest, other) => {
  const ways = shown(convertBytes(text, AUTOMATIC, 'big'));
  expect(ways[0]).toBe(likeliest);
  expect(ways).toContain(other);
});
