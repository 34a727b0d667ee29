import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byteAtOffset, bytesOf, destroy, fakeFile, finish, hugeFile } from '../../../test/trees';
import { fromHex, toHex } from '../values/hex';
import { changedRanges } from './changes';
import { applyEdits, mapOffset, record, redo, startHistory, undo } from './history';
import { gap, literal, repeat, transformed, wholeFile } from './piece';
import { relocate } from './relocate';
import { measureSwap, swapTree } from './swap';
import { concatAll, gapsOf, lengthOf, segmentsOf, slice, spans, splice } from './tree';
import { encodeTree, Mirror } from './wire';

/** The naive twin of a swap: write each word out as digits, and reverse those. */
function flatSwap(bytes, { mode, word: asked }) {
  const word = mode === 'range' ? bytes.length : asked;
  const unit = { bytes: 8, range: 8, halves: 16, nibbles: 4, bits: 1 }[mode];
  const result = [...bytes];
  for (let at = 0; word && at + word <= bytes.length; at += word) {
    const bits = bytes
      .slice(at, at + word)
      .map((byte) => byte.toString(2).padStart(8, '0'))
      .join('');
    const reversed = bits
      .match(new RegExp(`.{${unit}}`, 'g'))
      .reverse()
      .join('');
    result.splice(at, word, ...reversed.match(/.{8}/g).map((byte) => parseInt(byte, 2)));
  }
  return result;
}

const someBytes = fc.array(fc.nat(255), { minLength: 1, maxLength: 9 });
const swaps = fc.oneof(
  fc.record({
    mode: fc.constantFrom('bytes', 'nibbles', 'bits', 'range'),
    word: fc.integer({ min: 1, max: 20 }),
  }),
  fc.record({ mode: fc.constant('halves'), word: fc.constantFrom(4, 6, 8) }),
);
const actions = fc.array(
  fc.record({
    kind: fc.constantFrom(
      'insert',
      'replace',
      'delete',
      'fill',
      'paste',
      'mask',
      'swap',
      'swap',
      'swapAll',
      'undo',
      'redo',
    ),
    a: fc.nat(999),
    b: fc.nat(999),
    bytes: someBytes,
    swap: swaps,
  }),
  { maxLength: 60, size: 'max' },
);
const original = Array.from({ length: 150 }, (_, i) => (i * 7 + 3) % 256);

/** What an action inserts in place of which range: as a tree, and as the flat array that it must equal. */
function editFor({ kind, a, b, bytes, swap }, tree, flat) {
  const [start, end] = [a, b].map((n) => n % (flat.length + 1)).sort((x, y) => x - y);
  const [part, flatPart] = [slice(tree, start, end), flat.slice(start, end)];
  const typed = literal(Uint8Array.from(bytes));
  return {
    insert: () => [start, start, typed, bytes],
    replace: () => [start, Math.min(end, start + 3), typed, bytes],
    delete: () => [start, Math.min(end, start + 9), null, []],
    fill: () => [start, end, repeat(typed, end - start), flatPart.map((_, i) => bytes[i % bytes.length])],
    paste: () => [end, end, transformed(part, { kind: 'copy' }), flatPart],
    mask: () => [
      start,
      end,
      transformed(part, { kind: 'mask', keep: 15, set: 0xa0 }),
      flatPart.map((x) => (x & 15) | 0xa0),
    ],
    swap: () => [start, end, swapTree(part, swap), flatSwap(flatPart, swap)],
    swapAll: () => [0, flat.length, swapTree(tree, swap), flatSwap(flat, swap)],
  }[kind]();
}

/** Plays actions on a history and on a list of flat arrays, and shows `check` both after each. */
function play(list, file, check) {
  let history = startHistory({ tree: wholeFile(file), base: 0n });
  const flats = [original];
  let now = 0;
  for (const action of list) {
    if (action.kind === 'undo' || action.kind === 'redo') {
      history = (action.kind === 'undo' ? undo : redo)(history)?.history ?? history;
      now = action.kind === 'undo' ? Math.max(now - 1, 0) : Math.min(now + 1, flats.length - 1);
    } else {
      const [start, end, insert, bytes] = editFor(action, history.content.tree, flats[now]);
      const { tree, shifts } = applyEdits(history.content.tree, [{ start, end, insert }]);
      history = record(history, { before: history.content, after: { tree, base: 0n }, shifts });
      flats.splice(now + 1, flats.length, flats[now].toSpliced(start, end - start, ...bytes));
      now++;
    }
    check(history.content.tree, flats[now], action);
  }
}

function isBalanced(node) {
  if (node?.kind !== 'branch') return true;
  return (
    Math.abs(node.left.height - node.right.height) <= 1 && isBalanced(node.left) && isBalanced(node.right)
  );
}

test('random edits, swaps and undos keep the tree equal to a flat array, here and in a mirror', () => {
  fc.assert(
    fc.property(actions, (list) => {
      const [mirror, sent] = [new Mirror(), new WeakSet()];
      play(list, fakeFile(Uint8Array.from(original)), (tree, flat, { a }) => {
        const expected = toHex(Uint8Array.from(flat));
        expect(toHex(bytesOf(tree))).toBe(expected);
        const from = a % (flat.length + 1);
        const to = Math.min(flat.length, from + 11);
        expect([...bytesOf(tree, from, to)]).toEqual(flat.slice(from, to));
        expect(isBalanced(tree)).toBe(true);
        mirror.add([...encodeTree(tree, sent)].map(([, wire]) => wire));
        expect(toHex(bytesOf(mirror.tree(tree?.id ?? null)))).toBe(expected);
      });
    }),
    { numRuns: 100 },
  );
});

