import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../values/input-error';
import { applyEdits, record, redo, startHistory, undo } from './history';
import { JournalReader, JournalWriter } from './journal';
import { fileSource, gap, literal, repeat, transformed, wholeFile } from './piece';
import { treeReader } from './read';
import { lengthOf, slice } from './tree';

const DISK = Uint8Array.from({ length: 64 }, (_, i) => i);
const file = fileSource(new Blob([DISK]), 'a.bin');
const bytesOf = (tree) =>
  Array.from(
    { length: lengthOf(tree) },
    (_, at) =>
      treeReader(tree, ({ start, target }) => target.set(DISK.subarray(start, start + target.length))).read(
        at,
        1,
      )[0],
  );

const INSERTS = [
  () => null,
  () => literal(Uint8Array.of(1, 2, 3, 4).subarray(1)),
  () => repeat(literal(Uint8Array.of(7, 8)), 5),
  () => gap(3),
  () => transformed(slice(wholeFile(file), 4, 12), { kind: 'reverse', word: 4 }),
  () => transformed(slice(wholeFile(file), 1, 6), { kind: 'key', operation: 'xor', key: Uint8Array.of(255) }),
];
const actions = fc.array(
  fc.oneof(fc.constantFrom(undo, redo), fc.tuple(fc.nat(), fc.nat(5), fc.constantFrom(...INSERTS))),
  { maxLength: 20 },
);

function acted(history, action) {
  if (!Array.isArray(action)) return action(history)?.history ?? history;
  const before = history.content;
  const start = action[0] % (lengthOf(before.tree) + 1);
  const { tree, shifts } = applyEdits(before.tree, [{ start, end: start + action[1], insert: action[2]() }]);
  const selection = { anchor: start, head: start };
  return record(history, {
    label: 'Edit',
    before,
    after: { tree, base: before.base + 1n },
    shifts,
    selectionBefore: selection,
    selectionAfter: selection,
  });
}

/** Every state that undo and redo reach. */
function statesOf(history) {
  const states = [];
  let at = history;
  while (at.done) at = undo(at).history;
  for (; at; at = redo(at)?.history)
    states.push([
      at.content.base,
      bytesOf(at.content.tree),
      at.content === history.content,
      at.done?.top.shifts,
    ]);
  return states;
}

function stored(writer, history) {
  for (const root of [history.content, history.done, history.undone]) Array.from(writer.add(root));
  return structuredClone(writer.fresh.splice(0));
}

function readBack(batches, writer, { content, done, undone }) {
  const reader = new JournalReader(new Map([[0, file]]));
  for (const batch of batches) reader.add(batch);
  return {
    items: reader.items,
    history: {
      content: reader.content(writer.link(content)),
      done: reader.stack(writer.link(done)),
      undone: reader.stack(writer.link(undone)),
    },
  };
}

test('a history comes back whole, over several visits', () => {
  fc.assert(
    fc.property(fc.array(actions, { minLength: 1, maxLength: 3 }), (visits) => {
      const batches = [];
      let [writer, history] = [new JournalWriter(() => 0), startHistory({ tree: wholeFile(file), base: 0n })];
      for (const visit of visits) {
        batches.push(stored(writer, history));
        for (const action of visit) {
          history = acted(history, action);
          batches.push(stored(writer, history));
        }
        const back = readBack(batches, writer, history);
        expect(statesOf(back.history)).toEqual(statesOf(history));
        [writer, history] = [new JournalWriter(() => 0), back.history];
        writer.resume(back.items);
      }
    }),
    { numRuns: 40 },
  );
});

test('an edit among many adds few entries', () => {
  const writer = new JournalWriter(() => 0);
  let history = startHistory({ tree: repeat(literal(Uint8Array.of(0)), 1e9), base: 0n });
  for (let i = 0; i < 5000; i++) history = acted(history, [i * 1000, 1, INSERTS[1]]);
  stored(writer, history);
  expect(stored(writer, acted(history, [777, 1, INSERTS[1]])).length).toBeLessThan(60);
});

test.each([
  ['no list', {}],
  ['an unknown kind', [['sparkle', []]]],
  [
    'a link forwards',
    [
      ['repeat', [1]],
      ['gap', []],
    ],
  ],
  [
    'a link to the wrong kind',
    [
      ['gap', []],
      ['branch', [0, 0]],
    ],
  ],
  [
    'a piece past its source',
    [
      ['file', [], 0],
      ['piece', [0], 60, 5],
    ],
  ],
  ['an unknown file', [['file', [], 1]]],
  ['bytes that are none', [['literal', [], 'ab']]],
  [
    'a swap with no word',
    [
      ['file', [], 0],
      ['piece', [0], 0, 4],
      ['transform', [1], { kind: 'reverse' }],
    ],
  ],
])('%s is refused', (_, entries) => {
  expect(() => new JournalReader(new Map([[0, file]])).add(entries)).toThrow(InputError);
});
