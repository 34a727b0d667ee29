// Times are shown and read in UTC, except DOS times, which carry no zone.
import { InputError, quote } from './input-error';
import { integerRange, parseInteger, tryParseInteger } from './integer';

/** A count of ticks since an epoch. */
export interface Clock {
  name: string;
  bits: number;
  signed: boolean;
  /** A tick is `10 ** -decimals` seconds. */
  decimals: number;
  /** The epoch, in seconds after 1970. */
  epoch: bigint;
}

/** The years 0000 to 9999, in seconds after 1970. */
const FIRST_SECOND = -62_167_219_200n;
const LAST_SECOND = 253_402_300_799n;

const calendarText = (milliseconds: number): string =>
  new Date(milliseconds).toISOString().slice(0, 19).replace('T', ' ');

export function formatTicks(clock: Clock, ticks: bigint): string {
  const perSecond = 10n ** BigInt(clock.decimals);
  const rest = ((ticks % perSecond) + perSecond) % perSecond;
  const seconds = (ticks - rest) / perSecond + clock.epoch;
  if (seconds < FIRST_SECOND || seconds > LAST_SECOND) throw new InputError('Outside the years 0 to 9999');
  const decimals = rest ? `.${String(rest).padStart(clock.decimals, '0').replace(/0+$/, '')}` : '';
  return `${calendarText(Number(seconds) * 1000)}${decimals}Z`;
}

export function parseCalendar(text: string): { seconds: number; decimals: string; zoneSeconds?: number } {
  const match =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d+))?)? ?(Z|UTC|[+-]\d\d:?[0-5]\d)?$/i.exec(
      text.trim(),
    );
  const [, date, time = '00:00', second = ':00', decimals = '', zone] = match ?? [];
  if (!date) throw new InputError(`${quote(text.trim())} is not a time. Write it like 2024-03-31 23:59:58.`);
  const milliseconds = Date.parse(`${date}T${time}${second}Z`);
  if (Number.isNaN(milliseconds) || calendarText(milliseconds) !== `${date} ${time}${second}`) {
    throw new InputError(`${quote(text.trim())} is not in the calendar.`);
  }
  const offset = /^([+-])(\d\d):?(\d\d)$/.exec(zone ?? '');
  const zoneSeconds = offset
    ? Number(`${offset[1]}1`) * (Number(offset[2]) * 3600 + Number(offset[3]) * 60)
    : undefined;
  return { seconds: milliseconds / 1000, decimals: decimals.replace(/0+$/, ''), zoneSeconds };
}

export function parseTicks(clock: Clock, text: string): bigint {
  if (tryParseInteger(text) !== undefined)
    return parseInteger(text, clock.name, integerRange(clock.bits, clock.signed));
  const { seconds, decimals, zoneSeconds = 0 } = parseCalendar(text);
  if (decimals.length > clock.decimals) {
    throw new InputError(
      `${clock.name} counts in steps of ${(10 ** -clock.decimals).toFixed(clock.decimals)} s.`,
    );
  }
  const perSecond = 10n ** BigInt(clock.decimals);
  const toTicks = (second: bigint): bigint => (second - clock.epoch) * perSecond;
  const ticks = toTicks(BigInt(seconds - zoneSeconds)) + BigInt(decimals.padEnd(clock.decimals, '0') || 0);
  const [low, high] = integerRange(clock.bits, clock.signed);
  const least = low > toTicks(FIRST_SECOND) ? low : toTicks(FIRST_SECOND);
  const most = high < toTicks(LAST_SECOND + 1n) ? high : toTicks(LAST_SECOND + 1n) - 1n;
  if (ticks < least || ticks > most) {
    const range = `${formatTicks(clock, least)} to ${formatTicks(clock, most)}`;
    throw new InputError(`${quote(text.trim())} does not fit. ${clock.name} holds ${range}.`);
  }
  return ticks;
}

/** The date is the high 16 bits and the time the low 16, as in FAT and ZIP. */
export function formatDosTime(bits: bigint): string {
  const field = (shift: number, width: number): number =>
    Number(BigInt.asUintN(width, bits >> BigInt(shift)));
  const two = (value: number): string => String(value).padStart(2, '0');
  const date = `${1980 + field(25, 7)}-${two(field(21, 4))}-${two(field(16, 5))}`;
  const time = `${two(field(11, 5))}:${two(field(5, 6))}:${two(field(0, 5) * 2)}`;
  const milliseconds = Date.parse(`${date}T${time}Z`);
  if (Number.isNaN(milliseconds) || calendarText(milliseconds) !== `${date} ${time}`)
    throw new InputError('Not a date');
  return `${date} ${time}`;
}

export function parseDosTime(text: string): bigint {
  const { seconds, decimals, zoneSeconds } = parseCalendar(text);
  const date = new Date(seconds * 1000);
  const year = date.getUTCFullYear() - 1980;
  if (zoneSeconds !== undefined) throw new InputError('A DOS time has no time zone.');
  if (year < 0 || year > 127 || decimals || seconds % 2) {
    throw new InputError(
      `${quote(text.trim())} does not fit. A DOS time holds 1980 to 2107, in even seconds.`,
    );
  }
  const day = year * 512 + (date.getUTCMonth() + 1) * 32 + date.getUTCDate();
  return BigInt(
    day * 65536 + date.getUTCHours() * 2048 + date.getUTCMinutes() * 32 + date.getUTCSeconds() / 2,
  );
}
