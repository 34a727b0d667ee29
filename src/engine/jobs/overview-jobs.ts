// The strip beside the scrollbar. Each tree here is a document's data, with no gaps.
import { columnStart } from '../analysis/numbers/columns';
import { type Band, BandCounter } from '../analysis/overview';
import type { Range, Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { dataBlocks } from '../io/data-blocks';
import { type Progress, reporter } from '../io/progress';
import { readerOf } from '../io/random-access';

/** Those of `count` bands that are `wanted`, each from its first `most` bytes. */
export function sampleBands(tree: Tree, count: number, wanted: Range, most: number): Band[] {
  const [reader, counter] = [readerOf(tree), new BandCounter()];
  return Array.from({ length: wanted.end - wanted.start }, (_, i) => {
    const [start, end] = [0, 1].map((next) => columnStart(wanted.start + i + next, count, reader.length)) as [
      number,
      number,
    ];
    return counter.add(reader.read(start, Math.min(most, end - start))).take();
  });
}

export async function measureBands(
  tree: Tree,
  count: number,
  onBands: (bands: Band[]) => unknown,
  progress?: Progress,
): Promise<void> {
  const [counter, bands]: [BandCounter, Band[]] = [new BandCounter(), []];
  const report = reporter(() => bands.splice(0), onBands);
  let [done, band] = [0, 0];
  for await (const block of dataBlocks(tree, progress)) {
    for (let at = 0; at < block.length; ) {
      const end = columnStart(band + 1, count, lengthOf(tree));
      const part = block.subarray(at, at + end - done);
      counter.add(part);
      at += part.length;
      done += part.length;
      if (done < end) continue;
      bands.push(counter.take());
      band++;
    }
    if (bands.length) report();
  }
  await report(true);
}
