// The numbers in a log's line that are not its data: times, counts and identifiers.
import { blank } from '../reading';

export interface Count {
  /** What the digits can mean: `10` may be hex. */
  values: number[];
  at: number;
  end: number;
  /** A word says that it counts bytes. A bare `[8]` may be anything. */
  isNamed: boolean;
}

export interface Fields {
  /** The line at the same length, with the fields masked. */
  rest: string;
  counts: Count[];
  /** It has a time or a level, as only a log's line does. */
  isStamped: boolean;
}

/** Stands where a field stood, so that the numbers on its two sides are not taken for neighbours. */
export const MASK = '¦';
const mask = (field: string): string => blank(field).slice(1) + MASK;

const DATA_WORDS =
  'data|value|payload|bytes|octets|hex|raw|buf|buffer|frame|packet|pkt|msg|message|rx|tx|recv|received?|send|sent|sending|read|write|written|wrote|response|resp|reply|request|req|dump|content|descriptor|uid|atr|apdu|pdu|key|iv|nonce|adv|got|in|out|mosi|miso';
/** Ends a text that announces data: `value:`, `RX`, `<<<`, `->`. */
export const DATA_LABEL = new RegExp(
  `(?:(?<![a-z])(?:(?:${DATA_WORDS})s?\\d?[\\])"']?\\s*[:=>]|(?:data|payload|rx|tx|send|recv)\\b\\]?)|<<|>>|<-|->|=>|<=|^\\s*[<>]|${MASK}\\s*[<>])[\\s:=>'"([{<${MASK}-]*$`,
  'i',
);

const TIME = String.raw`[012]?\d:[0-5]\d:[0-5]\d(?:[.,]\d{1,9}(?:,\d{3})?|:\d{3}\b)?`;
const STAMPS = new RegExp(
  [
    // Android's logcat: the date, the time, the process, the thread and the level.
    String.raw`^\s*(?:\d{4}-)?\d\d-\d\d ${TIME}(?:\s+\d+[\s-]+\d+(?:\s+\S+\s+\S+)??\s+[VDIWEFA](?=[\s/]))?`,
    String.raw`^\s*[VDIWEFA]/[^:(]{1,60}(?:\(\s*\d+\))?:`,
    // ESP-IDF, the kernel and candump.
    String.raw`\b[VDIWE] \([\d:.]+\)`,
    String.raw`[[(]\s*\d+\.\d{3,9}[\])]`,
    String.raw`\b\d{4}[-/.]\d\d[-/.]\d\d(?![-/.]\w)(?:[ T_]${TIME}(?:Z|[+-]\d\d:?\d\d)?)?`,
    String.raw`\b\d\d?[-/.]\d\d?[-/.]\d{4}\b(?![-/.])(?: ${TIME})?`,
    String.raw`^[\s[(]*\d\d?[-/.]\d\d?[-/.]\d\d,? +${TIME}(?: [AP]M\b)?`,
    String.raw`\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) +\d\d? ${TIME}`,
    String.raw`^[\s[(]*${TIME}(?:(?![:.]\w)(?=.*\w)|(?=:\w\w \w\w))`,
    String.raw`\[${TIME}\]`,
    // Seconds or milliseconds at the start of the line.
    String.raw`^\s*(?:\d+\.\d{3,9}s?(?=[\s,:])|\d+ ?ms\b|\d{3,}:(?=\s))`,
    String.raw`<(?:inf|dbg|wrn|err)>|\[[VDIWEC]\]\[[^\]]*\]`,
  ].join('|'),
  'g',
);

const NUMBER = String.raw`(0x[\da-f]{1,4}|\d{1,5}|0[a-f])`;
const COUNTS = new RegExp(
  [
    // `len: 04 01 02` has a count, and `len:04:01:02` has too, but `size=1.5` has none.
    String.raw`(?<![a-z])(?:(?:data_?|pkt_?|[dp])?len|length|size|dlc|count|cnt|nbytes|[nl](?==)|bytes(?==\d+(?! [\da-f]{2}\b)))\s*[:=(]?\s*${NUMBER}(?![\w.])(?: ?bytes?\b)?`,
    String.raw`(?<![\w.:-]|\b[\da-f]{2} (?=0\d ))(\d{1,5})(?: ?-?(?:bytes?|octets?)\b|(?: B|(?<=\(\d+)B)(?=[\]):]))`,
    String.raw`(?!(?<=^|=)\[\d+\]\s*$)(?<!\])[[(] {0,3}(\d{1,4})[\])](?!\[\w\w\])`,
    // `Rx d 8` is how Vector's CAN traces give a length.
    String.raw`((?<=[a-z] )\d{1,4}(?=: )|(?<=\b[RT]x +d +)\d(?= ))`,
  ].join('|'),
  'gi',
);

