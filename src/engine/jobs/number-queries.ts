// What the number view, the plot and the picture ask. Each tree here is just the bytes of the array.
import { type Guesses, guessTypes } from '../analysis/guess';
import { type ArraySpec, type FrameSink, framer, NumberArray } from '../analysis/numbers/array';
import { columnStart } from '../analysis/numbers/columns';
import { type ListFormat, listWriter } from '../analysis/numbers/lists';
import { npyWriter, numpyLine } from '../analysis/numbers/numpy';
import { bitsPerPixel, type PixelFormat, paint } from '../analysis/numbers/picture';
import { type ChannelSummary, histogrammer, Summariser } from '../analysis/numbers/summary';
import { suggestRowLength } from '../analysis/period';
import type { Range, Tree } from '../document/piece';
import { lengthOf, slice } from '../document/tree';
import { dataBlocks } from '../io/data-blocks';
import type { Progress } from '../io/progress';
import { readerOf } from '../io/random-access';
import { scan } from '../io/scan';
import { BLOCK_SIZE } from '../kernels/kernels';
import type { CsvOptions } from '../values/csv';
import { attempt, InputError } from '../values/input-error';
import { formatSize } from '../values/quantity';

export const guess = (tree: Tree): Guesses => guessTypes(readerOf(tree));

const arrayOf = (tree: Tree, spec: ArraySpec): NumberArray => new NumberArray(spec, lengthOf(tree));

export function numberRows(
  tree: Tree,
  spec: ArraySpec,
  { start, end }: Range,
): { first: number; rows: string[][] } {
  const array = arrayOf(tree, spec);
  const reader = readerOf(tree);
  const rows = Array.from({ length: Math.max(0, Math.min(end, array.frames) - start) }, (_, i) => {
    const bytes = reader.read(array.offsetOf(start + i), array.payload);
    return Array.from({ length: spec.channels }, (_, channel) =>
      array.textAt(bytes, channel * array.type.size),
    );
  });
  return { first: start, rows };
}

async function pass(
  tree: Tree,
  array: NumberArray,
  frames: Range,
  sink: FrameSink,
  progress?: Progress,
): Promise<void> {
  const feed = framer(array, sink);
  for await (const block of dataBlocks(
    slice(tree, array.offsetOf(frames.start), array.endOf(frames.end)),
    progress,
  ))
    feed(block);
}

/** With `progress` it streams, and must have a worker of its own. */
export async function summarise(
  tree: Tree,
  spec: ArraySpec,
  frames: Range,
  columns: number,
  progress?: Progress,
): Promise<ChannelSummary[]> {
  const array = arrayOf(tree, spec);
  const summariser = new Summariser(array, frames.end - frames.start, columns);
  await pass(tree, array, frames, summariser.sink, progress);
  return summariser.result();
}

const [ROUGH_COLUMNS, ROUGH_BYTES] = [24, 1 << 14];

/** From a few places only, to show while the rest is read. */
export function summariseRoughly(tree: Tree, spec: ArraySpec, { start, end }: Range): ChannelSummary[] {
  const array = arrayOf(tree, spec);
  const summariser = new Summariser(array, end - start, ROUGH_COLUMNS);
  const reader = readerOf(tree);
  const count = Math.max(
    1,
    Math.min(Math.floor(ROUGH_BYTES / array.stride), Math.floor((end - start) / summariser.columns)),
  );
  for (let column = 0; column < summariser.columns; column++) {
    summariser.skipTo(column);
    const bytes = reader.read(
      array.offsetOf(start + columnStart(column, summariser.columns, end - start)),
      (count - 1) * array.stride + array.payload,
    );
    summariser.sink(bytes, 0, count);
  }
  return summariser.result();
}

export async function histogram(
  tree: Tree,
  spec: ArraySpec,
  [least, most]: [number, number],
  bins: number,
  progress?: Progress,
): Promise<Float64Array[]> {
  const array = arrayOf(tree, spec);
  const { sink, counts } = histogrammer(array, least, most, bins);
  await pass(tree, array, { start: 0, end: array.frames }, sink, progress);
  return counts;
}

/** The frame among `frames` where a channel is at its highest or lowest. */
export async function findExtreme(
  tree: Tree,
  spec: ArraySpec,
  frames: Range,
  channel: number,
  side: 'lows' | 'highs',
  progress?: Progress,
): Promise<number> {
  let { start, end } = frames;
  while (end - start > 1) {
    const values =
      (await summarise(tree, spec, { start, end }, 4096, progress))[channel]?.[side] ?? new Float64Array(1);
    const column = Math.max(0, values.indexOf(Math[side === 'lows' ? 'min' : 'max'](...values)));
    [start, end] = [
      start + columnStart(column, values.length, end - start),
      start + columnStart(column + 1, values.length, end - start),
    ];
  }
  return start;
}

const MAX_PICTURE_BYTES = 32 << 20;

/** `rows` of `width` pixels. A row of bits starts at a whole byte. */
export function picture(tree: Tree, spec: ArraySpec, format: PixelFormat, width: number, rows: Range) {
  const array = arrayOf(tree, spec);
  const rowSize = (width * bitsPerPixel(format, array.stride)) / 8;
  const size = (rows.end - rows.start) * rowSize;
  if (Math.min(size, lengthOf(tree)) > MAX_PICTURE_BYTES)
    throw new InputError(
      `The picture can show at most ${formatSize(MAX_PICTURE_BYTES)} at a time. Make it narrower, or zoom in.`,
    );
  const { pixels, range } = paint(
    readerOf(tree).read(spec.skip + rows.start * rowSize, size),
    width * (rows.end - rows.start),
    format,
    array,
  );
  return { pixels, range, width, first: rows.start };
}

export function suggestWidth(tree: Tree, spec: ArraySpec, format: PixelFormat): number | undefined {
  const bits = bitsPerPixel(format, arrayOf(tree, spec).stride);
  const length =
    bits > 256
      ? undefined
      : suggestRowLength(readerOf(slice(tree, spec.skip, lengthOf(tree))), Math.ceil(bits / 8), bits === 1);
  return length && (8 * length) / bits;
}

export const numpyCode = (length: number, spec: ArraySpec, file: string, start: number) =>
  attempt(() => numpyLine(new NumberArray(spec, length), file, start));

export async function* numberChunks(
  tree: Tree,
  spec: ArraySpec,
  format: ListFormat | 'npy',
  progress: Progress,
  csv?: CsvOptions,
): AsyncGenerator<Uint8Array> {
  const array = arrayOf(tree, spec);
  const writer = format === 'npy' ? { ...npyWriter(array), tail: '' } : listWriter(array, format, csv);
  const encoder = new TextEncoder();
  const encoded = (made: string | Uint8Array): Uint8Array =>
    typeof made === 'string' ? encoder.encode(made) : made.slice();
  const chunks: Uint8Array[] = [];
  const feed = framer(array, (bytes, at, count) => chunks.push(encoded(writer.frames(bytes, at, count))));
  const part = slice(tree, spec.skip, array.endOf(array.frames));
  let done = 0;
  yield encoded(writer.head);
  for await (const block of scan(part)) {
    // Text is many times the size of its bytes.
    for (let at = 0; at < block.length; at += BLOCK_SIZE / 16) feed(block.subarray(at, at + BLOCK_SIZE / 16));
    done += block.length;
    progress(done / lengthOf(part));
    yield* chunks.splice(0);
  }
  yield encoded(writer.tail);
}
