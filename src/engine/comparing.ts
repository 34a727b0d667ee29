// What the library's documents give when they are compared.
import type { DifferenceCell } from './analysis/compare/differences';
import { fieldDifferenceOf } from './analysis/compare/field-rows';
import type { Difference, FieldDifference, Narrowing, NarrowOptions } from './api';
import { checkListOption, checkStringOption, refuseArgument } from './arguments';
import type { Tree } from './document/piece';
import { ignoreProgress } from './io/progress';
import { yieldToEvents } from './io/yielding';
import { compareByLayout } from './jobs/compare-fields';
import { compare, differenceRows } from './jobs/compare-jobs';
import { narrow } from './jobs/compare-narrowing';
import type { LayoutSource } from './layout/source';

type Warn = (message: string) => void;
type Switches = { aligned?: boolean; records?: boolean } | undefined;

/** Other work gets a turn this often. */
const TURN_MS = 20;

function checkOptions(options: unknown): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    refuseArgument('set of options', 'an object', options);
}

function isOn(options: Switches = {}, name: 'aligned' | 'records'): boolean {
  checkOptions(options);
  const { [name]: value = false } = options;
  if (typeof value !== 'boolean') refuseArgument(`option “${name}”`, 'true or false', value);
  return value;
}

export async function* differencesOf(
  a: Tree,
  b: Tree,
  options: Switches,
  warn: Warn,
): AsyncGenerator<Difference> {
  const parts: DifferenceCell[][] = [];
  const shift = isOn(options, 'aligned') ? undefined : 0;
  const { lostAt, hasTooManyShifts } = await compare(
    a,
    b,
    shift,
    ({ cells }) => parts.push(cells),
    ignoreProgress,
  );
  if (lostAt !== undefined) warn(`From offset ${lostAt} on, no alignment was found.`);
  if (hasTooManyShifts) warn('There are too many insertions and deletions to follow them all.');
  for (const cell of parts.flat())
    for (const row of differenceRows(a, b, [cell], { start: 0, end: Number.POSITIVE_INFINITY })) {
      const kind = row.only === 'a' ? 'only in A' : row.only === 'b' ? 'only in B' : 'changed';
      yield { kind, a: row.a, b: row.b, length: row.length };
    }
}

export async function* fieldDifferencesOf(
  a: Tree,
  b: Tree,
  source: LayoutSource,
  options: Switches,
  warn: Warn,
): AsyncGenerator<FieldDifference> {
  const placement = { source, start: 0, repeats: isOn(options, 'records') };
  const shift = isOn(options, 'aligned') ? undefined : 0;
  const { findings, remarks } = await compareByLayout(a, b, shift, placement, ignoreProgress);
  let due = performance.now() + TURN_MS;
  for (const found of findings) {
    if (typeof found !== 'number') yield fieldDifferenceOf(found);
    if (performance.now() < due) continue;
    await yieldToEvents();
    due = performance.now() + TURN_MS;
  }
  for (const remark of remarks(['A', 'B'])) warn(remark);
}

function textOfValue(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (!['number', 'bigint', 'string'].includes(typeof value))
    refuseArgument('item in “values”', 'a number, a string or null', value);
  return String(value);
}

const exact = (value: number | bigint): number | bigint =>
  typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;

export async function narrowingOf(trees: Tree[], options: NarrowOptions, warn: Warn): Promise<Narrowing> {
  checkOptions(options);
  const {
    steps = trees.slice(1).map(() => 'any'),
    values = trees.map(() => null),
    type,
    order,
    limit,
  } = options;
  if (!options.steps && !options.values) refuseArgument('option “steps” or “values”', 'an array', undefined);
  checkListOption('steps', steps);
  if (!Array.isArray(values)) refuseArgument('option “values”', 'an array', values);
  checkStringOption('type', type);
  checkStringOption('order', order);
  const query = { steps, values: Array.from(values, textOfValue), type, order, limit };
  const { counts, places, remark } = await narrow(query, ignoreProgress, ...trees);
  if (remark) warn(remark);
  return {
    counts,
    places: places.map((place) => ({
      offset: place.offset,
      type: place.type,
      order: place.order ?? null,
      values: place.values.map(exact),
    })),
  };
}
