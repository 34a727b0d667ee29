// What the words on a log's line say of its frame: its time, direction and identifier.
import type { Direction } from './frame-list';
import { type Time, timeIn } from './times';

export interface Heading {
  time?: Time;
  direction?: Direction;
  id?: string;
  /** A number that is all that stands before the bytes. The other lines show whether it is a time. */
  lead?: string;
}

/** Only so much of a line is looked at. */
const MAX_HEADING = 400;

/** The first that is found counts, so the surer ones stand first. */
const DIRECTION_FORMS: [RegExp, Direction][] = [
  [/(?<![a-z])txd?(?![a-z])/i, 'TX'],
  [/(?<![a-z])rxd?(?![a-z])/i, 'RX'],
  [/>>|^\W*(?:-+|=+)>|^\s*>|-->/, '>>'],
  [/<<|<[-=]|^\s*<\s/, '<<'],
  [
    /(?<![a-z])(?:recv|receiv(?:ed?|ing)|notif(?:y|ication)|indication)(?![a-z])|value\/descriptor|\[CHG\]/i,
    'RX',
  ],
  [/(?<![a-z])(?:sen[dt]|sending|writ(?:e|ten|ing)|wrote|transmit(?:ted)?|mosi)(?![a-z])|\.write/i, 'TX'],
  [/(?<![a-z])(?:read|got|response|reply|miso)(?![a-z])|onCharacteristic(?:Changed|Read)/i, 'RX'],
  [/(?<![a-z])request(?![a-z])/i, 'TX'],
];

const ID_FORMS = [
  /\bhandle ?[:=]? ?(0x[\da-f]+|\d+)\b/i,
  /\b0000([\da-f]{4})-0000-1000-8000-00805f9b34fb\b/i,
  /\b([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\b/i,
  /\/service[\da-f]{4}\/(char[\da-f]{4})\b/i,
  /(?<![a-z])(?:can_?)?id(?: ?[:=]\s*| (?=0x))((?:0x)?[\da-f]{1,8})\b/i,
  /(?<![\w:])((?:[\da-f]{2}:){5}[\da-f]{2})(?!:?\w)/i,
];

/** Arduino's monitor puts an arrow after each time, and that is no direction. */
const LEADING_TIME = /^\s*(?:[[(][\d\s:.,/-]+[\])]|[\d:.,/T -]*\d:\d\d[\d:.,]*(?: ->)?)/;

/** `before` and `after` stand on the two sides of a frame's bytes. */
export function headingOf(before: string, after = ''): Heading {
  const start = before.slice(0, MAX_HEADING);
  const words = start.replace(LEADING_TIME, '');
  const direction = DIRECTION_FORMS.find(([form]) => form.test(words))?.[1];
  // libmodbus writes what it sends in square brackets, and what it receives in angle ones.
  const byBrackets = /^\s*\[$/.test(start) ? 'TX' : /^\s*<$/.test(start) ? 'RX' : undefined;
  const byEnd = /^"? (?:(sent)|received)\s*$/.exec(after);
  return {
    time: timeIn(start),
    lead: /^\s*((?:0x)?[\da-f]{3,8})[\s:,;]+$/i.exec(start)?.[1],
    direction:
      (/^[\]>]\s*$/.test(after) ? byBrackets : undefined) ??
      direction ??
      (byEnd ? (byEnd[1] ? 'TX' : 'RX') : undefined),
    id: ID_FORMS.reduce<string | undefined>((id, form) => id ?? form.exec(start)?.[1], undefined),
  };
}
