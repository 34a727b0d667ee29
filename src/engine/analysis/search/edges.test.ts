import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rewrite } from './edges';

const { expression } = fc.letrec((tie) => ({
  expression: fc.array(tie('element'), { minLength: 1, maxLength: 3 }).map((all) => all.join('')),
  element: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', '-', '.', 'a+', '.*', '[^-]+?', '.{2,3}', '-?', '^', '$', '\\b', '\\B'),
    fc
      .tuple(fc.constantFrom('(?=_)', '(?!_)', '(?<=_)', '(?<!_)', '(_)+', '(?:_|b)'), tie('expression'))
      .map(([form, body]) => form.replace('_', () => body)),
  ),
}));
const text = (minLength) => fc.string({ unit: fc.constantFrom('a', 'a', 'b', '-'), minLength, maxLength: 5 });

function lengthAt(source, chars, at) {
  return Object.assign(new RegExp(source, 'ys'), { lastIndex: at }).exec(chars)?.[0].length;
}

test('what is sure in a window is so in the whole, and so is what the possible agrees with', () =>
  fc.assert(
    fc.property(expression, text(0), text(2), text(0), (source, before, window, after) => {
      const { sure, possible } = rewrite(source, { start: before !== '', end: after !== '' });
      for (let at = before ? 1 : 0; at < window.length; at++) {
        const truth = lengthAt(source, before + window + after, before.length + at);
        const [surely, possibly] = [sure, possible].map((each) => lengthAt(each, window, at));
        if (surely !== undefined) expect(truth).toBeDefined();
        if (surely === possibly && !(after && at + surely === window.length)) expect(surely).toBe(truth);
      }
    }),
    { numRuns: 8000 },
  ));
