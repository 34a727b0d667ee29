// Aligning where there are no landmarks, as among exact repeats: at each difference, skip to the longest match.
import { agreeing, CHANGE_COST, costInStep, SHIFT_COST, type Shift, singleShift } from './plan';

const SHORTEST_MATCH = 8;
const LONGEST_MATCH = 1 << 20;
/** A skip that the lengths do not call for is sought at least this far. */
const TURN = 4096;
/** Searching in vain may read the bytes once, and this many of them several times. */
const SPARE_BYTES = 1 << 14;
const SPARE_READS = 16;

interface Match {
  skip: number;
  length: number;
}

let borders = new Int32Array(256);

/** The longest start of `pattern` in `text`, after skipping 1 to `most` bytes. This is Knuth, Morris and Pratt's search. */
function longestMatch(text: Uint8Array, pattern: Uint8Array, most: number): Match {
  const longest = Math.min(pattern.length, LONGEST_MATCH);
  if (borders.length <= longest) borders = new Int32Array(Math.min(2 * longest, LONGEST_MATCH) + 1);
  let skip = 0;
  let length = 0;
  let matched = 0;
  for (let at = 1; at < text.length && at - matched <= most && length < longest; at++) {
    while (matched > 0 && text[at] !== pattern[matched]) matched = borders[matched] as number;
    if (text[at] === pattern[matched]) matched++;
    if (matched <= length || at + 1 - matched > most) continue;
    // The table is made only as far as a match has come.
    let border = borders[length] as number;
    while (border > 0 && pattern[length] !== pattern[border]) border = borders[border] as number;
    borders[matched] = length > 0 && pattern[length] === pattern[border] ? border + 1 : 0;
    length = matched;
    skip = at + 1 - matched;
  }
  return { skip, length };
}

/** `owed` is how many bytes more than the other side `text` has left. */
function bestSkip(text: Uint8Array, pattern: Uint8Array, owed: number, most: number): Match {
  const found = longestMatch(text, pattern, most);
  const settles = owed > 0 && agreeing(text, owed, pattern, 0, found.length) === found.length;
  return settles ? { skip: owed, length: found.length } : found;
}

function isWorthIt(text: Uint8Array, pattern: Uint8Array, owed: number, { skip, length }: Match): boolean {
  if (skip === owed) return true;
  if (skip < owed) return costInStep(text, 0, pattern, 0, length, SHIFT_COST) > SHIFT_COST;
  // Any skip matches among zeros. So one that must be made up for later has to mend bytes beyond those that it skips.
  const enough = 1.5 * CHANGE_COST;
  if (costInStep(text, skip, pattern, skip, length - skip, enough) > enough) return true;
  // Or else it must be foreign to the records around it.
  const isFilling = agreeing(pattern, 0, pattern, 1, length) >= length - 1;
  return !isFilling && costInStep(text, 0, pattern, 0, skip, skip + 2 * SHIFT_COST) > skip + 2 * SHIFT_COST;
}

export interface Skipping {
  /** How many bytes more the first has, here and in what follows. */
  surplus: number;
  /** It may skip on either side, and not only on the longer. */
  mayTurn: boolean;
  endTogether: boolean;
}

export function planBySkipping(a: Uint8Array, b: Uint8Array, how: Skipping): Shift[] {
  const plan: Shift[] = [];
  const size = Math.max(a.length, b.length);
  let allowance = size + SPARE_READS * Math.min(size, SPARE_BYTES);
  let i = 0;
  let j = 0;
  let settled = { i, j };
  while (allowance > 0) {
    const same = agreeing(a, i, b, j);
    i += same;
    j += same;
    if (i >= a.length || j >= b.length) break;
    let best = { extra: 0, length: 0 };
    for (const sign of [1, -1]) {
      const text = sign > 0 ? a.subarray(i) : b.subarray(j);
      const pattern = sign > 0 ? b.subarray(j) : a.subarray(i);
      const owed = sign * (how.surplus - (i - j));
      let most = Math.min(text.length, how.mayTurn ? Math.max(owed, TURN, allowance >> 2) : owed);
      // The longest match may lie past several edits, and then a nearer one is sought.
      while (most > 0) {
        const match = bestSkip(text, pattern, owed, most);
        allowance -= most + match.length;
        if (match.length < Math.min(SHORTEST_MATCH, pattern.length)) break;
        const isBetter = match.length > best.length || (match.length === best.length && match.skip <= owed);
        if (!isBetter) break;
        most = match.skip >> 1;
        if (!isWorthIt(text, pattern, owed, match)) continue;
        best = { extra: sign * match.skip, length: match.length };
        break;
      }
    }
    if (best.extra) {
      plan.push({ a: i, extra: best.extra });
      i += Math.max(0, best.extra);
      j += Math.max(0, -best.extra);
      settled = { i, j };
      allowance += SPARE_READS * best.length;
    } else {
      for (; i < a.length && j < b.length && a[i] !== b[j]; j++) i++;
    }
  }
  return how.endTogether ? [...plan, ...singleShift(a, settled.i, b, settled.j)] : plan;
}
