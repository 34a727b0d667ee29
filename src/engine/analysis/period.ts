// The length at which data repeats: a record's, or a picture's row.
import type { ByteReader } from '../document/reader';
import { medianOf } from './predict';
import { sampleWindows } from './sample';

const MAX_RECORD = 1024;
export const MAX_PICTURE_WIDTH = 4096;
const LEAST_REPEATS = 5;

/** The mean of `apart` over bytes that are `lag` from each other. */
function unlikeness(windows: Uint8Array[], lag: number, apart: Float32Array, most: number): number {
  let [sum, count] = [0, 0];
  for (const bytes of windows) {
    const end = Math.min(bytes.length - lag, most);
    for (let i = 0; i < end; i++)
      sum += apart[Math.abs((bytes[i] as number) - (bytes[i + lag] as number))] as number;
    count += Math.max(0, end);
  }
  return sum / count;
}

const LOG_DISTANCE = Float32Array.from({ length: 256 }, (_, distance) =>
  Math.log2(1 + Math.min(distance, 256 - distance)),
);

export function suggestRecordLength(reader: ByteReader): number | undefined {
  const windows = sampleWindows(reader, LEAST_REPEATS * MAX_RECORD, 2).map(({ bytes }) => bytes);
  const length = windows[0]?.length ?? 0;
  const scores = Array.from({ length: Math.min(MAX_RECORD, Math.floor(length / LEAST_REPEATS)) }, (_, i) =>
    unlikeness(windows, i + 1, LOG_DISTANCE, 3000),
  );
  const [usual, best] = [medianOf(scores), Math.min(...scores)];
  // What chance gives shrinks with the number of bytes compared.
  if (!(usual - best > Math.max(0.15, 10 / Math.sqrt(length)))) return undefined;
  const lag = 1 + scores.findIndex((score) => score - best <= 0.2 * (usual - best));
  return lag > 1 ? lag : undefined;
}

const DISTANCE = Float32Array.from({ length: 256 }, (_, distance) => distance);

/** In bytes: the lag at which the data is much more like itself than at the lags on either side. */
export function suggestRowLength(
  reader: ByteReader,
  pixelSize: number,
  isBitmap: boolean,
): number | undefined {
  const windows = sampleWindows(reader, 4 * MAX_PICTURE_WIDTH * pixelSize, 2).map(({ bytes }) => bytes);
  const most = Math.min(
    MAX_PICTURE_WIDTH / (isBitmap ? 8 : 1),
    Math.floor((windows[0]?.length ?? 0) / pixelSize / 3),
  );
  const scores = Array.from({ length: most + 1 }, (_, width) =>
    unlikeness(windows, width * pixelSize, isBitmap ? LOG_DISTANCE : DISTANCE, 4096),
  );
  let [found, deepest, highest] = [0, 0, 0];
  for (let width = 1; width <= most; width++) {
    const score = scores[width] as number;
    const depth = (highest - score) / highest;
    highest = Math.max(highest, score);
    // A multiple of the true width is about as deep, and must not replace it.
    const isNear = width < found * 1.5;
    if (depth > 0.2 && depth > deepest * (isNear ? 1 : 1.1)) [found, deepest] = [width, depth];
  }
  // So short a repeat is the colours of one pixel, and the row is a multiple of it.
  if (found > 1 && found <= 4 && pixelSize === 1 && !isBitmap) {
    const row = suggestRowLength(reader, found, false);
    return row && row <= MAX_PICTURE_WIDTH ? row : undefined;
  }
  return found ? found * pixelSize : undefined;
}
