// The one way in for text. A reader is one row of the table.
import { type EncodingName, encodeText } from '../values/encodings';
import { attempt, type Fault, InputError } from '../values/input-error';
import { dump } from './dump/dump';
import { FIRMWARE_FORMATS } from './firmware/model';
import { HEAD_SIZE, otherAddressUnits, readFirmware, recogniseFirmware } from './firmware/read';
import { assembler } from './pasted/assembler';
import { base64, dataUrl, pem, percent } from './pasted/base64';
import { binary, hex } from './pasted/hex';
import { hexInText } from './pasted/hex-in-text';
import { lists } from './pasted/lists';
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
  const read = (addressUnit?: number) =>
    readFirmware(encoder.encode(text), format, (fraction) => reached(fraction * text.length), {
      addressUnit,
    });
  const readAll = (addressUnit?: number): Reading => {
    const { fault, ...reading } = read(addressUnit);
    if (fault) throw new InputError(fault.message, startOfLine(text, fault.line));
    return reading;
  };
  return [
    { label: name, likely: true, read: readAll },
    ...otherAddressUnits(head, format).map(({ label, unit }) => ({
      label: `${name}, ${label}`,
      likely: true,
      read: () => readAll(unit),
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
          read: () => ({ bytes: encoder.encode(decodeStepText(raw)), encoding: 'UTF-8' }),
        },
      ]
    : [];

/** The surer a reader is of what it recognises, the earlier it stands. */
const READERS: readonly Reader[] = [
  firmware,
  dataUrl,
  dump,
  pem,
  stepText,
  assembler,
  strings,
  pattern,
  percent,
  escapes,
  binary,
  base64,
  hexInText,
  lists,
  hex,
];

export interface Choice {
  /** The label of the reading wanted; by default, the likeliest. */
  label?: string;
  /** That of plain text. */
  encoding?: EncodingName;
  /** The text was pasted among text, so that is what it most likely is. */
  isText?: boolean;
}

export type PasteResult = { label: string; isText: boolean; others: string[] } & (
  | { reading: Reading; fault?: undefined }
  | { reading?: undefined; fault: Fault }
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

export function readPasted(
  raw: string,
  { label, encoding = 'UTF-8', isText }: Choice = {},
  progress?: (fraction: number) => void,
): PasteResult {
  const tooLarge = attempt(() => checkTextSize(raw.length)).fault;
  if (tooLarge) return { label: 'Text', isText: true, others: [], fault: tooLarge };
  const { text, remarks } = untrimmed(raw, HEAD_SIZE);
  const pasted: Pasted = {
    raw,
    text,
    head: text.slice(0, HEAD_SIZE),
    reached: (at) => progress?.(at / raw.length),
  };
  const plain: Candidate = {
    label: `Plain text, as ${encoding}`,
    likely: true,
    read: () => ({ bytes: encoding === 'UTF-8' ? encoder.encode(raw) : encodeText(raw, encoding) }),
  };
  const candidates = [...READERS.flatMap((reader) => reader(pasted)), plain].sort(
    (a, b) => Number(b.likely) - Number(a.likely),
  );
  const chosen =
    candidates.find((candidate) => candidate.label === label) ?? (isText ? plain : (candidates[0] ?? plain));
  const { value: reading, fault } = attempt(chosen.read);

  if (reading && chosen !== plain) reading.remarks = [...remarks, ...(reading.remarks ?? [])];

  const seen = reading ? [reading] : [];
  const isWorthOffering = (candidate: Candidate): boolean => {
    if (raw.length > MAX_TRIED) return candidate.likely || fault !== undefined;
    const { value } = attempt(candidate.read);
    return Boolean(value?.bytes.length && !seen.some((other) => isSame(other, value)) && seen.push(value));
  };
  const rest = candidates
    .filter((other) => other !== plain && other.label !== chosen.label)
    .filter(isWorthOffering);
  const others = [...new Set([...rest.slice(0, MAX_OTHERS), plain].map((other) => other.label))].filter(
    (other) => other !== chosen.label,
  );
  const about = { label: chosen.label, isText: chosen === plain, others };
  return fault ? { ...about, fault } : { ...about, reading };
}
