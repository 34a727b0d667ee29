import {
  bytesToValues,
  type Comma,
  type Converted,
  commaReadings,
  valuesToBytes,
} from '../analysis/converting';
import { readPasted } from '../formats/paste';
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

/** One outcome for each way of reading the commas, the likeliest first. */
export function convertValues(
  text: string,
  type: string,
  order: Order,
): { comma: Comma; outcome: Outcome<Conversion> }[] {
  const all = commaReadings(text).map((comma) => ({
    comma,
    outcome: attempt(() => {
      const converted = valuesToBytes(text, type, order, comma);
      return { ...converted, texts: inEveryFormat(converted.bytes) };
    }),
  }));
  // Where only some readings give values of the type, there is less to choose from.
  const good = all.filter(({ outcome }) => outcome.value);
  return good.length && all[0]?.comma !== 'separator'
    ? [...all.slice(0, 1), ...good.filter((each) => each !== all[0])]
    : good.length
      ? good
      : all.slice(0, 1);
}

export function convertBytes(text: string, type: string, order: Order): Outcome<Conversion> {
  return attempt(() => {
    const { reading, fault, label } = readPasted(text);
    if (fault) throw new InputError(fault.message, fault.at, fault.length);
    if (reading.parts?.some((part) => part.length && !('start' in part)))
      throw new InputError('The converter takes no gaps or repeats. Paste this as a document.');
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
}
