// Sums, XORs, Fletcher's checksums and that of `cksum`. A last word that is short is padded with zeros.
import { toBytes } from '../../values/integer';
import { crcDigester } from './crc';
import type { Digester } from './digester';
import { CKSUM, crcNamed, SUMS } from './names';

type Lanes = [bigint, bigint, bigint, bigint];

/** Every sum and XOR follows from those of the bytes at each offset modulo 4. */
function byLanes(size: number, isXor: boolean, finish: (lanes: Lanes) => bigint): Digester {
  const lanes = new Float64Array(4);
  let done = 0;
  return {
    update(bytes) {
      for (let first = 0; first < 4; first++) {
        let [sum, xor] = [0, 0];
        for (let i = first; i < bytes.length; i += 4) {
          sum += bytes[i] as number;
          xor ^= bytes[i] as number;
        }
        const lane = (done + first) % 4;
        lanes[lane] = isXor ? (lanes[lane] as number) ^ xor : (lanes[lane] as number) + sum;
      }
      done += bytes.length;
    },
    digest: () => toBytes(finish(Array.from(lanes, BigInt) as Lanes), size),
  };
}

/** Over little-endian words of half its size. */
function fletcher(size: number): Digester {
  const word = size / 2;
  const modulus = 256 ** word - 1;
  let [low, high, pending, weight] = [0, 0, 0, 1];
  function add(): void {
    low += pending;
    if (low >= modulus) low -= modulus;
    high += low;
    if (high >= modulus) high -= modulus;
    pending = 0;
    weight = 1;
  }
  return {
    update(bytes) {
      for (let i = 0; i < bytes.length; i++) {
        pending += (bytes[i] as number) * weight;
        weight *= 256;
        if (weight > modulus) add();
      }
    },
    digest() {
      if (weight > 1) add();
      return Uint8Array.of(...toBytes(BigInt(high), word), ...toBytes(BigInt(low), word));
    },
  };
}

/** A CRC of the data and then of its length, which takes as few bytes as it can, the lowest first. */
function cksum(): Digester {
  const crc = crcDigester(crcNamed('CRC-32/CKSUM'));
  let length = 0;
  return {
    update(bytes) {
      crc.update(bytes);
      length += bytes.length;
    },
    digest() {
      for (; length > 0; length = Math.floor(length / 256)) crc.update(Uint8Array.of(length % 256));
      return crc.digest();
    },
  };
}

const ofBytes = ([a, b, c, d]: Lanes): bigint => a + b + c + d;
const ofBig16 = ([a, b, c, d]: Lanes): bigint => ((a + c) << 8n) + b + d;
const ofBig32 = ([a, b, c, d]: Lanes): bigint => (a << 24n) + (b << 16n) + (c << 8n) + d;

const FINISHES: Partial<Record<keyof typeof SUMS, (lanes: Lanes) => bigint>> = {
  'Sum-8, negated': (lanes) => -ofBytes(lanes),
  'Sum-8, inverted': (lanes) => ~ofBytes(lanes),
  'Sum-16 of little words': ([a, b, c, d]) => ofBig16([b, a, d, c]),
  'Sum-16 of big words': ofBig16,
  'Sum-32 of little words': ([a, b, c, d]) => ofBig32([d, c, b, a]),
  'Sum-32 of big words': ofBig32,
  'Internet checksum': (lanes) => ~(ofBig16(lanes) && ((ofBig16(lanes) - 1n) % 0xffffn) + 1n),
  'XOR-8': ([a, b, c, d]) => a ^ b ^ c ^ d,
  'XOR-16 of big words': ([a, b, c, d]) => ((a ^ c) << 8n) | (b ^ d),
  'XOR-32 of big words': ofBig32,
};

export function sumDigester(name: keyof typeof SUMS): Digester {
  if (name === CKSUM) return cksum();
  if (name.startsWith('Fletcher')) return fletcher(SUMS[name]);
  return byLanes(SUMS[name], name.startsWith('XOR'), FINISHES[name] ?? ofBytes);
}
