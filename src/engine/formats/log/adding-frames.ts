// Gives a reading its frames, whichever reader made it.
import { attempt } from '../../values/input-error';
import { NO_MARKS } from '../marks';
import type { Pasted, Reading } from '../reading';
import { framesOf } from './framing';
import { log } from './log';
import type { Spans } from './spans';

const STARTS_LOG_LINE =
  /^\W{0,12}(?:CHG\]|[VDIWE] \(\d+\)|(?:[\d-]+ )?\d\d:\d\d:\d\d(?!:\w\w\b)|[RT][Xx]\b)/m;

/** bluetoothctl and others log dumps, which another reader takes. The log's reader finds the lines, if it agrees. */
function spansAsLog(pasted: Pasted, { bytes }: Reading): Spans | undefined {
  if (!STARTS_LOG_LINE.test(pasted.head)) return undefined;
  const other = attempt(() => log(pasted)[0]?.read(NO_MARKS)).value;
  const agrees = other?.bytes.length === bytes.length && other.bytes.every((byte, i) => byte === bytes[i]);
  return agrees ? other.spans : undefined;
}

/** The document is the bytes as they came, with no gap or repeat. */
function isInOrder({ parts = [] }: Reading): boolean {
  let end = 0;
  for (const part of parts.filter(({ length }) => length > 0)) {
    if (!('start' in part) || part.start !== end) return false;
    end += part.length;
  }
  return true;
}

export function addFrames(pasted: Pasted, reading: Reading): void {
  const spans = reading.spans ?? (isInOrder(reading) ? spansAsLog(pasted, reading) : undefined);
  if (!spans) return;
  reading.frames = framesOf(pasted.raw, spans, reading.bytes, !reading.isPicked);
  reading.spans = undefined;
}
