// Dates other than ISO's. Only the whole log shows which of their numbers is the day.

/** A year of 0 is none. */
type Day = [year: number, month: number, day: number];
type Order = 'day, month, year' | 'month, day, year' | 'year, month, day';

export interface WrittenDate {
  /** With what parts it from the clock. */
  text: string;
  /** What it means in each order that it could have. The usual one stands first. */
  readings: Partial<Record<Order, Day>>;
}

export const DAY = 86_400;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = `(?<name>${MONTHS.join('|')})[a-z]{0,6}\\.?`;
const ORDERS: Order[] = ['day, month, year', 'month, day, year', 'year, month, day'];
const LONGEST = 40;
const FORMS = [
  String.raw`(?<a>\d{4}|\d\d?)(?<joint>[-/.])(?<b>\d\d?)\k<joint>(?<c>\d{4}|\d\d?)`,
  String.raw`(?<day>\d\d?)\.?[ /-]${MONTH}[ /-](?<year>\d{4}|\d\d(?<=[/-]\d\d))`,
  String.raw`${MONTH} +(?<day>\d\d?)(?:,? (?<year>\d{4}))?`,
  String.raw`(?<day>\d\d?)\.?[ -]${MONTH}`,
  String.raw`(?<a>20\d\d)(?<b>[01]\d)(?<c>[0-3]\d)`,
  // Android's logcat.
  String.raw`(?<=^[\s[]*)(?<month>\d\d)[-/](?<day>\d\d)`,
].map((form) => new RegExp(String.raw`(?<![\w./-])${form}[\s,;|\][-]{1,4}$`, 'i'));

const fullYear = (digits = ''): number => Number(digits) + (digits.length === 2 ? 2000 : 0);

function readingsOf({ a = '', b, c = '', joint, ...parts }: Record<string, string>): WrittenDate['readings'] {
  if (!a) {
    const month = Number(parts.month ?? MONTHS.indexOf(parts.name?.toLowerCase() ?? '') + 1);
    return same([fullYear(parts.year), month, Number(parts.day)]);
  }
  const yearFirst: Day = [fullYear(a), Number(b), Number(c)];
  if (a.length === 4) return same(yearFirst);
  const dayFirst = { 'day, month, year': [fullYear(c), Number(b), Number(a)] as Day };
  const monthFirst = { 'month, day, year': [fullYear(c), Number(a), Number(b)] as Day };
  return {
    ...(joint === '/' ? { ...monthFirst, ...dayFirst } : { ...dayFirst, ...monthFirst }),
    ...(a.length === 2 && c.length === 2 && { 'year, month, day': yearFirst }),
  };
}

const same = (day: Day): WrittenDate['readings'] => Object.fromEntries(ORDERS.map((order) => [order, day]));

const exists = ([year, month, day]: Day): boolean =>
  month >= 1 && month <= 12 && new Date(Date.UTC(year || 2000, month - 1, day)).getUTCDate() === day;

/** The date that `before`, the text before a clock, ends with. */
export function dateEnding(before: string): WrittenDate | undefined {
  const end = before.slice(-LONGEST);
  if (!/\d/.test(end)) return undefined;
  for (const form of FORMS) {
    const found = form.exec(end);
    const readings = Object.entries(found?.groups ? readingsOf(found.groups) : {}).filter(([, day]) =>
      exists(day),
    );
    if (found && readings.length) return { text: found[0], readings: Object.fromEntries(readings) };
  }
  return undefined;
}

/** The second at which each day starts. Without years, a long step back is a new year. */
function startsOf(days: Day[]): number[] {
  let turns = 0;
  const yearsOn = days.map(([, month], i) => {
    if ((days[i - 1]?.[1] ?? 0) - month > 6) turns++;
    return turns;
  });
  const leapDay = days.findIndex(([, month, day]) => month === 2 && day === 29);
  const firstYear = leapDay < 0 ? 2001 : 2000 - (yearsOn[leapDay] ?? 0);
  return days.map(
    ([year, month, day], i) => Date.UTC(year || firstYear + (yearsOn[i] ?? 0), month - 1, day) / 1000,
  );
}

const travelOf = (starts: number[]): number =>
  starts.reduce((sum, start, i) => sum + Math.abs(start - (starts[i - 1] ?? start)), 0);

/** The second at which each of the dates starts, in the order that fits all and keeps them closest together. */
export function placeDates(dates: WrittenDate[]): { starts?: number[]; remarks: string[] } {
  const [first] = dates;
  if (!first) return { remarks: [] };
  const [best, ...others] = (Object.keys(first.readings) as Order[])
    .filter((order) => dates.every(({ readings }) => readings[order]))
    .map((order) => {
      const days = dates.map(({ readings }) => readings[order] as Day);
      const starts = startsOf(days);
      return { order, days, starts, travel: travelOf(starts) };
    })
    .sort((one, other) => one.travel - other.travel);
  if (!best)
    return { remarks: ['No order of day and month fits all the dates, so the seconds leave the dates out.'] };
  const { order, days, starts } = best;
  const remarks = [];
  if (others.some((other) => other.starts.some((start, i) => start !== starts[i])))
    remarks.push(`The dates are taken as ${order}. They could be read in another order too.`);
  const passesFebruary = days.some(([year, month], i) => !year && month > 2 && (days[i - 1]?.[1] ?? 3) <= 2);
  if (passesFebruary && !days.some(([, month, day]) => month === 2 && day === 29))
    remarks.push('The dates have no year, so February is taken to have 28 days.');
  return { starts, remarks };
}
