// The one way in for text. A reader is one row of the table.
import { encodeIn, encodingLabel } from '../values/any-encoding';
import type { TextEncoding } from '../values/encodings';
import { attempt, type Fault, InputError } from '../values/input-error';
import { dump } from './dump/dump';
import { FIRMWARE_FORMATS } from './firmware/model';
import { HEAD_SIZE, otherAddressUnits, readFirmware, recogniseFirmware } from './firmware/read';
import { addFrames } from './log/adding-frames';
import { columns } from './log/columns';
import { log } from './log/log';
import { Marks, PREVIEW_SIZE, type Preview } from './marks';
import { assembler } from './pasted/assembler';
import { base32 } from './pasted/base32';
import { base64, dataUrl, pem, percent } from './pasted/base64';
import { binary } from './pasted/binary';
import { cArrays } from './pasted/c-arrays';
import { type Uncoloured, uncoloured } from './pasted/colours';
import { markFirmware } from './pasted/firmware-marks';
import { hex } from './pasted/hex';
import { lists } from './pasted/lists';
import { coe, mif } from './pasted/memory-files';
import { pattern } from './pasted/pattern';
import { escapes, strings } from './pasted/strings';
import { untrimmed } from './pasted/trimmings';
import { type Candidate, checkTextSize, type Pasted, type Reader, type Reading } from './reading';
import { decodeStepText, hasStepEscapes } from './step-text';

const encoder = new TextEncoder();
/** Past this, the other readings are offered without being tried. */
const MAX_TRIED = 1 << 18;
const MAX_OTHERS = 5;

function startOfLine(text: string, line: number): number {
  const lineBreak = /\r\n?|\n/g;
  for (let i = 1; i < line; i++) lineBreak.test(text);
  return lineBreak.lastIndex;
}

const firmware: Reader = ({ text, head, reached }) => {
  const format = recogniseFirmware(encoder.encode(head), encoder.encode(text.slice(-HEAD_SIZE)));
  if (!format) return [];
  const { name } = FIRMWARE_FORMATS[format];
  const read = (marks: Marks, addressUnit?: number) => {
    markFirmware(text, marks);
    const progress = (fraction: number) => reached(fraction * text.length);
    return readFirmware(encoder.encode(text), format, progress, { addressUnit });
  };
  const readAll = (marks: Marks, addressUnit?: number): Reading => {
    const { fault, ...reading } = read(marks, addressUnit);
    if (fault) throw new InputError(fault.message, startOfLine(text, fault.line));
    return reading;
  };
  return [
    { label: name, likely: true, read: readAll },
    ...otherAddressUnits(head, format).map(({ label, unit }) => ({
      label: `${name}, ${label}`,
      likely: true,
      read: (marks: Marks) => readAll(marks, unit),
    })),
    { label: `${name}, without the bad lines`, likely: false, read },
  ];
};

const stepText: Reader = ({ raw, head }) =>
  hasStepEscapes(head)
    ? [
        {
          label: 'IFC or STEP string, as UTF-8',
          likely: true,
          read(marks) {
            marks.add(0, raw.length);
            return { bytes: encoder.encode(decodeStepText(raw)), encoding: 'UTF-8' };
          },
        },
      ]
    : [];

/** The surer a reader is of what it recognises, the earlier it stands. */
const READERS: readonly Reader[] = [
  firmware,
  dataUrl,
  mif,
  coe,
  cArrays,
  columns,
  dump,
  pem,
  stepText,
  assembler,
  strings,
  pattern,
  percent,
  escapes,
  binary,
  base32,
  base64,
  log,
  lists,
  hex,
];

export interface Choice {
  /** The label of the reading wanted; by default, the likeliest. */
  label?: string;
  /** That of plain text. */
  encoding?: TextEncoding;
  /** The text was pasted among text, so that is what it most likely is. */
  isText?: boolean;
}

export type PasteResult = { label: string; isText: boolean; others: string[] } & (
  | { reading: Reading; preview: Preview; fault?: undefined }
  | { reading?: undefined; preview?: undefined; fault: Fault }
);

function isSame(a: Reading, b: Reading): boolean {
  const shape = ({ parts = [], base = 0n }: Reading): string =>
    `${base} ${JSON.stringify(parts.filter((part) => part.length && !('start' in part)))}`;
  return (
    a.bytes.length === b.bytes.length &&
    shape(a) === shape(b) &&
    a.bytes.every((byte, i) => byte === b.bytes[i])
  );
}

