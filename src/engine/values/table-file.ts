// The lines of a `.tbl` file, as Thingy, WindHex, Atlas, Cartographer and Nightcrawler's standard write them.
import { decodeText, ENCODING_NAMES, type EncodingName, recogniseUnicode, type TextTable } from './encodings';
import { type Fault, InputError, placeOf, quote } from './input-error';
import { formatSize, plural } from './quantity';

export const MAX_TABLE_SIZE = 1 << 20;
/** With the parameters of a control code. */
export const MAX_ENTRY_BYTES = 16;
export const MAX_ENTRY_TEXT = 256;
const MAX_NOTES = 5;

export interface Entry {
  bytes: number[];
  text: string;
  /** An `end` closes a string, and a `code` is a label such as `<wait>`. */
  kind: 'text' | 'line' | 'end' | 'code';
  /** How many bytes after it belong to it. */
  parameters: number;
}

export interface TableLines {
  entries: Entry[];
  /** What was assumed or left out. */
  notes: string[];
  /** Of the first line that cannot be read. */
  fault?: Fault;
}

/** Comments, the bookmarks of Thingy, and an end token that stands for no bytes. */
const WITHOUT_ENTRY = /^(?:$|[#;]|\/\/|[([{](?:0x)?[\da-f]+h?[-)\]}]|\/[<[])/i;
const LABEL = /^(?:<.+>|\[.+\]|\{.+\})\n*$/;
const KINDS: Record<string, Entry['kind']> = { '*': 'line', '/': 'end', '\\': 'end', $: 'code' };

function bytesIn(key: string): number[] {
  const digits = key.replace(/\b0x/gi, '').replace(/\s/g, '');
  if (!digits) throw new InputError('The bytes are missing. Write them in hex before “=”, as in 41=A.');
  if (/[^\da-f]/i.test(digits))
    throw new InputError(`${quote(key)} is not hex. An entry is bytes, “=” and text, as in 41=A.`);
  if (digits.length % 2)
    throw new InputError(`${quote(key)} has an odd number of digits. A byte needs two, as in 0A=A.`);
  return Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** Thingy gives only a count, Cartographer a label and a count, and the standard a label and a name for each. */
function controlCode(bytes: number[], value: string): Pick<Entry, 'text' | 'parameters'> {
  const [label = '', ...rest] = value.split(',');
  if (/^\d+$/.test(value.trim())) return { text: bytes.map(rawByte).join(''), parameters: Number(value) };
  const isCount = rest.length === 1 && /^\s*\d+\s*$/.test(rest[0] ?? '');
  return { text: label, parameters: isCount ? Number(rest[0]) : rest.length };
}

/** How Atlas and Cartographer write a byte that has no entry. */
export const rawByte = (byte: number): string => `<$${byte.toString(16).toUpperCase().padStart(2, '0')}>`;

function entryIn(line: string, note: (remark: string) => void): Entry {
  const marked = KINDS[line.charAt(0)];
  const equals = line.indexOf('=');
  if (equals < 0 && marked !== 'line' && marked !== 'end')
    throw new InputError(`${quote(line)} has no “=”. An entry is bytes, “=” and text, as in 41=A.`);
  const key = line.slice(marked ? 1 : 0, equals < 0 ? undefined : equals);
  const bytes = bytesIn(key);
  let value = equals < 0 ? '' : line.slice(equals + 1).replaceAll('\\n', '\n');
  if (/\s$/.test(key) && /^\s./.test(value)) {
    note('The spaces around “=” are taken as no part of the text.');
    value = value.slice(1);
  }
  const plain = value === '\n' ? 'line' : LABEL.test(value) ? 'code' : 'text';
  const entry: Entry = { bytes, text: value, kind: marked ?? plain, parameters: 0 };
  if (marked === 'line' && !value.endsWith('\n')) entry.text += '\n';
  if (marked === 'end' && !value.trim()) entry.text = `<end>${value}`;
  if (marked === 'code') Object.assign(entry, controlCode(bytes, value));
  if (bytes.length + entry.parameters > MAX_ENTRY_BYTES)
    throw new InputError(`An entry can have at most ${MAX_ENTRY_BYTES} bytes, with its parameters.`);
  if (entry.text.length > MAX_ENTRY_TEXT)
    throw new InputError(`An entry can have at most ${MAX_ENTRY_TEXT} characters.`);
  return entry;
}

export const tooLarge = (): string => `A text table can be at most ${formatSize(MAX_TABLE_SIZE)}.`;

/** Reads every line that it can. */
export function readLines(source: string): TableLines {
  if (source.length > MAX_TABLE_SIZE) return { entries: [], notes: [], fault: { message: tooLarge() } };
  const entries: Entry[] = [];
  const remarks = new Map<string, number[]>();
  const texts = new Map<string, string>();
  let fault: Fault | undefined;
  let number = 0;
  let hasId = false;
  function note(remark: string): void {
    const lines = remarks.get(remark) ?? [];
    lines.push(number);
    remarks.set(remark, lines);
  }
  for (const { 1: whole = '', index } of source.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    const line = whole.trimStart();
    if (WITHOUT_ENTRY.test(line)) continue;
    if (/^(?:!|@[\da-f]{2}\s*$|@[\da-f]+=)/i.test(line)) {
      note('Switching tables and dakuten marks are not supported, so this is left out.');
    } else if (line.startsWith('@')) {
      if (hasId && entries.length) {
        note('Another table starts here. Only the first one is used.');
        break;
      }
      hasId = true;
    } else {
      try {
        const entry = entryIn(line, note);
        if (!entry.text) {
          note('An entry with no text is left out. For a space, type one after “=”.');
          continue;
        }
        const key = entry.bytes.join();
        if (!texts.has(key)) texts.set(key, entry.text);
        else if (texts.get(key) !== entry.text)
          note('These bytes have an earlier entry, which is the one shown. Both can be typed and found.');
        entries.push(entry);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fault ??= { message: error.message, at: index, length: whole.length };
      }
    }
  }
  const notes = [...remarks].slice(0, MAX_NOTES).map(([remark, [first, ...more]]) => {
    return `Line ${first}${more.length ? ` and ${plural(more.length, 'other')}` : ''}: ${remark}`;
  });
  if (entries.length > 2 && entries.every(({ text, kind }) => kind !== 'text' || /[ \t]$/.test(text)))
    if (entries.some(({ text }) => /\S[ \t]+$/.test(text)))
      notes.push('Every entry ends with a space or a tab, which counts as part of its text.');
  if (!entries.length) fault ??= { message: 'There are no entries. Write one on each line, as in 41=A.' };
  return { entries, notes, fault };
}

/** The encodings that a table's own file may be in. */
export const FILE_ENCODINGS = [
  'UTF-8',
  'Shift-JIS',
  'Windows-1252',
  'Windows-1251',
  'Windows-1250',
  'GBK',
  'Big5',
  'EUC-KR',
  'UTF-16LE',
  'UTF-16BE',
] as const;

export type FileEncoding = EncodingName | (typeof FILE_ENCODINGS)[number];

export interface TableSource {
  source: string;
  encoding: FileEncoding;
  /** The file does not say what its encoding is, and others would fit too. */
  isGuess: boolean;
}

function encodingOfFile(bytes: Uint8Array): EncodingName {
  const mark = (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
  const wide = recogniseUnicode(bytes) ?? ({ 65534: 'UTF-16LE', 65279: 'UTF-16BE' } as const)[mark];
  if (wide) return wide;
  if (mark === 0xefbb || !decodeText(bytes, 'UTF-8').invalid) return 'UTF-8';
  // Accented letters often pass for half-width kana, so only characters of two bytes speak for Shift-JIS.
  const { text, invalid } = decodeText(bytes, 'Shift-JIS');
  const pairs = text.match(/[\u3000-\u9fff\uff01-\uff5e]/g)?.length ?? 0;
  return pairs > 4 * invalid ? 'Shift-JIS' : 'Windows-1252';
}

export function sourceOfFile(bytes: Uint8Array, chosen?: FileEncoding): TableSource {
  if (bytes.length > MAX_TABLE_SIZE) throw new InputError(tooLarge());
  const encoding = chosen ?? encodingOfFile(bytes);
  const own = ENCODING_NAMES.find((name) => name === encoding);
  const text = own ? decodeText(bytes, own).text : new TextDecoder(encoding).decode(bytes);
  const source = text.replace(/^\ufeff|\cZ$/g, '');
  return { source, encoding, isGuess: !chosen && !encoding.startsWith('UTF') };
}

/** As `readLines`, and bytes that the file's encoding could not read are a fault too. */
export function checkSource(source: string): TableLines {
  const lines = readLines(source);
  const at = source.search(/^[^#;\r\n]*\ufffd/m);
  const message = 'This line has bytes that are no character in the encoding of the table’s file.';
  return lines.fault || at < 0 ? lines : { ...lines, fault: { message, at } };
}

/** For the command and the library. Throws `InputError`, with the number of the line. */
export function loadTable(
  name: string,
  content: string | Uint8Array,
  warn: (message: string) => void,
  chosen?: FileEncoding,
): TextTable {
  const file = typeof content === 'string' ? undefined : sourceOfFile(content, chosen);
  const source = file?.source ?? String(content);
  const { fault, notes } = checkSource(source);
  if (fault) {
    const place = fault.at === undefined ? '' : `, line ${placeOf(source, fault.at).line}`;
    throw new InputError(`${name}${place}: ${fault.message}`);
  }
  if (file?.isGuess) warn(`${name} is not in Unicode, and is read as ${file.encoding}.`);
  for (const note of notes) warn(`${name}: ${note}`);
  return { version: 1, name, source };
}
