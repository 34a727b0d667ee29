// The swap kernel and the piece tree, with no browser around them.
import { alternate, GIB, MIB, timed, withSource } from '../rig.js';

const MODULES = [
  '/src/engine/kernels/kernels.ts',
  '/src/engine/document/piece.ts',
  '/src/engine/document/history.ts',
];

function swapByDataView(bytes) {
  const view = new DataView(bytes.buffer);
  for (let at = 0; at < bytes.length; at += 4) view.setUint32(at, view.getUint32(at, true));
}

async function kernel({ reverseWords, combineWithKey, kernelBlock }, report) {
  const speed = (swap, block) => async () => {
    const rounds = (512 * MIB) / block.length;
    const time = await timed(() => {
      for (let i = 0; i < rounds; i++) swap(block, 4);
    });
    return (512 * MIB) / time / 1e6;
  };
  const block = kernelBlock;
  const key = Uint8Array.of(1, 2, 3, 4, 5);
  const [ours, xor, plain] = await alternate(
    9,
    speed(reverseWords, block),
    speed((bytes) => combineWithKey(bytes, 'xor', key, 0), block),
    speed(swapByDataView, new Uint8Array(block.length)),
  );
  report(
    'Swap kernel against a `DataView` loop',
    `${ours.toFixed(1)} GB/s, ${plain.toFixed(1)} GB/s`,
    ours / plain,
    { least: 4 },
  );
  report(
    'The time of the XOR kernel, against the swap’s',
    `${xor.toFixed(1)} GB/s, ${ours.toFixed(1)} GB/s`,
    ours / xor,
    { most: 1.5 },
  );
}

async function edits({ literal, repeat, applyEdits, record, startHistory }, report) {
  function scatter(from, count) {
    let history = from;
    for (let i = 0; i < count; i++) {
      const start = Math.floor(Math.random() * GIB);
      const before = history.content;
      const { tree, shifts } = applyEdits(before.tree, [
        { start, end: start + 1, insert: literal(Uint8Array.of(i)) },
      ]);
      history = record(history, { label: 'Typing', before, after: { ...before, tree }, shifts });
    }
    return history;
  }
  const fresh = startHistory({ tree: repeat(literal(Uint8Array.of(0)), GIB), base: 0n });
  const trial = (history) => () => timed(() => scatter(history, 1000));
  const [late, early] = await alternate(31, trial(scatter(fresh, 100_000)), trial(scatter(fresh, 10_000)));
  report(
    'An edit after 100,000 scattered edits, against one after 10,000',
    `${late.toFixed(1)} µs, ${early.toFixed(1)} µs`,
    late / early,
    { most: 2 },
  );
}

export default function core(_, report) {
  return withSource(MODULES, async (source) => {
    await kernel(source, report);
    await edits(source, report);
  });
}
