import { Aligner, MAX_SHIFTS } from '../analysis/compare/align';
import { BytePairs, type FieldChange, type Finding } from '../analysis/compare/byte-pairs';
import { FieldComparer, MAX_FOLLOWED } from '../analysis/compare/fields';
import type { Stretch } from '../analysis/compare/stretches';
import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { dataBlocks } from '../io/data-blocks';
import { ignoreProgress, type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { InputError } from '../values/input-error';
import { formatCount } from '../values/quantity';
import { type Placement, rootOf } from './layout-queries';

/** The page lists no more. */
export const MAX_LISTED_CHANGES = 10_000;

export interface FieldComparison {
  /** It must be walked without a pause in the screen's worker, which shares the layouts' nodes. */
  findings: Iterable<Finding>;
  /** What could not be compared as fields, once the findings have been walked. */
  remarks(names: readonly [string, string]): string[];
}

async function shiftsOf(
  a: Tree,
  b: Tree,
  progress?: Progress,
): Promise<{ shifts: Stretch[]; isWhole: boolean }> {
  if (a?.missing || b?.missing)
    throw new InputError('Documents with gaps cannot be aligned. Compare them by address, or fill the gaps.');
  const aligner = new Aligner(
    { blocks: dataBlocks(a, progress), length: lengthOf(a) },
    { blocks: dataBlocks(b, progress && ignoreProgress), length: lengthOf(b) },
  );
  const shifts: Stretch[] = [];
  for await (const stretch of aligner.stretches()) if (stretch.only) shifts.push(stretch);
  return { shifts, isWhole: aligner.lostAt === undefined && aligner.shifts < MAX_SHIFTS };
}

/** The layout lies on `a`, and on the bytes of `b` that stand against those. `shift` is as `compare` takes it. */
export async function compareByLayout(
  a: Tree,
  b: Tree,
  shift: number | undefined,
  placement: Placement,
  progress?: Progress,
): Promise<FieldComparison> {
  const { shifts, isWhole } =
    shift === undefined ? await shiftsOf(a, b, progress) : { shifts: [], isWhole: true };
  const movedTo = (offset: number): number =>
    shifts
      .filter((each) => each.a < offset)
      .reduce(
        (sum, each) => sum + (each.only === 'b' ? each.length : -Math.min(each.length, offset - each.a)),
        offset + (shift ?? 0),
      );
  const start = movedTo(placement.start);
  if (start < 0 || start > lengthOf(b))
    throw new InputError(
      'The second document has no bytes where the layout starts, so its fields cannot be read.',
    );
  const length =
    placement.length === undefined ? undefined : movedTo(placement.start + placement.length) - start;
  const comparer = new FieldComparer(
    new BytePairs(readerOf(a), readerOf(b), shift === undefined ? shifts : undefined),
    rootOf(a, placement, Number.POSITIVE_INFINITY),
    rootOf(b, { ...placement, start, length }, Number.POSITIVE_INFINITY),
  );
  const advance = progress && throttled(progress);
  function* findings(): Generator<Finding> {
    for (const found of comparer.findings({ a: Math.max(0, -(shift ?? 0)), b: Math.max(0, shift ?? 0) })) {
      if (typeof found === 'number') advance?.(found / lengthOf(a));
      yield found;
    }
  }
  function remarks([ours, theirs]: readonly [string, string]): string[] {
    const { fault, followed } = comparer;
    return [
      fault &&
        `The layout does not fit ${fault.side === 'a' ? ours : theirs}. ${fault.message} What it could not read is compared as bytes.`,
      followed > MAX_FOLLOWED &&
        `After ${formatCount(MAX_FOLLOWED)} fields that offsets lead to, the others are compared as bytes.`,
      !isWhole && 'A part could not be aligned, so records there are paired by their numbers.',
    ].filter((remark) => typeof remark === 'string');
  }
  return { findings: findings(), remarks };
}

export interface FieldChanges {
  changes: FieldChange[];
  hasMore: boolean;
  remarks: string[];
}

export async function fieldChanges(
  a: Tree,
  b: Tree,
  shift: number | undefined,
  placement: Placement,
  names: readonly [string, string],
  progress?: Progress,
): Promise<FieldChanges> {
  const { findings, remarks } = await compareByLayout(a, b, shift, placement, progress);
  const changes: FieldChange[] = [];
  for (const found of findings)
    if (typeof found !== 'number' && changes.push(found) > MAX_LISTED_CHANGES) break;
  return {
    changes: changes.slice(0, MAX_LISTED_CHANGES),
    hasMore: changes.length > MAX_LISTED_CHANGES,
    remarks: remarks(names),
  };
}
