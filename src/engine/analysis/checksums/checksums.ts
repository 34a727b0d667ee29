// Computing many checksums in one read, and finding the one that a packet ends in.
import {
  createAdler32,
  createBLAKE3,
  createMD5,
  createSHA1,
  createSHA3,
  createSHA224,
  createSHA256,
  createSHA384,
  createSHA512,
  createXXHash3,
  createXXHash32,
  createXXHash64,
  createXXHash128,
  type IHasher,
} from 'hash-wasm';
import { toHex } from '../../values/hex';
import { crcDigester } from './crc';
import type { Digester } from './digester';
import { CHECKSUM_NAMES, checksumSize, crcNamed, type HASHES, SUMS } from './names';
import { sumDigester } from './sums';

const HASHERS: Record<keyof typeof HASHES, () => Promise<IHasher>> = {
  MD5: createMD5,
  'SHA-1': createSHA1,
  'SHA-256': createSHA256,
  'SHA-224': createSHA224,
  'SHA-384': createSHA384,
  'SHA-512': createSHA512,
  'SHA3-256': () => createSHA3(256),
  'SHA3-512': () => createSHA3(512),
  BLAKE3: createBLAKE3,
  xxHash32: createXXHash32,
  xxHash64: createXXHash64,
  XXH3: createXXHash3,
  XXH128: createXXHash128,
  'Adler-32': createAdler32,
};

export async function digesterFor(name: string): Promise<Digester> {
  if (Object.hasOwn(SUMS, name)) return sumDigester(name as keyof typeof SUMS);
  if (!Object.hasOwn(HASHERS, name)) return crcDigester(crcNamed(name));
  const hasher = await HASHERS[name as keyof typeof HASHES]();
  return { update: (bytes) => hasher.update(bytes), digest: () => hasher.digest('binary') };
}

/** For many short messages, one after another: each call of the result starts afresh, and ends the digester before. */
export async function reusedDigester(name: string): Promise<() => Digester> {
  if (Object.hasOwn(SUMS, name)) return () => sumDigester(name as keyof typeof SUMS);
  if (!Object.hasOwn(HASHERS, name)) {
    const model = crcNamed(name);
    return () => crcDigester(model);
  }
  const hasher = await HASHERS[name as keyof typeof HASHES]();
  return () => {
    hasher.init();
    return { update: (bytes) => hasher.update(bytes), digest: () => hasher.digest('binary') };
  };
}

type Blocks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Checked {
  length: number;
  /** In lower-case hex, by name. */
  values: Record<string, string>;
}

export async function checksumsOf(blocks: Blocks, names: readonly string[]): Promise<Checked> {
  const digesters = await Promise.all(names.map(digesterFor));
  let length = 0;
  for await (const block of blocks) {
    for (const digester of digesters) digester.update(block);
    length += block.length;
  }
  const values = digesters.map((digester, i) => [names[i], toHex(digester.digest()).toLowerCase()]);
  return { length, values: Object.fromEntries(values) };
}

export interface Identified {
  name: string;
  size: number;
  /** Absent where both orders give the same bytes. */
  order?: 'little' | 'big';
  /** The bytes at the start that it leaves out. */
  skip: number;
}

/** A packet this short is also tried without its first bytes, which are often a marker that the checksum leaves out. */
const [SHORT_PACKET, MAX_SKIP] = [1 << 12, 4];
export const LONGEST_CHECKSUM = 64;

/** Every algorithm whose value of a packet's start is the packet's end, `tail`. The widest, and so surest, come first. */
export async function identifyChecksum(
  blocks: Blocks,
  length: number,
  tail: Uint8Array,
): Promise<Identified[]> {
  const trials: (Identified & { digester: Digester })[] = [];
  for (const name of CHECKSUM_NAMES) {
    const size = checksumSize(name);
    // One byte matches by chance too often to be tried from several starts.
    const most = size > 1 && length <= SHORT_PACKET ? MAX_SKIP : 0;
    for (let skip = 0; skip <= most && skip + size < length; skip++)
      trials.push({ name, size, skip, digester: await digesterFor(name) });
  }
  let at = 0;
  for await (const block of blocks) {
    for (const { digester, skip, size } of trials)
      digester.update(block.subarray(Math.max(0, skip - at), Math.max(0, length - size - at)));
    at += block.length;
  }
  const found = trials.flatMap(({ digester, ...trial }): Identified[] => {
    const [value, stored] = [digester.digest(), toHex(tail.subarray(-trial.size))];
    const [isBig, isLittle] = [toHex(value) === stored, toHex(value.toReversed()) === stored];
    if (isBig && isLittle) return [trial];
    return isBig || isLittle ? [{ ...trial, order: isBig ? 'big' : 'little' }] : [];
  });
  return found
    .filter(({ name }, i) => found.findIndex((other) => other.name === name) === i)
    .sort((a, b) => b.size - a.size || a.skip - b.skip);
}
