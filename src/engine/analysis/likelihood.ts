// Whether the best reading is likely enough to be offered unasked.
import type { ByteReader } from '../document/reader';
import { valueType } from '../values/types';
import type { Prediction } from './predict';
import { COMMON_MULTIPLE, type Reading, savingOf, USUAL_CHANNELS, WINDOW } from './readings';
import { sampleWindows } from './sample';

export const LEAST_SAVING = 0.025;
/** Noisy floats save about this share of their bits. Machine code saves less. */
export const FAIR_SAVING = 0.15;
/** Only half of a byte's bits vary in text and sparse tables too, so bytes must save more to count as samples. */
const LIKELY_BYTE_SAVING = 0.35;
/** How much more than plain bytes a wider type must save, as a share of the bits. */
const LEAD_OVER_BYTES = 0.04;
const PIXEL_CHANNELS = 4;
const CHECKED_WINDOWS = 8;

/** A header, too, is a few small integers, or is short and filled up with zeros. */
export function couldBeRecord({ type }: Reading, bytes: Uint8Array): boolean {
  const { size, float } = valueType(type);
  const isFilledUp = bytes.findLastIndex(Boolean) < 0.75 * bytes.length;
  return (!float && bytes.length < 16 * size) || (bytes.length < 256 && isFilledUp);
}

/** Text in any script, as UTF-8 or as UTF-16 within one alphabet, has no control codes but white space. */
function couldBeText(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes).replaceAll('\0', '');
  const strange = text.match(/[^\P{Cc}\t\r\n]|\ufffd/gu)?.length ?? 0;
  return text.length > bytes.length / 4 && strange < 0.02 * text.length;
}

/**
 * Programs, fonts and databases are easy to predict in places, so some reading always wins. An array differs in that
 * its reading fits every part of the data, and fits it better than plain bytes do. `reader` has just the array.
 */
export function fitsThroughout(reading: Reading & Prediction, reader: ByteReader): boolean {
  const { size, float } = valueType(reading.type);
  // More channels are usually the columns of a table of structs.
  if (reading.channels > (size === 1 ? PIXEL_CHANNELS : USUAL_CHANNELS)) return false;
  const isWideFloat = Boolean(float) && size >= 4;
  if (!isWideFloat && reading.by === 'runs') return false;
  if (size === 1 && reading.by === 'level') return false;
  const least = isWideFloat ? LEAST_SAVING : size === 1 ? LIKELY_BYTE_SAVING : FAIR_SAVING;
  const windows = sampleWindows(reader, WINDOW, CHECKED_WINDOWS, COMMON_MULTIPLE).flatMap(({ bytes }) =>
    // Small data comes as one window, which would hide how its parts differ.
    Array.from({ length: Math.ceil(bytes.length / WINDOW) }, (_, i) => {
      const start = Math.max(0, Math.min(i * WINDOW, bytes.length - WINDOW));
      return bytes.subarray(start, start + WINDOW);
    }),
  );
  return windows.every((bytes) => {
    // Silence and erased flash fit any reading.
    if (new Set(bytes).size <= 2) return true;
    const saving = savingOf({ ...reading, skip: 0 }, bytes);
    if (saving < least || couldBeText(bytes)) return false;
    if (size === 1) return true;
    const asBytes = ['u8', 'i8'].map((type) =>
      savingOf({ type, order: 'little', skip: 0, channels: 1 }, bytes),
    );
    return saving > Math.max(...asBytes) + LEAD_OVER_BYTES;
  });
}
