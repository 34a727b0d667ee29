import fc from 'fast-check';
import { Feeder } from '../src/engine/formats/written/writer';

/** Runs a writer over [address, bytes] segments, in blocks of `blockSize`. */
export function written(makeWriter, segments, blockSize = 7) {
  const [[first = 0] = []] = segments;
  const ranges = segments.map(([address, bytes]) => ({
    start: address - first,
    end: address - first + bytes.length,
  }));
  const feeder = new Feeder(makeWriter({ base: BigInt(first), segments: ranges }, ranges.at(-1)?.end ?? 0));
  const chunks = [Buffer.from(feeder.head())];
  for (const [i, [, bytes]] of segments.entries()) {
    feeder.startSegment(ranges[i]);
    for (let at = 0; at < bytes.length; at += blockSize)
      chunks.push(Buffer.from(feeder.feed(bytes.subarray(at, at + blockSize))));
  }
  return Buffer.concat([...chunks, feeder.tail()]);
}

/** Bytes as files hold them. A generator's favourites, all 0 or 1, read as several things at once. */
export const noise = (minLength, maxLength) =>
  fc.uint8Array({ minLength, maxLength }).map((bytes) => bytes.map((byte, i) => byte ^ (i * 167 + 91)));

/** Segments near the boundaries of 64 KiB and 16 MiB, where formats change their ways. */
export const images = fc
  .array(
    fc.tuple(
      fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(0xffe0, 0xffffe0, 0x20000000)),
      noise(1, 300),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((runs) => {
    let address = -1;
    return runs.map(([gap, bytes]) => {
      address += gap + bytes.length;
      return [address - bytes.length, bytes];
    });
  });

export const inHex = (segments) =>
  segments.map(([address, bytes]) => [address, Buffer.from(bytes).toString('hex')]);

/** Each chunk is copied before the next is asked for. */
export const joinedText = (chunks) =>
  Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk))).toString();
