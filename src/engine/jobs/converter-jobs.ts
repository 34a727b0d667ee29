import {
  bytesToValues,
  type Comma,
  type Converted,
  commaReadings,
  MAX_CONVERTED,
  type Spelling,
  spellingsOf,
  valuesToBytes,
} from '../analysis/converting';
import { type PasteResult, readPasted } from '../formats/paste';
import { DEFAULT_TEXT_OPTIONS, TEXT_FORMATS, type TextFormat } from '../formats/written/options';
import { textWriter } from '../formats/written/text';
import { Feeder } from '../formats/written/writer';
import { attempt, InputError, type Outcome } from '../values/input-error';
import type { Order } from '../values/order';

export interface Conversion extends Converted {
  /** The values, where they were read from bytes. */
  text?: string;
  texts: [TextFormat, string][];
}

function inEveryFormat(bytes: Uint8Array): Conversion['texts'] {
  const segment = { start: 0, end: bytes.length };
  return (Object.keys(TEXT_FORMATS) as TextFormat[]).map((format) => {
    const feeder = new Feeder(
      textWriter({ base: 0n, segments: [segment] }, bytes.length, {
        ...DEFAULT_TEXT_OPTIONS,
        format,
        upper: format === 'Hex',
      }),
    );
    feeder.startSegment(segment);
    const decoder = new TextDecoder();
    return [
      format,
      decoder.decode(feeder.head()) + decoder.decode(feeder.feed(bytes)) + decoder.decode(feeder.tail()),
    ];
  });
}

/** One way to take what was typed. */
export interface Way {
  label: string;
  outcome: Outcome<Conversion>;
}

/** The ways to take the text, the likeliest first: its commas and its base may each be in doubt. */
export function convertValues(text: string, type: string, order: Order): Way[] {
  const way = (label: string, comma: Comma, spelling?: Spelling): Way => ({
    label,
    outcome: attempt(() => {
      const converted = valuesToBytes(text, type, order, comma, spelling);
      return { ...converted, texts: inEveryFormat(converted.bytes) };
    }),
  });
  const commas = commaReadings(text);
  const spellings = commas.length === 1 ? spellingsOf(text, type) : [];
  const all = spellings.length
    ? spellings.map((spelling) => way(`As ${spelling}`, 'separator', spelling))
    : commas.map((comma) => way(`As a ${comma}`, comma));
  // Where only some readings give values of the type, there is less to choose from.
  const good = all.filter(({ outcome }) => outcome.value);
  if (good.length === 0) return all.slice(0, 1);
  if (spellings.length === 0 && commas[0] === 'separator') return good;
  return [...all.slice(0, 1), ...good.filter((each) => each !== all[0])];
}

function convertReading({ reading, fault, label }: PasteResult, type: string, order: Order): Way {
  const outcome = attempt(() => {
    if (fault) throw new InputError(fault.message, fault.at, fault.length);
    if (reading.parts?.some((part) => part.length && !('start' in part)))
      throw new InputError(
        'Data with gaps or repeats cannot be converted here. Open it as a document instead.',
      );
    const bytes = reading.bytes.slice();
    const values = bytesToValues(bytes, type, order);
    return {
      ...values,
      bytes,
      remarks: [
        ...(label === 'Hex' ? [] : [`Read as ${label}.`]),
        ...(reading.warnings ?? []),
        ...values.remarks,
      ],
      texts: inEveryFormat(bytes),
    };
  });
  return { label, outcome };
}

/** The readings that a paste of the text would offer, the likeliest first. */
export function convertBytes(text: string, type: string, order: Order): Way[] {
  const likeliest = readPasted(text);
  const others = text.length > MAX_CONVERTED ? [] : likeliest.others;
  return [
    convertReading(likeliest, type, order),
    ...others
      .map((label) => convertReading(readPasted(text, { label }), type, order))
      .filter(({ outcome }) => outcome.value),
  ];
}
