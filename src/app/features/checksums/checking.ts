// Checksums of a document. They are kept, so that asking for one more computes only that one.
import { create } from 'zustand';
import {
  checksumSize,
  crcNamed,
  HASHES,
  SUMS,
  USUAL_CHECKSUMS,
} from '../../../engine/analysis/checksums/names';
import { flatten } from '../../../engine/document/image';
import { literal, type Tree } from '../../../engine/document/piece';
import { lengthOf, slice } from '../../../engine/document/tree';
import { messageOf } from '../../../engine/values/input-error';
import { isAbort } from '../../workspace/notices';
import { runScan } from '../../workspace/scanning';
import { sizeOf, type Tab, treeOf } from '../../workspace/tab';
import { untilClosed } from '../../workspace/workspace';
import { overlayOf } from '../layouts/overlay';

export const GAP_RULES = ['left out', 'filled with FF', 'filled with 00'] as const;

/** Some bytes, and what is known of them. */
export interface Subject {
  tree: Tree;
  /** How many of them are gaps in the document. */
  missing: number;
  values: Map<string, string>;
}

interface Checking {
  names: readonly string[];
  gaps: (typeof GAP_RULES)[number];
  expected: string;
  /** The bytes whose own checksum was asked for. A new object asks again. */
  packet?: { subject: Subject };
  job?: { subject: Subject; names: readonly string[]; controller: AbortController; error?: string };
}

export const useChecking = create<Checking>(() => ({
  names: USUAL_CHECKSUMS,
  gaps: 'left out',
  expected: '',
}));

const NOTHING = {};
const subjects = new WeakMap<object, Map<string, Subject>>();

export function subjectOf(tab: Tab, gaps: Checking['gaps']): Subject {
  const [tree, range] = [treeOf(tab), tab.checkRange ?? { start: 0, end: sizeOf(tab) }];
  const known = subjects.get(tree ?? NOTHING) ?? new Map<string, Subject>();
  const key = `${range.start} ${range.end} ${gaps}`;
  const part = slice(tree, range.start, range.end);
  const subject = known.get(key) ?? {
    tree:
      gaps === 'left out'
        ? part
        : flatten(tree, range, literal(Uint8Array.of(gaps === 'filled with FF' ? 255 : 0))),
    missing: part?.missing ?? 0,
    values: new Map(),
  };
  subjects.set(tree ?? NOTHING, known.set(key, subject));
  return subject;
}

export const sizeOfSubject = ({ tree }: Subject): number => lengthOf(tree) - (tree?.missing ?? 0);

/** Computes those that are missing, in one read, in place of any earlier job. It goes on when the panel is closed. */
export function computeChecksums(tabId: number, subject: Subject, wanted: readonly string[]): void {
  const names = wanted.filter((name) => !subject.values.has(name));
  const { job: old } = useChecking.getState();
  if (old?.subject === subject && !old.error && old.names.join() === names.join()) return;
  old?.controller.abort();
  const job = names.length ? { subject, names, controller: new AbortController() } : undefined;
  useChecking.setState({ job });
  if (!job) return;
  const end = (error?: string): void =>
    useChecking.setState((state) => ({
      job: state.job === job ? (error ? { ...job, error } : undefined) : state.job,
    }));
  runScan(
    {
      label: 'Hashing',
      size: sizeOfSubject(subject),
      run: (call, progress) => call('checksums', subject.tree, names, progress),
    },
    AbortSignal.any([job.controller.signal, untilClosed(tabId)]),
  ).then(
    ({ values }) => {
      for (const [name, value] of Object.entries(values)) subject.values.set(name, value);
      end();
    },
    (error) => end(isAbort(error) ? 'Cancelled.' : messageOf(error)),
  );
}

type PlainOrder = 'little' | 'big';

/** The byte order to write a checksum in, and why: the document's where that is known, else the algorithm's usual one. */
export function orderForChecksum(tab: Tab, name: string): { order: PlainOrder; reason: string } {
  const because = (order: PlainOrder, why: string) => ({
    order,
    reason: `${order === 'big' ? 'Big' : 'Little'}-endian, ${why}.`,
  });
  if (name in HASHES && checksumSize(name) > 8)
    return { order: 'big', reason: 'A hash is written in the order in which it is shown.' };
  // These sums come out right only in the order of their words.
  if (/ words$|^Internet/.test(name))
    return because(name.includes('little') ? 'little' : 'big', 'to match the words that are summed');
  const layoutOrder = overlayOf(tab)?.about?.order;
  if (layoutOrder) return because(layoutOrder, 'to match the layout');
  const { view, array } = tab;
  if (view.little || view.group > 1) return because(view.little ? 'little' : 'big', 'to match the hex view');
  if (array && !/^[ui]8$/.test(array.type) && (array.order === 'little' || array.order === 'big'))
    return because(array.order, 'to match the Numbers panel');
  const isReflected = !(name in HASHES) && !(name in SUMS) && crcNamed(name).refout;
  return because(
    isReflected ? 'little' : 'big',
    'as is usual for this algorithm. The document’s byte order is not known',
  );
}
