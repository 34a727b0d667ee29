import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ticksOf } from './ticks';

test('an axis has at least two ticks, all inside its range', () => {
  expect(ticksOf([20.5, 28.25], 3)).toEqual([22, 24, 26, 28]);
  fc.assert(
    fc.property(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 9999 }), (least, span) => {
      const ticks = ticksOf([least, least + span], 2);
      expect(ticks.length).toBeGreaterThan(1);
      expect(ticks.filter((tick) => tick < least || tick > least + span)).toEqual([]);
    }),
  );
});
