// Base64 in both alphabets, PEM, percent-encoding and `data:` URLs.
import { ByteList } from '../../values/byte-list';
import { hexDigit } from '../../values/hex';
import { InputError, quote } from '../../values/input-error';
import { plural } from '../../values/quantity';
import { type Marks, NO_MARKS } from '../marks';
import { blank, type Reader, type Reading } from '../reading';

export const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const VALUES = new Int8Array(128).fill(-1);
for (const alphabet of [BASE64, BASE64.replace('+/', '-_')])
  for (const [value, char] of [...alphabet].entries()) VALUES[char.charCodeAt(0)] = value;
const PADDING = 61;

/** Appends what text[start, end) holds. More may follow padding, as where encoded pieces were joined. */
export function decodeBase64(
  into: ByteList,
  text: string,
  start = 0,
  end = text.length,
  marks = NO_MARKS,
): Uint8Array {
  marks.addMatches(text, /\S+/g, start, end);
  const bytes = into.reserve(Math.ceil((end - start) * 0.75));
  let [bits, held, last] = [0, 0, start];
  const check = (): void => {
    if (held === 6) throw new InputError('The Base64 is cut short: one character cannot make a byte.', last);
    held = 0;
  };
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    const value = VALUES[code] ?? -1;
    if (value >= 0) {
      bits = (bits << 6) | value;
      held += 6;
      last = at;
      if (held < 8) continue;
      held -= 8;
      bytes[into.length++] = bits >> held;
    } else if (code === PADDING) check();
    else if (code > 32) throw new InputError(`${quote(text.charAt(at))} is not in Base64’s alphabet.`, at);
  }
  check();
  return into.view();
}

/** Words, names and paths use the alphabet too. Encoded bytes change case all the time, or have many `A`s. */
function looksEncoded(run: string): boolean {
  if (/[^=]==?$/.test(run) && run.length % 4 === 0) return true;
  const changes = run.match(/[a-z][A-Z\d]|[A-Z]\d|\d[a-zA-Z]|[A-Z]{2}(?=[a-z])/g)?.length ?? 0;
  const isMixed = /[A-Z]/.test(run) && /[a-z]/.test(run) && changes >= Math.max(1, run.length / 8);
  const isWordy =
    /^[A-Z]?[a-z]{3,}(?:[A-Z][a-z]+|[-_/]+[a-z]+|[-_/]*\d+(?!\d))*$/.test(run.slice(0, 40)) &&
    run.length < 40;
  const isSparse = (run.match(/[A/]/g)?.length ?? 0) >= run.length * 0.4 && /[G-Zg-z+/]/.test(run);
  return (run.length % 4 === 0 || run.length >= 6) && !isWordy && (isMixed || isSparse);
}

export const base64: Reader = ({ text, head }) => {
  const words = head.trim().split(/\s+/);
  const run = words.join('');
  const strangers = run.replace(/[\w+/=-]/g, '').length;
  const isEven = words
    .slice(0, -1)
    .every(
      (word) =>
        word.length >= 16 ||
        word.endsWith('=') ||
        (word.length === words[0]?.length && word.length % 4 === 0),
    );
  if (run.length < 2 || !isEven || strangers > run.length / 40) return [];
  // Hex in mixed case, or with a slip in it, is not Base64.
  const isHexLike =
    run.replace(/0x|[\da-f_-]|(?<=[\da-f]{2})h/gi, '').length < run.length * 0.15 && !/AAAA|=$/.test(run);
  const isCut = head === text && run.length % 4 === 1 && run.length < 24;
  const likely =
    looksEncoded(run) && !isHexLike && !isCut && /[^\da-f]/i.test(run) && !/^(=[\dA-F]{2})+$/.test(run);
  const isOffered = likely || words.length === 1 || run.endsWith('=');
  return isOffered
    ? [
        {
          label: 'Base64',
          likely,
          read: (marks) => ({ bytes: decodeBase64(new ByteList(), text, 0, text.length, marks) }),
        },
      ]
    : [];
};

