// Checking and mending the checksum fields of a layout, over ranges of any size.
import { reusedDigester } from '../analysis/checksums/checksums';
import type { Digester } from '../analysis/checksums/digester';
import type { Range, Tree } from '../document/piece';
import { windowed } from '../document/reader';
import { gapsOf, lengthOf, slice } from '../document/tree';
import { spoolWhole, type TempPath } from '../io/host';
import { ignoreProgress, type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { scan } from '../io/scan';
import { Doubts, remarkOnPadding } from '../layout/checksum-doubts';
import {
  bytesHolding,
  type ChecksumState,
  coveredRanges,
  digestOf,
  holds,
  MAX_QUICK_CHECKSUM,
  stateOf,
  totalOf,
  withoutField,
} from '../layout/checksum-field';
import { checksumFields, hasChecksums } from '../layout/checksum-walk';
import { FieldError, type FieldNode } from '../layout/field-node';
import type { Checksum } from '../layout/model';
import { pathName } from '../layout/nodes';
import { follow } from '../layout/route';
import { type Path, tolerate } from '../layout/survey';
import { ByteList } from '../values/byte-list';
import { InputError } from '../values/input-error';
import { formatCount, plural } from '../values/quantity';
import { layoutOf, type Placement, rootOf, withRoot } from './layout-queries';
import type { MendingRound, Patch } from './mending';

/** More patches than this are written to a file, and not held. */
const MAX_PATCHES = 4096;
const MAX_REMARKS = 5;
const CHUNK = 1 << 20;

interface Summed {
  node: FieldNode;
  checksum: Checksum;
  ranges: Range[];
  digest: Uint8Array;
}

const isStoredPlainly = ({ stream }: FieldNode): boolean => !stream.store && !stream.packedIn;
const named = (node: FieldNode, text: string): string => `${pathName(node) || 'The layout'}: ${text}`;

async function digestIn(
  tree: Tree,
  node: FieldNode,
  ranges: Range[],
  digester: Digester,
  progress: Progress,
): Promise<Uint8Array> {
  const total = totalOf(ranges);
  if (total <= MAX_QUICK_CHECKSUM || !isStoredPlainly(node)) return digestOf(node, ranges, digester);
  let done = 0;
  for (const { start, end } of ranges) {
    let at = start;
    for await (const block of scan(slice(tree, start, end), true)) {
      digester.update(withoutField(node, block, at));
      at += block.length;
      done += block.length;
      progress(done / total);
    }
  }
  return digester.digest();
}

async function* sumAll(
  tree: Tree,
  placement: Placement,
  progress: Progress,
): AsyncGenerator<Summed | FieldError> {
  const report = throttled(progress);
  const root = rootOf(tree, placement, Number.POSITIVE_INFINITY);
  const digesters = new Map<string, () => Digester>();
  const shareOf = (offset: number): number =>
    Math.min(1, Math.max(0, offset - root.start) / (lengthOf(tree) - root.start));
  for (const node of checksumFields(root, report)) {
    if (node instanceof FieldError) {
      yield node;
      continue;
    }
    const checksum = node.field.checksum as Checksum;
    const { value: ranges = [], fault } = tolerate(() => coveredRanges(node, checksum));
    if (fault) {
      yield fault;
      continue;
    }
    const start = digesters.get(checksum.algorithm) ?? (await reusedDigester(checksum.algorithm));
    digesters.set(checksum.algorithm, start);
    const from = ranges[0]?.start ?? node.start;
    report(shareOf(from));
    const digest = await digestIn(tree, node, ranges, start(), (done) =>
      report(shareOf(from + done * totalOf(ranges))),
    );
    yield { node, checksum, ranges, digest };
  }
}

function patchOf({ node, digest }: Summed): Patch | undefined {
  const bytes = bytesHolding(node, digest);
  if (holds(node, bytes)) return undefined;
  if (!isStoredPlainly(node))
    throw new InputError(named(node, 'This checksum lies in processed data, so it cannot be mended.'));
  return { start: node.start, bytes };
}

/** One field, with what mends it if it is wrong and can be written. */
export async function checkChecksumField(
  tree: Tree,
  placement: Placement,
  path: Path,
  progress: Progress = ignoreProgress,
): Promise<ChecksumState & { patch?: Patch; padding?: string }> {
  try {
    const { node, checksum, ranges } = await withRoot(tree, placement, (root) => {
      const node = follow(root, path);
      const checksum = node?.field.checksum;
      if (!node || !checksum) throw new InputError('This field is no longer there.');
      return { node, checksum, ranges: coveredRanges(node, checksum) };
    });
    const start = await reusedDigester(checksum.algorithm);
    const digest = await digestIn(tree, node, ranges, start(), throttled(progress));
    const patch = isStoredPlainly(node) ? patchOf({ node, checksum, ranges, digest }) : undefined;
    const padding = patch && (await withRoot(tree, placement, () => remarkOnPadding(node, ranges)));
    return { ...stateOf(node, checksum, ranges, digest), patch, padding };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { is: 'unknown', text: `Not checked. ${error.message}` };
  }
}

/** The first few that are wrong, a count of the others, and the first reason why some were not checked. */
export async function remarksOnChecksums(
  tree: Tree,
  placement: Placement,
  progress: Progress = ignoreProgress,
): Promise<string[]> {
  const remarks: string[] = [];
  let wrong = 0;
  let unchecked: string | undefined;
  if (!hasChecksums(layoutOf(placement.source).root)) return [];
  for await (const each of sumAll(tree, placement, progress)) {
    if (each instanceof FieldError)
      unchecked ??= named(each.node, `A checksum was not checked. ${each.message}`);
    else if (!holds(each.node, bytesHolding(each.node, each.digest)) && ++wrong <= MAX_REMARKS)
      remarks.push(named(each.node, stateOf(each.node, each.checksum, each.ranges, each.digest).text));
  }
  if (wrong > MAX_REMARKS) remarks.push(`${plural(wrong, 'checksum')} are wrong in all.`);
  return unchecked ? [...remarks, unchecked] : remarks;
}

const byStart = (a: Patch, b: Patch): number => a.start - b.start;

async function nextBatch(patches: AsyncIterator<Patch>): Promise<Patch[]> {
  const batch: Patch[] = [];
  while (batch.length < MAX_PATCHES) {
    const next = await patches.next();
    if (next.done) break;
    batch.push(next.value);
  }
  return batch.sort(byStart);
}

/** The bytes from the first patch to the last. One that lies before what has been written waits for the next round. */
async function* patched(
  tree: Tree,
  first: Patch[],
  patches: AsyncIterator<Patch>,
): AsyncGenerator<Uint8Array> {
  const reader = windowed(readerOf(tree));
  const out = new ByteList();
  let at = first[0]?.start ?? 0;
  for (let batch = first; batch.length; batch = await nextBatch(patches)) {
    for (const { start, bytes } of batch) {
      if (start < at) continue;
      if (tree?.missing && gapsOf(tree, at, start).length)
        throw new InputError(
          `More than ${formatCount(MAX_PATCHES)} checksums are wrong, with gaps between them. Fill the gaps first.`,
        );
      do {
        const length = Math.min(CHUNK, start - at);
        out.append(reader.read(at, length));
        at += length;
        if (out.length < CHUNK) continue;
        yield out.view();
        out.length = 0;
      } while (at < start);
      out.append(bytes);
      at += bytes.length;
    }
  }
  yield out.view();
}

/** What makes each checksum right for the bytes as they are now. `original` is what `mending.ts` began with. */
export async function mendingRound(
  tree: Tree,
  original: Tree,
  placement: Placement,
  temp: TempPath,
  progress: Progress,
): Promise<MendingRound> {
  if (!hasChecksums(layoutOf(placement.source).root))
    throw new InputError(
      'This layout marks no field as a checksum. Mark one, as in uint16_t crc [[checksum("CRC-16/MODBUS")]];',
    );
  const before = windowed(readerOf(original));
  const tally: MendingRound['tally'] = { checked: 0, mended: 0 };
  const doubts = new Doubts();
  const findings = () => ({
    tally,
    padding: doubts.padding,
    misfit: doubts.misfit(rootOf(tree, placement, Number.POSITIVE_INFINITY)),
  });
  async function* findPatches(): AsyncGenerator<Patch> {
    for await (const each of sumAll(tree, placement, progress)) {
      if (each instanceof FieldError) {
        tally.unchecked ??= named(each.node, each.message);
        continue;
      }
      const { node } = each;
      const patch = patchOf(each);
      tally.checked++;
      doubts.add(node, each.ranges, patch !== undefined);
      if (patch) yield patch;
      else if (isStoredPlainly(node) && !holds(node, before.read(node.start, node.size))) tally.mended++;
    }
  }
  const patches = findPatches();
  const first = await nextBatch(patches);
  if (first.length < MAX_PATCHES) return { ...findings(), patches: first };
  const blob = await spoolWhole(patched(tree, first, patches), temp);
  return { ...findings(), patches: [], rewritten: { start: first[0]?.start ?? 0, blob } };
}
