// The lines of CAN tools, whose columns are fixed.
import type { Heading } from './headings';
import { type DataCells, wordsIn } from './table-header';
import { type Time, timeIn } from './times';

export interface CanLine extends Heading {
  data: Uint8Array;
  cells: DataCells;
}

const PAIRS = String.raw`(?<data>(?: +[\da-f]{2}\b)*)`;
const WAY = '(?<way>[RT])x';
const ID = String.raw`(?<id>[\da-f]{1,8})`;
const SAVVY = String.raw`^(?<time>-?\d+)[,;](?:0x)?${ID}[,;](?:true|false)[,;](?:${WAY}[,;])?\d+[,;](?<size>\d+)(?<data>(?:[,;][\da-f]{2}\b)*)`;
const NUMBERS = String.raw`(?<data>(?: +\d+\b)*)`;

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
    [SAVVY, 1e6],
  ] satisfies [string, number?][]
).map(([form, perSecond = 1]) => ({ form: new RegExp(form, 'di'), perSecond }));

/** Vector's ASC after `base dec`. A message may have its name in place of its identifier. */
const DECIMAL_FORMS = [
  String.raw`^\s*(?<time>\d+\.\d+)\s+\d+\s+(?<id>\w+)\s+${WAY}\s+(?:r\b|d\s+(?<dlc>\d+)\b${NUMBERS})`,
  String.raw`^\s*(?<time>\d+\.\d+)\s+CANFD\s+\d+\s+${WAY}\s+(?<id>\w+)\s+(?:[a-z_]\w*\s+)?[01] [01]\s+[\da-f]+\s+(?<size>\d+)${NUMBERS}`,
].map((form) => ({ form: new RegExp(form, 'di'), perSecond: 1 }));

const MAX_LINE = 600;
const MAX_CLASSIC = 8;
const SAVVY_LINE = new RegExp(SAVVY, 'i');
const ASC_HEADER = /^\s*base\s+(hex|dec)\b(?:\s+timestamps\s+(\w+))?/i;

export const isSavvyLine = (line: string): boolean => SAVVY_LINE.test(line);

const idInHex = (id: string): string =>
  /^\d+x?$/i.test(id) ? parseInt(id, 10).toString(16).toUpperCase() : id;

function canLineOf(line: string, radix: 10 | 16): CanLine | undefined {
  if (line.length > MAX_LINE) return undefined;
  for (const { form, perSecond } of radix === 10 ? DECIMAL_FORMS : FORMS) {
    const found = form.exec(line);
    if (!found?.groups) continue;
    const { lead = '', time, way, id = '', dlc, size: stated, data = '' } = found.groups;
    const size = dlc ? Math.min(Number(dlc), MAX_CLASSIC) : stated ? Number(stated) : undefined;
    const at = found.indices?.groups?.data?.[0] ?? 0;
    const words = wordsIn({ text: data, at }, radix === 10 ? /\d+/g : /\w\w/g).slice(0, size);
    return {
      time: time ? { stamp: time, seconds: Number(time) / perSecond } : timeIn(lead),
      direction: way ? (way.toUpperCase() === 'T' ? 'TX' : 'RX') : undefined,
      id: radix === 10 ? idInHex(id) : id.toUpperCase(),
      data: Uint8Array.from(words, ({ text }) => parseInt(text, radix)),
      cells: { words, radix, size },
    };
  }
  return undefined;
}

/** Reads lines in their order, since the header of Vector's ASC says how those after it are written. */
export class CanLog {
  /** The last line's, where times are gaps. Each counts from the event before, which need not be a frame. */
  summedTime?: Time;
  readonly remarks = new Set<string>();
  private radix: 10 | 16 = 16;
  private hasGaps = false;
  private elapsed = 0;

  read(line: string): CanLine | undefined {
    const [, base, times] = ASC_HEADER.exec(line) ?? [];
    if (base) this.follow(base.toLowerCase(), times?.toLowerCase());
    const stamp = this.hasGaps ? /^\s*(\d+\.\d+)\s/.exec(line)?.[1] : undefined;
    this.elapsed += Number(stamp ?? 0);
    this.summedTime = stamp ? { stamp, seconds: this.elapsed } : undefined;
    const can = canLineOf(line, this.radix);
    return can && { ...can, time: this.summedTime ?? can.time };
  }

  private follow(base: string, times?: string): void {
    this.radix = base === 'dec' ? 10 : 16;
    this.hasGaps = times === 'relative';
    if (this.radix === 10)
      this.remarks.add('The header says that the numbers are decimal. The identifiers are shown in hex.');
    if (this.hasGaps) this.remarks.add('The header says that each time counts from the event before.');
  }
}
