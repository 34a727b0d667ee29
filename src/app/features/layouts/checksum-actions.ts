// Checking and mending the fields that a layout marks as checksums.
import type { Edit } from '../../../engine/document/history';
import type { Tree } from '../../../engine/document/piece';
import type { TempPath } from '../../../engine/io/host';
import type { Progress } from '../../../engine/io/progress';
import type { Placement } from '../../../engine/jobs/layout-queries';
import {
  describeMending,
  describeUnchecked,
  editOf,
  MisfitError,
  mendAll,
  type Patch,
} from '../../../engine/jobs/mending';
import type { ChecksumState } from '../../../engine/layout/checksum-field';
import type { Path } from '../../../engine/layout/survey';
import { ask, type Call, withWorker } from '../../../hosts/browser/client';
import { newTempPath, removeTemp } from '../../../hosts/browser/temp-files';
import { addressIn, edit } from '../../workspace/editing';
import { guarded, notify, untilNextChange } from '../../workspace/notices';
import { useScreen } from '../../workspace/screen';
import { type Tab, treeOf } from '../../workspace/tab';
import { runTask } from '../../workspace/tasks';
import { tabById, untilClosed } from '../../workspace/workspace';
import { overlayOf } from './overlay';
import { placementOf } from './overlays';

export type CheckedField = ChecksumState & { patch?: Patch; padding?: string };

/** Typing should not start a read of the whole range at each key. */
const SETTLE_MS = 300;

/** Long ranges are read one at a time, and once for each state of the document. */
let queue: Promise<unknown> = Promise.resolve();
const results = new WeakMap<NonNullable<Tree>, Map<string, CheckedField>>();

function inTask<T>(
  label: string,
  stop: AbortSignal,
  work: (call: Call, progress: Progress) => Promise<T>,
): Promise<T> {
  stop.throwIfAborted();
  return runTask(label, ({ signal, step }) =>
    withWorker(AbortSignal.any([signal, stop]), (call) => work(call, step(label))),
  );
}

export async function checkLongField(
  tree: Tree,
  placement: Placement,
  path: Path,
  stop: AbortSignal,
): Promise<CheckedField> {
  const key = JSON.stringify([placement, path]);
  const known = (tree && results.get(tree)) ?? new Map<string, CheckedField>();
  if (tree) results.set(tree, known);
  const earlier = known.get(key);
  if (earlier) return earlier;
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  const turn = queue.then(() =>
    inTask('Checking a checksum', stop, (call, progress) =>
      call('checkChecksumField', tree, placement, path, progress),
    ),
  );
  queue = turn.catch(() => {});
  const result = await turn;
  known.set(key, result);
  return result;
}

/** `tab` is as it was when the mending was asked for. */
function apply(tab: Tab, label: string, edits: Edit[]): void {
  const now = tabById(tab.id);
  if (!now || treeOf(now) !== treeOf(tab))
    throw new Error('The document was edited before this finished, so no checksum was mended. Try again.');
  edit(now, label, edits);
}

export async function mendField(
  tab: Tab,
  placement: Placement,
  path: Path,
  name: string,
  isLong: boolean,
): Promise<void> {
  const tree = treeOf(tab);
  const { is, text, patch, padding } = await (isLong
    ? checkLongField(tree, placement, path, untilClosed(tab.id))
    : ask('checkChecksumField', tree, placement, path));
  if (!patch) {
    notify(is === 'wrong' ? 'This checksum lies in processed data, so it cannot be mended.' : text, 'hint');
    return;
  }
  apply(tab, `Mend ${name}`, [editOf(patch)]);
  const run = (): void => {
    const now = tabById(tab.id);
    if (now) guarded(() => mendChecksums(now));
  };
  notify(`Mended ${name} at ${addressIn(tab, patch.start)}`, 'done', [{ label: 'Mend all checksums', run }]);
  if (padding) notify(padding, 'error', [], untilNextChange());
}

export async function mendChecksums(tab: Tab, anyway = false): Promise<void> {
  const overlay = overlayOf(tab);
  // An open table repeats the layout, unless it shows an array within it.
  const repeats = overlay?.repeats || (useScreen.getState().bottom === 'records' && !overlay?.table);
  const placement = placementOf(overlay && { ...overlay, repeats });
  if (!placement) return;
  const original = treeOf(tab);
  const temps: TempPath[] = [];
  try {
    const result = await inTask('Mending checksums', untilClosed(tab.id), (call, progress) =>
      mendAll(
        original,
        (tree) => {
          const temp = newTempPath();
          temps.push(temp);
          return call('mendingRound', tree, original, placement, temp, progress);
        },
        { anyway, howToInsist: 'If the layout is right, mend them anyway.' },
      ),
    );
    if (result.edits.length) apply(tab, 'Mend all checksums', result.edits);
    const unchecked = describeUnchecked(result);
    if (unchecked) notify(`${describeMending(result)}. ${unchecked}`, 'error');
    else notify(describeMending(result));
    if (result.warning) notify(result.warning, 'error', [], untilNextChange());
  } catch (error) {
    for (const temp of temps) void removeTemp(temp);
    if (!(error instanceof MisfitError)) throw error;
    const run = (): void => {
      const now = tabById(tab.id);
      if (now) guarded(() => mendChecksums(now, true));
    };
    notify(error.message, 'error', [{ label: 'Mend anyway', run }], untilNextChange('mending'));
  }
}
