import { expect, test } from 'vitest';
import { mergeTables } from './table-merge';

test.each([
  ['# mine\r\nA0=a\r\n/FF', '80=A\n', '# mine\r\nA0=a\r\n/FF\r\n80=A\r\n', 1, [], 0],
  ['80=?\n81=B\n00= \n', '80=A\n81=B\n82=C\n', '80=A\n81=B\n00= \n82=C\n', 1, ['?'], 0],
  ['@one\n01=A\n@two\n80=x\n', '80=A\n', '@one\n01=A\n80=A\n@two\n80=x\n', 1, [], 1],
  ['80=A\n81=B\n', '81=A\n82=B\n', '80=A\n81=A\n82=B\n', 1, ['B'], 1],
  ['80=A', '80=A\n', '80=A', 0, [], 0],
])('%j with %j', (before, addition, source, added, replaced, doubled) => {
  const merged = mergeTables(before, addition);
  expect({ ...merged, replaced: merged.replaced.map(({ text }) => text) }).toEqual({
    source,
    added,
    replaced,
    doubled,
  });
});
