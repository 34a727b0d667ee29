// Repetitive documents as lists of records, and edits of whole records.
import { seeded } from './signals';

const counted = (size, fill) => (i) => {
  const record = Buffer.alloc(size, fill);
  record.writeUInt32LE(i, 4);
  return record;
};

/** Each makes the record with a number. `pick(n)` gives a whole number below n. */
export const RECORD_KINDS = {
  'a counter among zeros': counted(32, 0),
  'a counter in a template': counted(64, 'SENSOR-A:ok;unit=celsius;'),
  'a counter in a long record': counted(700, 'The quick brown fox jumps over the lazy dog. '),
  'a sparse table': (i, pick, isNew) => {
    const record = Buffer.alloc(48);
    if (isNew || i % 7 === 0 || pick(9) === 0) record[pick(48)] = 1 + pick(255);
    return record;
  },
  'log lines': (i, pick) =>
    Buffer.from(`2026-03-01 12:00:00 INFO [worker-${pick(3)}] request ${i} took ${pick(200)} ms\n`),
  'CSV lines': (i, pick) => Buffer.from(`plant-7,boiler,temperature,${i},2${pick(3)}.5,ok\r\n`),
  'exact repeats': (i, _, isNew) => Buffer.from(isNew ? `other record ${i}\n` : 'the same old record\n'),
};

/** Puts in or takes out `run` records at each of `edits` places, which are `apart` records from each other. */
export function editedRecords(kind, seed, { count, edits, apart, run = 1 }) {
  const random = seeded(seed);
  const pick = (below) => Math.floor(random.uniform() * below);
  const make = RECORD_KINDS[kind];
  const before = Array.from({ length: count }, (_, i) => make(i, pick, false));
  let after = before;
  const first = pick(count - edits * (apart + run));
  for (let edit = edits - 1; edit >= 0; edit--) {
    const at = first + edit * (apart + run);
    const added = Array.from({ length: run * pick(2) }, () => make(count + pick(1e6), pick, true));
    after = after.slice(0, at).concat(added, after.slice(added.length ? at : at + run));
  }
  return [Buffer.concat(before), Buffer.concat(after)];
}
