// Choosing among the plans for two runs of bytes.
import { type Landmark, landmarksOf } from './landmarks';
import { agreeing, agreeingBefore, costInStep, costOf, SHIFT_COST, type Shift, singleShift } from './plan';
import { planBySkipping } from './skipping';

/** Between two landmarks, phrases are rarer and make new ones. That is tried this many times over. */
const MAX_DEPTH = 3;
/** After this many gaps in a row that were only changed in place, the next is searched only if most of it differs. */
const PATIENCE = 8;

/** The first of the cheapest. A plan is not even made once two shifts could not beat the best so far. */
function cheapest(a: Uint8Array, b: Uint8Array, surplus: number, plans: (() => Shift[] | false)[]): Shift[] {
  let best: Shift[] = [];
  let least = Number.POSITIVE_INFINITY;
  for (const make of plans) {
    const plan = make();
    if (!plan || (plan.length === 0 && Number.isFinite(least))) continue;
    const cost = costOf(a, b, plan, surplus);
    if (cost < least) {
      best = plan;
      least = cost;
    }
    if (least <= 2 * SHIFT_COST && (best.length > 0 || surplus === 0)) break;
  }
  return best;
}

/** The plan up to the last landmark. */
export function planThrough(a: Uint8Array, b: Uint8Array, chain: readonly Landmark[], depth = 0): Shift[] {
  const plan: Shift[] = [];
  let from: Landmark = { a: 0, b: 0 };
  let inVain = 0;
  for (const to of chain) {
    const length = to.a - from.a;
    const isInStep = length === to.b - from.b;
    if (isInStep && agreeing(a, from.a, b, from.b, length) === length) {
      inVain = 0;
    } else if (
      !isInStep ||
      inVain < PATIENCE ||
      costInStep(a, from.a, b, from.b, length) > length + SHIFT_COST
    ) {
      const shifts = planWhole(a.subarray(from.a, to.a), b.subarray(from.b, to.b), depth + 1);
      for (const shift of shifts) plan.push({ a: from.a + shift.a, extra: shift.extra });
      inVain = shifts.length ? 0 : inVain + 1;
    }
    from = to;
  }
  return plan;
}

/** For two runs that start together and end together. */
export function planWhole(first: Uint8Array, second: Uint8Array, depth = 0): Shift[] {
  const head = agreeing(first, 0, second, 0);
  const paired = Math.min(first.length, second.length);
  const tail = agreeingBefore(first, first.length, second, second.length, paired - head);
  const a = first.subarray(head, first.length - tail);
  const b = second.subarray(head, second.length - tail);
  const surplus = a.length - b.length;
  function byLandmarks(): Shift[] | false {
    const { chain } = landmarksOf(a, b, true);
    return chain.length > 0 && planThrough(a, b, [...chain, { a: a.length, b: b.length }], depth);
  }
  // Among repeats, an edit within the equal tail may be what makes up for an earlier one.
  const restA = first.subarray(head);
  const restB = second.subarray(head);
  return cheapest(restA, restB, surplus, [
    () => singleShift(a, 0, b, 0),
    () => depth <= MAX_DEPTH && byLandmarks(),
    () => surplus !== 0 && planBySkipping(a, b, { surplus, mayTurn: false, endTogether: true }),
    () => planBySkipping(restA, restB, { surplus, mayTurn: true, endTogether: true }),
  ]).map((shift) => ({ a: head + shift.a, extra: shift.extra }));
}

/** For the starts of two runs that have no landmarks, where the first is longer by `surplus` in all. */
export const planStart = (a: Uint8Array, b: Uint8Array, surplus: number): Shift[] =>
  cheapest(a, b, surplus, [
    () => [],
    () => surplus !== 0 && planBySkipping(a, b, { surplus, mayTurn: false, endTogether: false }),
    () => planBySkipping(a, b, { surplus, mayTurn: true, endTogether: false }),
  ]);