test('every earlier state still reads the same after saves over its file', () => {
  fc.assert(
    fc.property(actions, (list) => {
      let file = fakeFile(Uint8Array.from(original));
      const states = [[wholeFile(file), original]];
      play(list, file, (tree, flat, { b }) => {
        states.push([tree, flat]);
        if (b % 8) return;
        const { lost, apply } = finish(relocate([file], tree));
        const [written, copy] = [fakeFile(bytesOf(tree)), literal(bytesOf(lost))];
        destroy(file);
        apply({ written, copy });
        file = written;
      });
      for (const [tree, flat] of states) expect(toHex(bytesOf(tree))).toBe(toHex(Uint8Array.from(flat)));
    }),
    { numRuns: 40 },
  );
});

test('saving a swapped and edited file copies out only the bytes written over', () => {
  const file = hugeFile(2 ** 32);
  const saved = splice(swapTree(file, { mode: 'halves', word: 4 }), 101, 104, literal(fromHex('AABBCC')));
  expect(lengthOf(finish(relocate([file.source], saved)).lost)).toBe(3);
});

test('saving a swapped file again and again copies nothing more', () => {
  const opened = hugeFile(2 ** 32);
  const swapped = swapTree(opened, { mode: 'bytes', word: 4 });
  let file = opened.source;
  for (let saves = 0; saves < 50; saves++) {
    const { lost, apply } = finish(relocate([file], saves % 3 ? swapped : opened));
    expect(lost).toBe(null);
    file = hugeFile(2 ** 32).source;
    apply({ written: file, copy: null });
  }
});

describe('at 1 TiB', () => {
  const size = 2 ** 40;
  test('a swap is one piece, and is right at the far end', () => {
    const tree = swapTree(hugeFile(size), { mode: 'bytes', word: 4 });
    expect(tree.kind).toBe('piece');
    expect([...bytesOf(tree, size - 3)]).toEqual([2, 3, 4].map((back) => byteAtOffset(size - back)));
  });
  test('reversing the whole range reads from the other end', () => {
    const tree = swapTree(hugeFile(size), { mode: 'range', word: 0 });
    expect([...bytesOf(tree, 0, 2)]).toEqual([byteAtOffset(size - 1), byteAtOffset(size - 2)]);
  });
  test('growing past the limit is refused', () => {
    const insert = repeat(literal(fromHex('00')), 2 ** 50);
    expect(() => applyEdits(hugeFile(size), [{ start: 0, end: 0, insert }])).toThrow('at most 1 PiB');
  });
});

test('thousands of swaps with edits between them can be read', () => {
  let flat = original.slice(0, 24);
  let tree = literal(Uint8Array.from(flat));
  for (let i = 0; i < 6000; i++) {
    const swap = { mode: 'bytes', word: 2 + (i % 3) };
    tree = swapTree(splice(tree, 5, 6, literal(Uint8Array.of(i))), swap);
    flat = flatSwap(flat.with(5, i % 256), swap);
  }
  expect([...bytesOf(tree)]).toEqual(flat);
});

test('a second equal swap gives the first tree back', () => {
  const file = hugeFile(1024);
  const swap = { mode: 'bits', word: 2 };
  expect(swapTree(swapTree(file, swap), swap)).toBe(file);
});

test('a swap leaves gaps, and the words that they cut, alone', () => {
  const tree = concatAll([literal(fromHex('0102030405')), gap(2), literal(fromHex('060708090A'))]);
  const swap = { mode: 'bytes', word: 4 };
  const swapped = swapTree(tree, swap);
  expect(measureSwap(tree, swap)).toEqual({ words: 2, leftOver: 2 });
  expect(gapsOf(swapped)).toEqual([{ start: 5, end: 7 }]);
  expect(segmentsOf(swapped).map(({ start, end }) => toHex(bytesOf(swapped, start, end)))).toEqual([
    '0403020105',
    '060A090807',
  ]);
});

test('changed bytes are those that the saved tree does not hold', () => {
  const opened = hugeFile(100);
  const edited = splice(splice(opened, 10, 12, literal(fromHex('010203'))), 50, 60, null);
  expect(changedRanges(edited, opened, 0, 91)).toEqual([{ start: 10, end: 13 }]);
  expect(changedRanges(opened, edited, 11, 100)).toEqual([
    { start: 11, end: 12 },
    { start: 49, end: 59 },
  ]);
  expect([...spans(edited)]).toHaveLength(4);
});

test('positions move with edits, and back with undo', () => {
  const before = { tree: hugeFile(100), base: 0n };
  const { tree, shifts } = applyEdits(before.tree, [
    { start: 0, end: 0, insert: literal(fromHex('0102')) },
    { start: 10, end: 20, insert: null },
  ]);
  expect([0, 5, 12, 50].map((at) => mapOffset(at, shifts))).toEqual([0, 7, 10, 42]);
  const back = undo(record(startHistory(before), { before, after: { tree, base: 0n }, shifts })).shifts;
  expect([0, 7, 42].map((at) => mapOffset(at, back))).toEqual([0, 5, 50]);
});