/** `marks` are places in the text without its colour codes. */
function previewOf(raw: string, marks: Marks, { placeBefore }: Pick<Uncoloured, 'placeBefore'>): Preview {
  const isCut = raw.length > PREVIEW_SIZE;
  const start = raw.slice(0, PREVIEW_SIZE);
  const text = isCut ? start.replace(/\n[^\n]{0,400}$/, '') : start;
  const shown = new Marks(text.length);
  for (const range of marks.ranges()) {
    for (let at = range.start; at < range.end; at++) {
      const place = placeBefore(at);
      shown.add(place, place + 1);
    }
  }
  return { text, taken: shown.ranges(), isCut };
}

/** Whether what was left out holds a field's value, or numbers in a row. */
function leavesNumbersOut({ text, taken }: Preview): boolean {
  const ends = [0, ...taken.map(({ end }) => end)];
  return ends.some((end, i) =>
    /[=:] *-?\d+ *,|\b(0x\w+|\d+|[\da-f]{2})[ ,]+(0x\w+|\d+|[\da-f]{2})\b/i.test(
      text.slice(end, taken[i]?.start),
    ),
  );
}

export function readPasted(
  raw: string,
  { label, encoding = 'UTF-8', isText }: Choice = {},
  progress?: (fraction: number) => void,
): PasteResult {
  const tooLarge = attempt(() => checkTextSize(raw.length)).fault;
  if (tooLarge) return { label: 'Text', isText: true, others: [], fault: tooLarge };
  const bare = uncoloured(raw, HEAD_SIZE);
  const { text, remarks } = untrimmed(bare.text, HEAD_SIZE);
  if (bare.text.length < raw.length) remarks.push('Skipped the colour codes.');
  const pasted: Pasted = {
    raw: bare.text,
    text,
    head: text.slice(0, HEAD_SIZE),
    reached: (at) => progress?.(at / raw.length),
  };
  const plain: Candidate = {
    label: `Plain text, as ${encodingLabel(encoding)}`,
    likely: true,
    read(marks) {
      marks.add(0, raw.length);
      return { bytes: encoding === 'UTF-8' ? encoder.encode(raw) : encodeIn(raw, encoding) };
    },
  };
  const candidates = [...READERS.flatMap((reader) => reader(pasted)), plain].sort(
    (a, b) => Number(b.likely) - Number(a.likely),
  );
  const chosen =
    candidates.find((candidate) => candidate.label === label) ?? (isText ? plain : (candidates[0] ?? plain));
  const marks = new Marks(PREVIEW_SIZE);
  const { value: reading, fault } = attempt(() => chosen.read(marks));

  if (reading && chosen !== plain) reading.remarks = [...remarks, ...(reading.remarks ?? [])];
  if (reading && chosen !== plain) addFrames(pasted, reading);

  const seen = reading ? [reading] : [];
  const isWorthOffering = (candidate: Candidate): boolean => {
    if (raw.length > MAX_TRIED) return candidate.likely || fault !== undefined;
    const own = new Marks(PREVIEW_SIZE);
    const { value } = attempt(() => candidate.read(own));
    // A few numbers from elsewhere in the text, such as a log's times in their brackets, are no reading of it.
    if (value && reading?.isPicked && value.bytes.length < reading.bytes.length && !own.overlaps(marks))
      return false;
    return Boolean(value?.bytes.length && !seen.some((other) => isSame(other, value)) && seen.push(value));
  };
  const rest = candidates
    .filter((other) => other !== plain && other.label !== chosen.label)
    .filter(isWorthOffering);
  const others = [...new Set([...rest.slice(0, MAX_OTHERS), plain].map((other) => other.label))].filter(
    (other) => other !== chosen.label,
  );
  const about = { label: chosen.label, isText: chosen === plain, others };
  const places = chosen === plain ? { placeBefore: (at: number) => at } : bare;
  if (fault)
    return {
      ...about,
      fault: { ...fault, at: fault.at === undefined ? undefined : places.placeBefore(fault.at) },
    };
  const preview = previewOf(raw, marks, places);
  // A dump's and an image's other numbers are their addresses.
  if (!reading.parts && leavesNumbersOut(preview)) reading.isPicked = true;
  return { ...about, reading, preview };
}
