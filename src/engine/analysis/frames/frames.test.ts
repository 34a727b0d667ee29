import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, mapOffset, record, startHistory, undo } from '../../document/history';
import { literal } from '../../document/piece';
import { readPasted } from '../../formats/paste';
import { frameRows, frameSeries, surveyFrames } from '../../jobs/frame-jobs';
import { checksumsOf } from '../checksums/checksums';
import { checkerOf, identifyFrameChecksum } from './checksum';
import { originOf, placesAfter, rowAt } from './following';
import { thinned } from './thinning';

function noise(seed) {
  let state = seed;
  return (length) =>
    Array.from({ length }, () => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return state >>> 24;
    });
}

const identify = (frames) => identifyFrameChecksum(frames.length, (i) => Uint8Array.from(frames[i]));

test.each([
  ['CRC-16/MODBUS', 'little', [], []],
  ['CRC-16/XMODEM', 'big', [0xaa, 0x55], [0x0d, 0x0a]],
  ['CRC-32', 'little', [0x7e], [0x7e]],
  ['Sum-8', 'big', [0x42, 0x4d], []],
  ['Sum-16 of bytes', 'big', [], []],
  ['XOR-8', 'big', [0x02], [0x03]],
])('%s is named in spite of bad frames, and those fail', async (name, order, sync, end) => {
  const random = noise(17);
  const frames = [];
  for (let i = 0; i < 20; i++) {
    const body = random(5 + (i % 4));
    const sum = Buffer.from((await checksumsOf([Uint8Array.from(body)], [name])).values[name], 'hex');
    if (i % 5 === 1) body[2] ^= 0x10;
    frames.push([...sync, ...body, ...(order === 'big' ? sum : sum.reverse()), ...end]);
  }
  const found = identify(frames);
  expect(found).toMatchObject({ name, order, skip: sync.length, trail: end.length });
  const check = checkerOf(found);
  expect(frames.flatMap((frame, i) => (check(Uint8Array.from(frame)).isRight ? [] : i))).toEqual([
    1, 6, 11, 16,
  ]);
});

test('no checksum is named by chance', () => {
  const random = noise(4);
  const logs = [
    ...[2, 3, 5, 12].map((count) => Array.from({ length: count }, () => random(8))),
    Array(30).fill(random(8)),
    Array.from({ length: 30 }, () => [...random(2), 0, 0, 0, 0, 0, 0]),
    Array.from({ length: 30 }, (_, i) => [9, i, 0, 0, 0, 0, 0, i]),
  ];
  expect(logs.map(identify)).toEqual(logs.map(() => undefined));
});

test('frames move as each of their ends would alone, and are found by their bytes', () => {
  const list = { starts: Uint32Array.of(0, 4, 9), ends: Uint32Array.of(4, 7, 12), size: 12 };
  const shift = fc.record({ start: fc.nat(12), removed: fc.nat(3), inserted: fc.nat(3) });
  const agrees = (shifts, offset) => {
    const { starts, ends } = placesAfter(list, shifts);
    expect([...starts, ...ends]).toEqual([...list.starts, ...list.ends].map((at) => mapOffset(at, shifts)));
    const holder = [0, 1, 2].find((i) => starts[i] <= offset && offset < ends[i]);
    expect(rowAt({ starts, ends }, Uint32Array.of(0, 1, 2), offset)).toBe(holder);
  };
  fc.assert(fc.property(fc.array(shift, { maxLength: 4 }), fc.nat(14), agrees), { seed: 17 });
});

const { frames: list, bytes } = readPasted(
  '10:00:01 RX: 01 00 10\n10:00:03 RX: 01\n10:00:04 RX: 01 01 00',
).reading;

test('frames stop applying when all bytes are replaced, and come back with undo', () => {
  function edited(history, start, end, inserted) {
    const { tree, shifts } = applyEdits(history.content.tree, [{ start, end, insert: literal(inserted) }]);
    return record(history, { before: history.content, after: { tree, base: 0n }, shifts });
  }
  function endsIn(history) {
    const { tree, shifts } = originOf(history);
    const survey = surveyFrames(history.content.tree, list, {}, tree, shifts);
    return survey && Array.from(survey.ends);
  }
  const longer = edited(startHistory({ tree: literal(bytes), base: 0n }), 1, 1, Uint8Array.of(7, 7));
  const replaced = edited(longer, 0, 9, new Uint8Array(7));
  expect([longer, replaced, undo(replaced).history].map(endsIn)).toEqual([[5, 6, 9], undefined, [5, 6, 9]]);
});

test('a layout does not read into the next frame', () => {
  const source = { text: '>BH' };
  const wanted = [{ frame: 1, range: { start: 3, end: 4 } }];
  const [{ cells }] = frameRows(literal(bytes), wanted, { source, shown: { start: 0, end: 2 } }).rows;
  expect(cells).toMatchObject([
    { text: '1', start: 3, end: 4 },
    { text: '', fault: expect.any(String) },
  ]);
  expect(frameSeries(literal(bytes), list, Uint32Array.of(0, 1, 2), '[1]', source)).toEqual({
    points: [
      { frame: 0, x: 0, y: 16 },
      { frame: 2, x: 3, y: 256 },
    ],
    lacking: 1,
    hasTimes: true,
  });
});

test('a thinned plot keeps its ends and a lone peak', () => {
  const points = thinned(Array.from({ length: 9999 }, (_, x) => ({ frame: x, x, y: x === 4321 ? 9 : 0 })));
  expect(points.length).toBeLessThan(2003);
  expect(points.map(({ x }) => x)).toEqual(expect.arrayContaining([0, 4321, 9998]));
});
