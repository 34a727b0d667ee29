// Finding out that a file has changed, in a browser that gives the new bytes without a word. Each file is read through
// once when it is opened, and from then on the workers check whatever they read of it.
import { filesOf } from '../../engine/document/files-of';
import { type FileSource, fileSource, type Tree, wholeFile } from '../../engine/document/piece';
import { inSlices } from '../../engine/io/yielding';
import { sourcesMoved } from '../../hosts/browser/client';
import { printOf } from '../persistence/file-identity';
import { MAX_COPIED } from '../workspace/copy-limits';
import { filesInUse } from '../workspace/files-in-use';
import { notify } from '../workspace/notices';
import { dropPages } from '../workspace/pages';
import { runScan } from '../workspace/scanning';
import type { TaskControl } from '../workspace/tasks';

/** The sums of a larger file would cost each worker more than 4 MiB. It has only samples to go by. */
const MAX_SUMMED = 2 ** 36;

const samples = new WeakMap<Blob, Promise<number | undefined>>();
/** The first readings that are under way. */
const readings = new Map<FileSource, { done: Promise<void>; controller: AbortController }>();
/** One file is read at a time, and a small one does not wait for a large one. */
const queues: Record<'small' | 'large', Promise<unknown>> = {
  small: Promise.resolve(),
  large: Promise.resolve(),
};

/** From now on every read of it fails, as in Chromium. */
function markChanged(source: FileSource): void {
  Object.assign(source, { blob: new Blob(), hasChanged: true, sums: undefined });
  sourcesMoved();
  dropPages();
}

/** For a change that a worker has found. Says whether it is news. */
export function noteChange(id: number): boolean {
  const source = filesInUse().find((each) => each.id === id);
  if (!source?.sums) return false;
  markChanged(source);
  return true;
}

/** Nothing if that failed or was cancelled. A source of its own keeps the worker from answering out of its cache. */
function sumsNow({ blob, name, size }: FileSource, signal?: AbortSignal): Promise<Int32Array | undefined> {
  const queue = size > MAX_COPIED ? 'large' : 'small';
  const label = `Reading ${name}, to detect changes by other programs`;
  const tree = wholeFile(fileSource(blob, name));
  const sums = queues[queue]
    .then(() => runScan({ label, size, run: (call, progress) => call('sumPages', tree, progress) }, signal))
    .catch(() => undefined);
  queues[queue] = sums;
  return sums;
}

async function readFirstTime(source: FileSource, signal: AbortSignal): Promise<void> {
  const { blob, name, size } = source;
  const sums = size <= MAX_SUMMED ? await sumsNow(source, signal) : undefined;
  readings.delete(source);
  if (signal.aborted) return void samples.delete(blob);
  if (source.blob !== blob) return;
  source.sums = sums;
  if (sums) sourcesMoved();
  else if (size > MAX_COPIED)
    notify(`A small change to ${name} by another program may go unnoticed.`, 'hint');
}

function startWatching(source: FileSource): void {
  const { blob } = source;
  if (!(blob instanceof File) || samples.has(blob)) return;
  samples.set(
    blob,
    printOf(blob).catch(() => undefined),
  );
  const controller = new AbortController();
  readings.set(source, { done: readFirstTime(source, controller.signal), controller });
}

/** Starts reading the files that are new, and stops for those that are no longer in use. */
export function watch(): void {
  const inUse = new Set(filesInUse());
  for (const [source, { controller }] of readings) if (!inUse.has(source)) controller.abort();
  for (const source of inUse) startWatching(source);
}

/** Looks for a change that no read has met yet: in all of a small file, and in samples of any other. */
export async function findChanges(files: Iterable<FileSource>): Promise<void> {
  for (const source of files) {
    const { blob, sums, size } = source;
    if (!samples.has(blob)) continue;
    const now = sums && size <= MAX_COPIED ? await sumsNow(source) : undefined;
    const hasChanged = now
      ? now.some((sum, page) => sum !== sums?.[page])
      : (await samples.get(blob)) !== (await printOf(blob).catch(() => undefined));
    if (hasChanged && source.blob === blob) markChanged(source);
  }
}

/** Ends once every read of `tree` will be checked, or has been made to fail. */
export async function prepareToCheck(tree: Tree, { signal, step }: TaskControl): Promise<void> {
  const files = await inSlices(filesOf(tree));
  for (const source of files) {
    startWatching(source);
    const reading = readings.get(source);
    if (!reading) continue;
    step(`Waiting for ${source.name} to be read`);
    await Promise.race([reading.done, new Promise((resolve) => signal.addEventListener('abort', resolve))]);
    signal.throwIfAborted();
  }
  await findChanges([...files].filter(({ sums }) => !sums));
}
