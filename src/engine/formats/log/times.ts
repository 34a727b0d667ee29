// The time on a log's line.
import { DAY, dateEnding, placeDates, type WrittenDate } from './dates';

export interface Time {
  /** As it is written. */
  stamp: string;
  seconds: number;
  /**
   * - `clock`: the time of day, which starts again at midnight.
   * - `assumed`: a bare number, taken for milliseconds.
   * - `maybeGap`: candump writes the time since the start and that since the last frame alike.
   */
  kind?: 'clock' | 'assumed' | 'maybeGap';
  /** Before a clock. `seconds` does not count it. */
  date?: WrittenDate;
}

const CLOCK =
  /(?:\b(\d{4})[-/.](\d\d)[-/.](\d\d)[ T_]|(?<![\w:.]))([012]?\d):([0-5]\d):([0-5]\d)(?:[.,](\d{1,9}(?:,\d{3}(?!\d))?)|:(\d{3})\b)?(?!:\w\w:|\w\w)(?: ([APap])[Mm]\b)?/;

/** Each form's first group is a number, of which so many make a second. */
const COUNTERS: [form: RegExp, perSecond: number, kind?: Time['kind']][] = [
  [/^\s*\((\d{3}\.\d{6})\)/, 1, 'maybeGap'],
  [/^\s*[[(]\s*(\d+\.\d{3,9})[\])]/, 1],
  [/\b[VDIWE] \((\d+)\)/, 1000],
  [/^\s*\[\s*(\d+)\]\[[VDIWE]\]/, 1000],
  [/(?:^[\s[]*|\b(?:t|ts|time) ?[:=] ?)(\d+(?:\.\d+)?) ?ms\b/i, 1000],
  [/\b(?:ms|millis) ?[:=] ?(\d+)\b/i, 1000],
  [/(?:^\s*|\b(?:t|ts|time|timestamp) ?[:=]\s*)(\d+\.\d+)s?(?![\w.])/i, 1],
  [/^\s*(1\d{9})\b/, 1],
  [/(?:^[\s[]*(?=\d{3})|\b(?:t|ts|time|timestamp) ?[:=] ?)(\d+)(?![\w.#/-])/i, 1000, 'assumed'],
];

/** `text` is what stands before a line's bytes. */
export function timeIn(text: string): Time | undefined {
  const clock = CLOCK.exec(text);
  if (clock) {
    const [stamp, year, month, day, hours, minutes, seconds, fraction, thousandths, half] = clock;
    const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : Number(hours);
    const part = Number(`0.${(fraction ?? thousandths ?? '0').replace(',', '')}`);
    const ofDay = 3600 * hour + 60 * Number(minutes) + Number(seconds) + part;
    if (!year) {
      const date = dateEnding(text.slice(0, clock.index));
      return { stamp: (date?.text ?? '') + stamp, seconds: ofDay, kind: 'clock', date };
    }
    return { stamp, seconds: Date.UTC(Number(year), Number(month) - 1, Number(day)) / 1000 + ofDay };
  }
  for (const [form, perSecond, kind] of COUNTERS) {
    const stamp = form.exec(text)?.[1];
    if (stamp) return { stamp, seconds: Number(stamp) / perSecond, kind };
  }
  return undefined;
}

/** Counts each date into its time. A clock with no date of its own has that of the line before. */
function withDates(times: readonly (Time | undefined)[]): { times: typeof times; remarks: string[] } {
  const { starts, remarks } = placeDates(times.flatMap((time) => time?.date ?? []));
  if (!starts) return { times, remarks };
  let next = 0;
  let [start = 0] = starts;
  let last = 0;
  const dated = times.map((time) => {
    if (time?.kind !== 'clock') return time;
    if (time.date) start = starts[next++] ?? start;
    else if (last - time.seconds > DAY / 2) start += DAY;
    last = time.seconds;
    return { stamp: time.stamp, seconds: time.seconds + start };
  });
  return { times: dated, remarks };
}

/** The seconds since the first of the times, and what was assumed for that. */
export function timeline(written: readonly (Time | undefined)[]): {
  seconds: Float64Array;
  remarks: string[];
} {
  const { times, remarks } = withDates(written);
  const known = times.filter((time) => time !== undefined);
  const falls = known.filter((time, i) => time.seconds < (known[i - 1]?.seconds ?? 0)).length;
  const areGaps = falls > known.length / 10 && known.every(({ kind }) => kind === 'maybeGap');
  const origin = known[0]?.seconds ?? 0;
  let last: Time | undefined;
  let carried = 0;
  const seconds = Float64Array.from(times, (time) => {
    if (!time) return Number.NaN;
    if (last && areGaps) carried += last.seconds;
    else if (last?.kind === 'clock' && time.kind === 'clock' && last.seconds - time.seconds > DAY / 2)
      carried += DAY;
    last = time;
    // A double holds a date to a quarter of a microsecond.
    return Math.round((time.seconds + carried - origin) * 1e6) / 1e6;
  });
  if (areGaps) remarks.push('The times do not rise, so each is taken as the time since the frame before.');
  if (known.some(({ kind }) => kind === 'assumed'))
    remarks.push('The number before the bytes is taken as a time in milliseconds.');
  return { seconds, remarks };
}
