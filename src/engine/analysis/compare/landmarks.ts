// A landmark is a short phrase that occurs just once on each side. What repeats, such as zeros, the constant part of a
// record or the prefix of a line, makes none, and so cannot pair the wrong records.
import { agreeing, agreeingBefore } from './plan';

/** Where the phrase ends on each side. */
export interface Landmark {
  a: number;
  b: number;
}

/** A phrase is this many runs of one byte, so that it reaches across the zeros of a sparse table. */
const PHRASE = 12;
/** Where there are few runs, a shorter phrase is rare enough. */
const SHORT_PHRASE = 5;
const FEW_RUNS = 512;
/** Phrases are sampled by their hash, and so alike on both sides: about this many, and at least one in so many. */
const SAMPLES = 4096;
const WIDEST_SPACING = 256;
/** One odd byte is in as many landmarks as a phrase has runs. That pays for one shift, but not for one there and back. */
const SHIFT_IN_PHRASES = 0.75;
const REPEATED = -1;

function countRuns(bytes: Uint8Array): number {
  let runs = 1;
  for (let i = 1; i < bytes.length; i++) if (bytes[i] !== bytes[i - 1]) runs++;
  return runs;
}

/** By the hash of each sampled phrase, where it ends. They are in that order. */
function phrasesIn(bytes: Uint8Array, phrase: number, spacing: number): Map<number, number> {
  const ends = new Map<number, number>();
  const highest = Math.floor(2 ** 30 / spacing);
  const factor = 0x01000193;
  let leaving = 1;
  for (let i = 0; i < phrase; i++) leaving = Math.imul(leaving, factor);
  const recent = new Int32Array(16);
  let hash = 0;
  let runs = 0;
  let runStart = 0;
  let lastRepeated = -1;
  for (let at = 1; at < bytes.length; at++) {
    const byte = bytes[at - 1] as number;
    if (bytes[at] === byte) continue;
    const run = ((at - runStart) << 8) | byte;
    hash = (Math.imul(hash, factor) + run - Math.imul(recent[(runs - phrase) & 15] as number, leaving)) | 0;
    recent[runs++ & 15] = run;
    runStart = at;
    const key = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> 2;
    if (key > highest || runs < phrase || key === lastRepeated) continue;
    if (ends.has(key)) lastRepeated = key;
    ends.set(key, key === lastRepeated ? REPEATED : at);
  }
  return ends;
}

interface Link extends Landmark {
  /** Its own weight at first, and then that of the heaviest chain that ends with it. */
  weight: number;
  before?: Link;
}

/** The heaviest chain that rises on both sides. `links` rise in `a`. */
function heaviestChain(links: Link[], shiftWeight: number, surplus: number | undefined): Landmark[] {
  const start: Link = { a: 0, b: 0, weight: 0 };
  const heavier = (x: Link, y: Link | undefined): Link => (y && y.weight > x.weight ? y : x);
  const ranks = new Map(links.toSorted((x, y) => x.b - y.b).map((link, i) => [link, i + 1]));
  // A Fenwick tree over the ranks in `b`, which gives the heaviest link below a rank.
  const below = new Array<Link | undefined>(links.length + 1).fill(undefined);
  const inStep = new Map([[0, start]]);
  let heaviest = start;
  for (const link of links) {
    const rank = ranks.get(link) as number;
    let other = start;
    for (let i = rank - 1; i > 0; i -= i & -i) other = heavier(other, below[i]);
    const same = inStep.get(link.a - link.b);
    const staysInStep = same && same.weight >= other.weight - shiftWeight;
    link.before = staysInStep ? same : other;
    link.weight += link.before.weight - (staysInStep ? 0 : shiftWeight);
    inStep.set(link.a - link.b, link);
    for (let i = rank; i < below.length; i += i & -i) below[i] = heavier(link, below[i]);
    heaviest = heavier(heaviest, link);
  }
  const atEnd = surplus === undefined ? undefined : inStep.get(surplus);
  const chain: Landmark[] = [];
  let link = atEnd && atEnd.weight >= heaviest.weight - shiftWeight ? atEnd : heaviest;
  for (; link.before; link = link.before) chain.push(link);
  return chain.reverse();
}

export interface Landmarks {
  /** They rise on both sides. */
  chain: Landmark[];
  /** The share of one side's own phrases that are in it. */
  share: number;
}

/** With `endTogether`, the last bytes of the two stand against each other. */
export function landmarksOf(a: Uint8Array, b: Uint8Array, endTogether: boolean): Landmarks {
  const runsA = countRuns(a);
  const runsB = countRuns(b);
  const runs = Math.max(runsA, runsB);
  const phrase = runs <= FEW_RUNS ? SHORT_PHRASE : PHRASE;
  const spacing = Math.min(WIDEST_SPACING, Math.ceil(runs / SAMPLES));
  const ours = phrasesIn(a, phrase, spacing);
  const theirs = phrasesIn(b, phrase, spacing);
  const links: Link[] = [];
  for (const [key, i] of ours) {
    const j = theirs.get(key) ?? REPEATED;
    if (i === REPEATED || j === REPEATED) continue;
    // It stands for the phrases that were not sampled, as far as the bytes around it agree.
    const matched = agreeingBefore(a, i, b, j, phrase + spacing) + agreeing(a, i, b, j, spacing);
    if (matched >= phrase) links.push({ a: i, b: j, weight: Math.min(spacing, matched - phrase + 1) });
  }
  const chain = heaviestChain(
    links,
    SHIFT_IN_PHRASES * phrase,
    endTogether ? a.length - b.length : undefined,
  );
  const own = (ends: Map<number, number>): number =>
    [...ends.values()].filter((at) => at !== REPEATED).length;
  return { chain, share: chain.length / Math.max(1, own(ours), own(theirs)) };
}
