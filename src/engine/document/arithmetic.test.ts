import { expect, test } from 'vitest';
import { hugeFile } from '../../../test/trees';
import { attempt } from '../values/input-error';
import { evaluateAddress } from './arithmetic';

const content = { tree: hugeFile(2 ** 40), base: 0n };

test.each([
  ['0x1f0', 496],
  ['1F0h', 496],
  ['0b1h', 0xb1],
  ['496', 496],
  ['+16', 116],
  ['-0x10', 84],
  ['end-4', 2 ** 40 - 4],
  ['END / 2 + 3 * (1 + 1)', 2 ** 39 + 6],
  ['here & ~15', 96],
  ['1 << 33', 2 ** 33],
  ['10 - 3 - 2', 5],
  ['4GiB + 1 KiB', 2 ** 32 + 1024],
])('%s', (text, offset) => expect(evaluateAddress(text, content, 100)).toBe(offset));

test('addresses past 2^53 are exact', () => {
  expect(evaluateAddress('0xffffffff81000003', { ...content, base: 0xffffffff81000000n }, 0)).toBe(3);
});

test.each([
  ['1f0', 0, 'For hex, write 0x1f0'],
  ['4 +', 3, 'missing'],
  ['(1', 2, 'closing bracket'],
  ['1 / 0', 2, 'zero'],
  ['1 2', 2, 'not expected'],
  ['constructor', 0, 'not a number'],
  ['1 << 99999999999', 2, '0 to 128'],
  ['end+1', undefined, 'outside the document'],
  ['-101', undefined, 'outside the document'],
])('%s is refused', (text, at, message) => {
  const { fault } = attempt(() => evaluateAddress(text, content, 100));
  expect(fault).toMatchObject({ at, message: expect.stringContaining(message) });
});
