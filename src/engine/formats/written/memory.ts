// An image that is read by address, for writers that put it back into the file that it came from.
import { firstEndingAfter } from '../../document/changes';
import type { Range, Tree } from '../../document/piece';
import { treeReader } from '../../document/read';
import type { ByteReader } from '../../document/reader';
import { treeOfParts } from '../../document/shape';
import { segmentsOf } from '../../document/tree';
import type { Reading } from '../reading';
import { ERASED } from './uf2-pages';

export class Memory {
  /** The runs of data, as addresses. */
  readonly segments: Range[];

  constructor(
    tree: Tree,
    private readonly base: number,
    private readonly reader: ByteReader,
  ) {
    this.segments = segmentsOf(tree).map(({ start, end }) => ({ start: base + start, end: base + end }));
  }

  static of({ bytes, parts = [], base = 0n }: Reading): Memory {
    const tree = treeOfParts({ kind: 'literal', id: 0, bytes }, parts);
    return new Memory(
      tree,
      Number(base),
      treeReader(tree, () => {}),
    );
  }

  get end(): number {
    return this.segments.at(-1)?.end ?? 0;
  }

  /** Gaps read as erased flash. */
  read(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length).fill(ERASED);
    for (const { start, end } of within(this.segments, address, address + length))
      bytes.set(this.reader.read(start - this.base, end - start), start - address);
    return bytes;
  }

  hasSameAddresses({ segments }: Memory): boolean {
    return (
      segments.length === this.segments.length &&
      segments.every(
        ({ start, end }, i) => start === this.segments[i]?.start && end === this.segments[i]?.end,
      )
    );
  }

  agreesWith(other: Memory, address: number, length: number): boolean {
    const theirs = other.read(address, length);
    return this.read(address, length).every((byte, i) => byte === theirs[i]);
  }
}

/** The parts of sorted `ranges` from `from` up to `to`. */
export function within(ranges: readonly Range[], from: number, to: number): Range[] {
  const parts: Range[] = [];
  for (let i = firstEndingAfter(ranges, from); i < ranges.length; i++) {
    const { start, end } = ranges[i] as Range;
    if (start >= to) break;
    if (Math.max(start, from) < Math.min(end, to))
      parts.push({ start: Math.max(start, from), end: Math.min(end, to) });
  }
  return parts;
}

/** What of `ranges` is not in `taken`. Both are sorted. */
export function without(ranges: readonly Range[], taken: readonly Range[]): Range[] {
  const rest: Range[] = [];
  for (const { start, end } of ranges) {
    let at = start;
    for (const hole of [...within(taken, start, end), { start: end, end }]) {
      if (at < hole.start) rest.push({ start: at, end: hole.start });
      at = hole.end;
    }
  }
  return rest;
}
