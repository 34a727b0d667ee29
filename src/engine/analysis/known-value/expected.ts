// A value that the user knows, as they typed it. The digits say how exactly it is known.
import { InputError, quote } from '../../values/input-error';
import { parseCalendar } from '../../values/time';

export interface Expected {
  /** A time is in seconds after 1970. */
  value: number;
  /** Both are included. */
  least: number;
  most: number;
  /** For a whole number that a double cannot hold. */
  exact?: bigint;
  /** `local` is a time of day that names no zone. */
  time?: 'local' | 'fixed';
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
/** Such as °C, %, mV or km/h. It has no digit, so no part of a number is taken for one. */
const UNIT = String.raw`(?:\s*[\p{L}°%][\p{L}°%/²³ ]*)?`;
const FORMS = new RegExp(`^(${NUMBER})${UNIT}(?:\\s*(\\+-|\\+/-|±|\\.\\.|to)\\s*(${NUMBER})${UNIT})?$`, 'iu');
/** Sums of doubles miss by this share, which must not push a value over the edge. */
const SLACK = 2 ** -50;

function readTime(text: string): Expected {
  const { seconds, decimals, zoneSeconds } = parseCalendar(text);
  const [, minutes, second, fraction = ''] = /(\d:\d\d)(:\d\d)?(?:\.(\d+))?/.exec(text) ?? [];
  const step = second ? 10 ** -fraction.length : minutes ? 60 : 86_400;
  const value = seconds - (zoneSeconds ?? 0) + Number(`0.${decimals}`);
  // A clock shows a second until the next has come.
  const most = value + step * 0.9999;
  return { value, least: value, most, time: minutes && zoneSeconds === undefined ? 'local' : 'fixed' };
}

function withPoint(text: string): string {
  if (!text.includes(',')) return text;
  if (/^[+-]?\d{1,3}(,\d{3})+\.|^[+-]?\d{1,3}(,\d{3}){2,}(?!\d)/.test(text)) return text.replaceAll(',', '');
  if (/^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(text))
    throw new InputError(
      `${quote(text)} can be read in two ways. Write ${text.replace(',', '')} or ${text.replace(',', '.')}.`,
    );
  return text.replace(/(?<=\d),(?=\d)/g, '.');
}

/** Half of the last digit's place: 0.05 for 23.5. */
function toleranceOf(number: string): number {
  const [, decimals = '', exponent = '0'] = /(?:\.(\d*))?(?:e(.+))?$/i.exec(number) ?? [];
  return 10 ** (Number(exponent) - decimals.length) / 2;
}

export function readExpected(typed: string): Expected {
  const plain = typed
    .trim()
    .replaceAll('−', '-')
    .replace(/^(about|~|≈)\s*/i, '');
  if (/^\d{4}-\d\d-\d\d/.test(plain)) return readTime(plain);
  const text = /^0x[\da-f]+$|^0b[01]+$/i.test(plain)
    ? String(BigInt(plain))
    : withPoint(plain).replace(/(?<=\d)\.\./, ' ..');
  const [, first, joint, second] = FORMS.exec(text) ?? [];
  const number = Number(first);
  // Letters that follow digits at once may be hex, which must not pass for a unit.
  const couldBeHex = /^\d+[a-f]{2,}h?$|^\d+[b-e]$|^0x/i.test(text) && !/^\d+(C|dB)$/.test(text);
  if (first === undefined || couldBeHex || !Number.isFinite(number + Number(second ?? 0)))
    throw new InputError(
      `${quote(typed.trim())} is not a number or a time. Write it like 23.5, 23.5 +- 0.2, 20..25, 0x1F4 or 2024-03-31 23:59.`,
    );
  const isRange = joint === '..' || joint?.toLowerCase() === 'to';
  const value = isRange ? (number + Number(second)) / 2 : number;
  const tolerance =
    second === undefined ? toleranceOf(first) : Math.abs(Number(second) - (isRange ? value : 0));
  const slack = Math.abs(value) * SLACK;
  const isHuge = !joint && /^[+-]?\d+$/.test(first) && !Number.isSafeInteger(number);
  return {
    value,
    least: value - tolerance - slack,
    most: value + tolerance + slack,
    ...(isHuge && { exact: BigInt(first) }),
  };
}
