// Turns pieces into bytes. It calls the kernels, so only workers and tests load it.
import { combineWithKey, reverseBits, reverseWords, swapNibbles } from '../kernels/kernels';
import { reverseEach } from '../values/order';
import type { FileSource, Tree } from './piece';
import type { ByteReader } from './reader';
import { partsOf, type Transform } from './transforms';
import { gapsOf, lengthOf, spans } from './tree';
import { applyArithmetic, applyCounter, applyRandom } from './word-transforms';

/** Fill `target` with the file's bytes from `start`. */
export interface FileRead {
  source: FileSource;
  start: number;
  target: Uint8Array;
}

function applyTransform(transform: Transform, bytes: Uint8Array): void {
  switch (transform.kind) {
    case 'reverse':
      reverseWords(bytes, transform.word);
      break;
    case 'nibbles':
      swapNibbles(bytes);
      break;
    case 'bits':
      reverseBits(bytes);
      break;
    case 'mask':
      bytes.set(bytes.map((byte) => (byte & transform.keep) | transform.set));
      break;
    case 'stamp': {
      const { period, keep, set } = transform;
      for (let at = transform.at; at < bytes.length; at += period) {
        for (let i = Math.max(0, -at); i < set.length && at + i < bytes.length; i++)
          bytes[at + i] = ((bytes[at + i] as number) & (keep[i] as number)) | (set[i] as number);
      }
      break;
    }
    case 'fields':
      for (const [offset, word, count] of transform.runs) {
        for (let at = offset; at < bytes.length; at += transform.period)
          reverseEach(bytes, word, at, at + word * count);
      }
      break;
    case 'key':
      combineWithKey(bytes, transform.operation, transform.key, transform.at ?? 0);
      break;
    case 'arithmetic':
      applyArithmetic(transform, bytes);
      break;
    case 'counter':
      applyCounter(transform, bytes);
      break;
    case 'random':
      applyRandom(transform, bytes);
      break;
    case 'copy':
      break;
  }
}

function extendPeriod(bytes: Uint8Array, period: number): void {
  for (let filled = period; filled < bytes.length; filled *= 2) bytes.copyWithin(filled, 0, filled);
}

/**
 * Plans the filling of `target` with the bytes of `tree` from `start`, in place as far as that goes:
 *
 * 1. Walk down through the sources, noting each step that will change bytes in place.
 * 2. The caller does the file `reads`, in whatever way suits it.
 * 3. `finish` runs the steps, innermost first.
 *
 * Nothing recurses, so sources can be stacked to any depth. A gap reads as zeros: callers ask where gaps are.
 */
export function planRead(
  tree: Tree,
  start: number,
  target: Uint8Array,
): { reads: FileRead[]; isPlain: boolean; finish(): void } {
  const reads: FileRead[] = [];
  const steps: (() => void)[] = [];
  const wanted: [Tree, number, Uint8Array][] = [[tree, start, target]];
  for (const [input, from, into] of wanted) {
    for (const { source, start, length, at } of spans(input, from, from + into.length)) {
      const bytes = into.subarray(at - from, at - from + length);
      if (source.kind === 'literal') {
        bytes.set(source.bytes.subarray(start, start + length));
      } else if (source.kind === 'gap') {
        bytes.fill(0);
      } else if (source.kind === 'file') {
        if (source.movedTo) wanted.push([source.movedTo, start, bytes]);
        else reads.push({ source, start, target: bytes });
      } else if (source.kind === 'repeat') {
        const period = source.input.length;
        const phase = start % period;
        wanted.push([source.input, phase, bytes.subarray(0, period - phase)]);
        wanted.push([source.input, 0, bytes.subarray(period - phase, period)]);
        steps.push(() => extendPeriod(bytes, period));
      } else {
        for (const part of partsOf(source.transform, start, length)) {
          const isWider = part.length > length;
          const partBytes = isWider
            ? new Uint8Array(part.length)
            : bytes.subarray(part.start - start, part.start - start + part.length);
          if (isWider)
            steps.push(() => bytes.set(partBytes.subarray(start - part.start, start - part.start + length)));
          wanted.push([source.input, part.from, partBytes]);
          steps.push(() => applyTransform(part.transform, partBytes));
        }
      }
    }
  }
  return {
    reads,
    isPlain: steps.length === 0,
    finish() {
      for (const step of steps.reverse()) step();
    },
  };
}

export function treeReader(tree: Tree, readFile: (read: FileRead) => void): ByteReader {
  const length = lengthOf(tree);
  return {
    length,
    gaps: tree?.missing ? (start, end) => gapsOf(tree, start, end) : undefined,
    read(start, wanted) {
      const end = Math.min(start + wanted, length);
      const stop = tree?.missing ? (gapsOf(tree, start, end)[0]?.start ?? end) : end;
      const bytes = new Uint8Array(Math.max(0, stop - start));
      const plan = planRead(tree, start, bytes);
      for (const read of plan.reads) readFile(read);
      plan.finish();
      return bytes;
    },
  };
}