function readPem(text: string, marks: Marks): Reading {
  const bytes = new ByteList();
  const [remarks, warnings]: [string[], string[]] = [[], []];
  // Headers such as Proc-Type, and OpenPGP's checksum line, are not part of the data.
  const bare = text.replace(/^[ \t]*([\w-]+: .*|=[\w+/]{4}[ \t]*)$/gm, blank).replace(/\\[rn]/g, blank);
  const begin = /-{4,5} ?BEGIN ([^\r\n-]*)-{4,5}/g;
  const names: string[] = [];
  let outside = false;
  let after = 0;
  for (let found = begin.exec(bare); found; found = begin.exec(bare)) {
    const endMark = /-{4,5} ?END [^\r\n-]*-{4,5}/g;
    endMark.lastIndex = begin.lastIndex;
    const end = endMark.exec(bare);
    if (!end) warnings.push('The END line is missing, so the data may be cut short.');
    decodeBase64(bytes, bare, begin.lastIndex, end?.index, marks);
    outside ||= /\w/.test(text.slice(after, found.index));
    names.push(found[1]?.trim() ?? '');
    after = begin.lastIndex = end ? endMark.lastIndex : bare.length;
  }
  remarks.push(
    names.length > 1
      ? `Joined ${plural(names.length, 'block')}.`
      : `It is labelled ${quote(names[0] ?? '')}.`,
  );
  if (outside || /\w/.test(text.slice(after))) remarks.push('Skipped the text around it.');
  return { bytes: bytes.view(), remarks, warnings };
}

export const pem: Reader = ({ text, head }) =>
  /-{4,5} ?BEGIN [^\r\n-]*-{4,5}/.test(head)
    ? [{ label: 'PEM', likely: true, read: (marks) => readPem(text, marks) }]
    : [];

function decodePercent(text: string, start: number, marks: Marks): Uint8Array {
  const bytes = new ByteList();
  const encoder = new TextEncoder();
  const end = text.trimEnd().length;
  marks.addMatches(text, /.+/g, start, end);
  for (let at = start; at < end; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code === 37) {
      const byte = (hexDigit(text.charCodeAt(at + 1)) << 4) | hexDigit(text.charCodeAt(at + 2));
      if (byte < 0) throw new InputError('% needs two hex digits after it.', at, 3);
      bytes.push(byte);
      at += 2;
    } else if (code > 127) {
      bytes.append(encoder.encode(String.fromCodePoint(code)));
      at += code > 0xffff ? 1 : 0;
    } else if (code !== 10 && code !== 13) bytes.push(code);
  }
  return bytes.view();
}

export const percent: Reader = ({ text, head }) => {
  if (!/%[\da-f]{2}/i.test(head)) return [];
  const start = text.search(/\S/);
  const read =
    (source: string) =>
    (marks: Marks): Reading => ({ bytes: decodePercent(source, start, marks) });
  const likely =
    !/[ \t]/.test(head.trim()) && !/^\s*(%[\da-f]{2}[,;:]\s*)+%[\da-f]{2}\W*$/i.test(head.slice(0, 4000));
  const form = head.includes('+')
    ? [{ label: 'Percent-encoding, with + as a space', likely: false, read: read(text.replaceAll('+', ' ')) }]
    : [];
  return [{ label: 'Percent-encoding', likely, read: read(text) }, ...form];
};

export const dataUrl: Reader = ({ text, head }) => {
  const [opening] = /^\s*data:([\w.+-]+\/[\w.+-]+)?(;[^,\s]*)?,/i.exec(head) ?? [];
  if (!opening) return [];
  const read = (marks: Marks): Reading => {
    if (!/;base64,$/i.test(opening)) return { bytes: decodePercent(text, opening.length, marks) };
    marks.addMatches(text, /\S+/g, opening.length);
    const plain = text.replace(/%(2B|2F|3D|0A|0D|20)/gi, (escaped) => decodeURIComponent(escaped).padEnd(3));
    return { bytes: decodeBase64(new ByteList(), plain, opening.length) };
  };
  return [{ label: 'data: URL', likely: true, read }];
};
