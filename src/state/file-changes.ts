// Finding out that a file has changed, in a browser that gives the new bytes without a word. Each file is read through
// once when it is opened, and again before any of it leaves the page.
import { filesOf } from '../document/files-of';
import { type FileSource, fileSource, type Tree, wholeFile } from '../document/piece';
import { inSlices } from '../worker/breathe';
import { type Call, sourcesMoved } from '../worker/client';
import type { Progress } from '../worker/progress';
import { unreadableMessage } from '../worker/unreadable';
import { printOf } from './kept/identity';
import { MAX_COPIED } from './kept/status';
import { dropPages } from './pages';
import { runScan } from './scanning';
import type { TaskControl } from './tasks';

interface AsOpened {
  samples: Promise<number | undefined>;
  /** Nothing if the user cancelled the reading, which leaves the samples to go by. */
  checksum: Promise<string | undefined>;
}

const opened = new WeakMap<Blob, AsOpened>();
/** The first readings that are under way. */
const readings = new Map<Blob, AbortController>();
/** One file is read at a time, and a small one does not wait for a large one. */
const queues: Record<'small' | 'large', Promise<unknown>> = {
  small: Promise.resolve(),
  large: Promise.resolve(),
};

/** A source of its own keeps the worker from answering out of its cache. */
async function checksumOf(
  blob: Blob,
  name: string,
  call: Call,
  progress?: Progress,
): Promise<string | undefined> {
  return (await call('checksums', wholeFile(fileSource(blob, name)), ['CRC-32'], progress)).values['CRC-32'];
}

function readThrough({ blob, name, size }: FileSource, signal?: AbortSignal): Promise<string | undefined> {
  const queue = size > MAX_COPIED ? 'large' : 'small';
  const label = `Reading ${name}, to notice if it changes`;
  const checksum = queues[queue]
    .then(() =>
      runScan({ label, size, run: (call, progress) => checksumOf(blob, name, call, progress) }, signal),
    )
    .catch(() => undefined);
  queues[queue] = checksum;
  return checksum;
}

/** Nothing for bytes that the browser holds itself. */
function asOpened(source: FileSource): AsOpened | undefined {
  const { blob } = source;
  if (blob instanceof File && !opened.has(blob)) {
    const controller = new AbortController();
    readings.set(blob, controller);
    const checksum = readThrough(source, controller.signal).finally(() => readings.delete(blob));
    opened.set(blob, { samples: printOf(blob).catch(() => undefined), checksum });
  }
  return opened.get(blob);
}

/** Starts reading the files that are new, and stops for those that are no longer in use. */
export function watch(files: readonly FileSource[]): void {
  const inUse = new Set(files.map(({ blob }) => blob));
  for (const [blob, controller] of readings) if (!inUse.has(blob)) controller.abort();
  for (const source of files) asOpened(source);
}

/** `readAgain` gives the checksum of all of the file as it is now. From a change on, every read of the source fails. */
async function check(source: FileSource, readAgain?: () => Promise<string | undefined>): Promise<void> {
  const { blob } = source;
  const before = asOpened(source);
  if (!before) return;
  let hasChanged = (await before.samples) !== (await printOf(blob).catch(() => undefined));
  const checksum = hasChanged || !readAgain ? undefined : await before.checksum;
  if (checksum) hasChanged = ((await readAgain?.()) ?? checksum) !== checksum;
  if (!hasChanged || source.blob !== blob) return;
  Object.assign(source, { blob: new Blob(), hasChanged });
  sourcesMoved();
  dropPages();
}

/** A quick look: at all of a small file that has been read through, and at samples of any other. */
export async function findChanges(files: readonly FileSource[]): Promise<void> {
  for (const source of files) {
    const isQuick = source.size <= MAX_COPIED && opened.has(source.blob) && !readings.has(source.blob);
    await check(source, isQuick ? () => readThrough(source) : undefined);
  }
}

/** Throws unless every file that `tree` reads is still as it was opened. Ask after reading it, and before handing it on. */
export async function confirmUnchanged(tree: Tree, call: Call, { signal, step }: TaskControl): Promise<void> {
  const cancelled = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason)),
  );
  cancelled.catch(() => {});
  for (const source of await inSlices(filesOf(tree))) {
    const progress = step(`Checking that ${source.name} has not changed`);
    await Promise.race([
      check(source, () => checksumOf(source.blob, source.name, call, progress)),
      cancelled,
    ]);
    if (source.hasChanged) throw new Error(unreadableMessage(source));
  }
}
