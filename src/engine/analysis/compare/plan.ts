// A plan says where two runs of bytes fall out of step. The cheapest plan is the one with the fewest differences.

/** At the offset `a` of the first run, that has `extra` bytes more than the second, or fewer if it is negative. */
export interface Shift {
  a: number;
  extra: number;
}

/** What a difference costs, where each byte that differs costs 1 more. */
export const CHANGE_COST = 16;
/** A little dearer, so that a few changed bytes among zeros are not taken for an insertion. */
export const SHIFT_COST = 20;

const FIRST_BYTES = 32;

/** How many bytes are equal from `i` and `j` on. */
export function agreeing(a: Uint8Array, i: number, b: Uint8Array, j: number, limit = a.length): number {
  const most = Math.min(limit, a.length - i, b.length - j);
  let n = 0;
  while (n < most && n < FIRST_BYTES && a[i + n] === b[j + n]) n++;
  if (n < FIRST_BYTES) return n;
  const ours = new DataView(a.buffer, a.byteOffset + i, most);
  const theirs = new DataView(b.buffer, b.byteOffset + j, most);
  while (n + 4 <= most && ours.getInt32(n, true) === theirs.getInt32(n, true)) n += 4;
  while (n < most && a[i + n] === b[j + n]) n++;
  return n;
}

/** How many bytes are equal just before `i` and `j`. */
export function agreeingBefore(a: Uint8Array, i: number, b: Uint8Array, j: number, limit: number): number {
  const most = Math.min(limit, i, j);
  let n = 0;
  while (n < most && a[i - n - 1] === b[j - n - 1]) n++;
  return n;
}

/** The cost of pairing `length` bytes from `i` and `j` on. Counting stops once it is above `enough`. */
export function costInStep(
  a: Uint8Array,
  i: number,
  b: Uint8Array,
  j: number,
  length: number,
  enough = Number.POSITIVE_INFINITY,
): number {
  const most = Math.min(length, a.length - i, b.length - j);
  let cost = 0;
  let wasEqual = true;
  for (let n = 0; n < most && cost <= enough; n++) {
    const isEqual = a[i + n] === b[j + n];
    if (!isEqual) cost += wasEqual ? CHANGE_COST + 1 : 1;
    wasEqual = isEqual;
  }
  return cost;
}

/** `surplus` is how many bytes more the first has in all. A plan that leaves some of that owes one more shift. */
export function costOf(a: Uint8Array, b: Uint8Array, plan: readonly Shift[], surplus: number): number {
  let i = 0;
  let j = 0;
  let cost = 0;
  for (const shift of plan) {
    cost += costInStep(a, i, b, j, shift.a - i) + SHIFT_COST;
    j += shift.a - i + Math.max(0, -shift.extra);
    i = shift.a + Math.max(0, shift.extra);
  }
  return cost + costInStep(a, i, b, j, a.length) + (i - j === surplus ? 0 : SHIFT_COST);
}

/** The cheapest plan from `i` and `j` on that has no more than the one shift which the lengths call for. */
export function singleShift(a: Uint8Array, i: number, b: Uint8Array, j: number): Shift[] {
  const extra = a.length - i - (b.length - j);
  if (extra === 0) return [];
  const paired = Math.min(a.length - i, b.length - j);
  const lateA = a.length - paired;
  const lateB = b.length - paired;
  // `balance` is what the first `n` pairs cost before the shift, less what they would cost after it.
  let balance = 0;
  let least = Number.POSITIVE_INFINITY;
  let best = 0;
  let wasUnlike = false;
  let wasUnlikeLate = false;
  for (let n = 0; n <= paired; n++) {
    const isUnlike = a[i + n] !== b[j + n];
    const isUnlikeLate = a[lateA + n] !== b[lateB + n];
    const cost = balance + (isUnlikeLate && wasUnlikeLate ? CHANGE_COST : 0);
    if (cost <= least) {
      least = cost;
      best = n;
    }
    if (isUnlike) balance += wasUnlike ? 1 : CHANGE_COST + 1;
    if (isUnlikeLate) balance -= wasUnlikeLate ? 1 : CHANGE_COST + 1;
    wasUnlike = isUnlike;
    wasUnlikeLate = isUnlikeLate;
  }
  return [{ a: i + best, extra }];
}
