// Jobs that read pasted text, text files and links.

import { HEAD_SIZE } from '../formats/firmware/read';
import type { Preview } from '../formats/marks';
import { type Choice, type PasteResult, readPasted } from '../formats/paste';
import { unpackLink } from '../formats/shared-link';
import { textOfFile } from '../formats/text-file';
import { type Progress, throttled } from '../io/progress';
import { attempt, type Fault, placeOf } from '../values/input-error';
import { handOver, type Received } from './hand-over';

export type TextResult = Pick<PasteResult, 'label' | 'isText' | 'others'> &
  (
    | { reading: Received; preview: Preview; fault?: undefined }
    | { reading?: undefined; fault: Fault & { place?: string } }
  );

const textOf = async (blob: Blob): Promise<string> => textOfFile(new Uint8Array(await blob.arrayBuffer()));

export async function readText(
  given: string | Blob,
  choice: Choice,
  progress?: Progress,
): Promise<TextResult> {
  const text = typeof given === 'string' ? given : await textOf(given);
  const { reading, preview, fault, ...about } = readPasted(text, choice, progress && throttled(progress));
  if (reading) return { ...about, preview, reading: await handOver(reading) };
  const { line, column } = placeOf(text, fault.at ?? 0);
  return {
    ...about,
    fault: { ...fault, place: fault.at === undefined ? undefined : `Line ${line}, column ${column}` },
  };
}

/** Source code holds a few bytes in much text; a dump in binary digits, the wordiest, one in twelve characters. */
const MOST_TEXT_PER_BYTE = 24;

/** How a text file could be decoded, if its start is a dump or the like. */
export async function offerFor(file: Blob): Promise<string | undefined> {
  const head = await textOf(file.slice(0, HEAD_SIZE));
  const text = file.size > HEAD_SIZE ? head.replace(/\n[^\n]*$/, '\n') : head;
  const { label, isText, reading } = attempt(() => readPasted(text)).value ?? { isText: true };
  const isSubstantial = reading
    ? reading.bytes.length * MOST_TEXT_PER_BYTE >= text.length
    : /(\b[\da-f]{2,}\b\W+){8}|\w{60}|(\\x\w\w){4}|(0x\w+\W+){8}/i.test(text);
  return !isText && isSubstantial && !/^(String|IFC)/.test(label ?? '') ? label : undefined;
}

export async function readLink(
  packed: string,
): Promise<{ reading: Received; screen: Record<string, unknown> }> {
  const { reading, screen } = await unpackLink(packed);
  return { reading: await handOver(reading), screen };
}
