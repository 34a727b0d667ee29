// Everything that Nybble can write, as a stream of chunks.

import type { ArraySpec } from '../analysis/numbers/array';
import type { ListFormat } from '../analysis/numbers/lists';
import type { Tree } from '../document/piece';
import { lengthOf, segmentsOf, slice, spans } from '../document/tree';
import type { Firmware } from '../formats/firmware/model';
import { firmwareWriter } from '../formats/written/firmware';
import type { TextOptions } from '../formats/written/options';
import { textWriter } from '../formats/written/text';
import { Feeder } from '../formats/written/writer';
import type { Chunk } from '../io/host';
import { joinSmallChunks } from '../io/join-chunks';
import type { Progress } from '../io/progress';
import { scan } from '../io/scan';
import { isReadable, unreadableMessage } from '../io/unreadable';
import type { CsvOptions } from '../values/csv';
import type { Decoding } from './decoding';
import type { FramesOutput } from './frame-output';
import type { LayoutOutput } from './layout-output';
import type { QueriedOutput } from './record-selection';

export type Output =
  /** With `copy`, the result does not depend on any file that the document refers to. */
  | { kind: 'bytes'; copy?: boolean }
  | LayoutOutput
  | FramesOutput
  | QueriedOutput
  | { kind: 'numbers'; spec: ArraySpec; format: ListFormat | 'npy'; csv?: CsvOptions }
  | { kind: 'text'; base: bigint; options: TextOptions }
  | { kind: 'firmware'; base: bigint; firmware: Firmware }
  | ({ kind: 'decoded' } & Decoding);

/** Below this, a slice costs the browser more than copying its bytes costs us. */
const MIN_SLICE = 1 << 18;

/** The document as slices of files, and between them the runs that must be computed. */
function partsOf(tree: Tree): (Tree | { blob: Blob; check(): Promise<void> })[] {
  const parts: ReturnType<typeof partsOf> = [];
  let from = 0;
  for (const { source, start, length, at } of spans(
    tree,
    0,
    lengthOf(tree),
    (node) => node.length >= MIN_SLICE,
  )) {
    if (source.kind !== 'file' || source.movedTo) continue;
    // The browser reads a slice only after we have let go of it, too late to name a file that has changed.
    const check = async (): Promise<void> => {
      if (!(await isReadable(source))) throw new Error(unreadableMessage(source));
    };
    parts.push(slice(tree, from, at), { blob: source.blob.slice(start, start + length), check });
    from = at + length;
  }
  return [...parts, slice(tree, from, lengthOf(tree))];
}

/** How many bytes of the output must be made and stored, as far as is known before making them. */
export function computedSize(tree: Tree, output: Output): number {
  if (output.kind !== 'bytes') return 0;
  if (output.copy) return lengthOf(tree);
  return partsOf(tree).reduce((sum, part) => sum + (part && 'kind' in part ? part.length : 0), 0);
}

async function* byteChunks(
  tree: Tree,
  output: Output & { kind: 'bytes' },
  progress: Progress,
): AsyncGenerator<Chunk> {
  const total = computedSize(tree, output);
  let done = 0;
  for (const part of output.copy ? [tree] : partsOf(tree)) {
    if (part && 'blob' in part) {
      await part.check();
      yield part.blob;
      continue;
    }
    for await (const block of scan(part)) {
      yield block;
      done += block.length;
      progress(done / total);
    }
  }
}

async function* writtenChunks(
  tree: Tree,
  output: Output & { kind: 'text' | 'firmware' },
  progress: Progress,
): AsyncGenerator<Chunk> {
  if (output.kind === 'firmware' && output.firmware.original) {
    const { updatedChunks } = await import('./firmware-update');
    return yield* updatedChunks(tree, output.base, output.firmware, progress);
  }
  const extent = { base: output.base, segments: segmentsOf(tree) };
  const feeder = new Feeder(
    output.kind === 'text'
      ? textWriter(extent, lengthOf(tree), output.options)
      : firmwareWriter(extent, output.firmware),
  );
  let done = 0;
  yield feeder.head();
  for (const segment of extent.segments) {
    feeder.startSegment(segment);
    for await (const block of scan(slice(tree, segment.start, segment.end))) {
      done += block.length;
      progress(done / (lengthOf(tree) - (tree?.missing ?? 0)));
      yield feeder.feed(block);
    }
  }
  yield feeder.tail();
}

/** The code for each kind is fetched when it is first needed. */
export async function* chunksOf(tree: Tree, output: Output, progress: Progress): AsyncGenerator<Chunk> {
  if (output.kind === 'bytes') yield* byteChunks(tree, output, progress);
  else if (output.kind === 'decoded')
    yield* (await import('./decoding')).decodedChunks(tree, output, progress);
  else if (output.kind === 'fields' || output.kind === 'csv')
    yield* (await import('./layout-output')).layoutChunks(tree, output, progress);
  else if (output.kind === 'frames')
    yield* (await import('./frame-output')).frameChunks(tree, output, progress);
  else if (output.kind === 'queried')
    yield* (await import('./record-selection')).queriedChunks(tree, output, progress);
  else if (output.kind === 'numbers')
    yield* (await import('./number-queries')).numberChunks(
      tree,
      output.spec,
      output.format,
      progress,
      output.csv,
    );
  else yield* joinSmallChunks(writtenChunks(tree, output, progress));
}