const IDENTIFIERS = new RegExp(
  [
    // After `=`, these words have one value. After a colon they may have many, as in `ID: 04 A2 3B`.
    String.raw`(?<![a-z])(?:id|handle|hdl|conn|addr|address|reg|port|ch|chan|channel|rssi|snr|seq|type|status|ret|rc|err|crc|flags?|pid|tid|ep|fd|ts?|time|ms|tick|idx|index|offset|slave|unit|node|src|dst|fc|cmd|pipe|num)\s*=\s*-?(?:\d+\.\d+|(?:0x)?[\da-f]+)\b(?![:.-]\w)`,
    String.raw`(?<![a-z])(?:handle|port|channel|ch|rssi|seq|uart|pipe|block|sector|page|slave)(?: ?: ?| )-?(?:0x[\da-f]+|\d+)\b(?![:.-]\w)(?<!(?:uart|block|sector|page|slave)\s*:\s*\w+|\b0\d|0x\w\w)`,
    String.raw`(?<![\w.])-?\d+(?:\.\d+)? ?(?:ms|us|dBm|[kM]?Hz|bits?|%)(?!\w)`,
    String.raw`(?<![\w.])\d{1,3}(?:\.\d{1,3}){3}:\d+\b`,
    String.raw`\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b`,
    // ESPHome gives a byte in binary before it gives it in hex.
    String.raw`\b0b[01]{8}(?= \(0x)`,
    // candump's interface and identifier.
    String.raw`\b(?:v|sl)?can\d+\s+(?:[RT]X [-B] [-E]\s+)?[\da-f]{3,8}\b(?:##[\da-f]|#R\d?)?`,
  ].join('|'),
  'gi',
);

/** The kernel's `Code:` marks one byte among the others, as in `41 57 <0f> 0b`. */
const MARKED_BYTE = /(?<=\b[\da-f]{2} )<([\da-f]{2})>|<([\da-f]{2})>(?= [\da-f]{2}\b)/gi;
const ONE_ELEMENT = /^ ?[:=] ?\w{1,4}(?:\s*$|[,;]? +\w+\[\d)/;
/** The later names in `d[0]=11, d[1]=A0`. */
const NEXT_ELEMENT = /\b\w{1,32}\[\d+\] ?[:=](?<=\] ?[:=] ?\w{1,4}[,;]? {1,4}\w+\[\d+\] ?[:=])/g;

/** The line at the same length, without what stands between bytes that belong together. */
const closedUp = (line: string): string => line.replace(MARKED_BYTE, ' $1$2 ').replace(NEXT_ELEMENT, blank);

export function fieldsOf(line: string): Fields {
  const unstamped = line.replace(STAMPS, mask);
  const counts: Count[] = [];
  const rest = closedUp(unstamped)
    .replace(
      COUNTS,
      (all: string, labelled?: string, sized?: string, bracketed?: string, loose?: string, at = 0) => {
        const digits = labelled ?? sized ?? bracketed ?? loose ?? '';
        const isAnnounced = DATA_LABEL.test(unstamped.slice(Math.max(0, at - 24), at));
        const isCandump = /can\d+\s.*\s$/.test(unstamped.slice(0, Math.min(at, 80)));
        const endsRun =
          all.startsWith('(') &&
          /\b[\da-f]{2}[ .:-][\da-f]{2} $/i.test(unstamped.slice(Math.max(0, at - 7), at));
        // In `data[2] = A0` the number is an index.
        if (all.startsWith('[') && ONE_ELEMENT.test(unstamped.slice(at + all.length, at + all.length + 48)))
          return mask(all);
        counts.push({
          values: labelled
            ? [Number(digits), parseInt(digits, 16)].filter(Number.isFinite)
            : [Number(digits)],
          at,
          end: at + all.length,
          isNamed:
            Boolean(labelled ?? sized) || (bracketed !== undefined && (isAnnounced || isCandump || endsRun)),
        });
        return mask(all);
      },
    )
    .replace(IDENTIFIERS, mask);
  return { rest, counts, isStamped: unstamped !== line };
}
