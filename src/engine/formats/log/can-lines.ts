// The lines of CAN tools, whose columns are fixed.
import { fromHex } from '../../values/hex';
import type { Heading } from './headings';
import { timeIn } from './times';

export interface CanLine extends Heading {
  data: Uint8Array;
}

const PAIRS = String.raw`(?<data>(?: +[\da-f]{2}\b)*)`;
const WAY = '(?<way>[RT])x';
const ID = String.raw`(?<id>[\da-f]{1,8})`;

/** Where a form has a `time`, so many of that make a second. */
const FORMS = (
  [
    // candump, and its log.
    [
      String.raw`^(?<lead>\s*\([^)]+\))?\s*[a-z][\w.-]*\s+(?:${WAY} [-B] [-E]\s+)?(?<id>[\da-f]{3}|[\da-f]{8})\s+\[\d\d?\]${PAIRS}`,
    ],
    [
      String.raw`^(?<lead>\s*\([^)]+\))?\s*(?:[a-z][\w.-]*\s+)?(?<id>[\da-f]{3}|[\da-f]{8})#(?:#[\da-f]|R\d?)?(?<data>(?:[\da-f]{2}\.?)*)(?: (?<way>[RT]))?\s*$`,
    ],
    // Vector's ASC.
    [String.raw`^\s*(?<time>\d+\.\d+)\s+\d+\s+${ID}x?\s+${WAY}\s+(?:r\b|d\s+[\da-f]\b)${PAIRS}`, 1],
    [
      String.raw`^\s*(?<time>\d+\.\d+)\s+CANFD\s+\d+\s+${WAY}\s+${ID}x?\s+(?:[a-z_]\w*\s+)?[01] [01] [\da-f]\s+\d+${PAIRS}`,
      1,
    ],
    // PCAN's traces, in versions 1 and 2.
    [
      String.raw`^\s*\d+\)\s+(?<time>\d+(?:\.\d+)?)\s+(?:(?:\d+\s+)?${WAY}\s+)?(?<id>[\da-f]{4,8})\s+(?:-\s+)?\d\b${PAIRS}`,
      1000,
    ],
    [
      String.raw`^\s*\d+\s+(?<time>\d+\.\d+)\s+(?:DT|FD|FB|FE|BI|RR)\s+(?:\d+\s+)?${ID}\s+${WAY}\s+(?:-\s+)?\d+${PAIRS}`,
      1000,
    ],
    // SavvyCAN's CSV.
    [
      String.raw`^(?<time>-?\d+)[,;](?:0x)?${ID}[,;](?:true|false)[,;](?:${WAY}[,;])?\d+[,;](?<size>\d+)(?<data>(?:[,;][\da-f]{2}\b)*)`,
      1e6,
    ],
  ] satisfies [string, number?][]
).map(([form, perSecond = 1]) => ({ form: new RegExp(form, 'i'), perSecond }));

const MAX_LINE = 600;

export function canLineOf(line: string): CanLine | undefined {
  if (line.length > MAX_LINE) return undefined;
  for (const { form, perSecond } of FORMS) {
    const groups = form.exec(line)?.groups;
    if (!groups) continue;
    const { lead = '', time, way, id, size, data = '' } = groups;
    return {
      time: time ? { stamp: time, seconds: Number(time) / perSecond } : timeIn(lead),
      direction: way ? (way.toUpperCase() === 'T' ? 'TX' : 'RX') : undefined,
      id: id?.toUpperCase(),
      data: fromHex(data.replace(/\W/g, '')).subarray(0, size ? Number(size) : undefined),
    };
  }
  return undefined;
}
