// From a file to a document: its own bytes, or where it holds firmware, the image that it describes.
// The page calls this too, so the reading itself is handed in: there it runs in a worker.
import { type Content, checkLength } from '../document/history';
import { type FileSource, fileSource, nextId, type Source, wholeFile } from '../document/piece';
import { treeOfParts } from '../document/shape';
import {
  FIRMWARE_FORMATS,
  type Firmware,
  type FirmwareFormat,
  type ReadChoice,
} from '../formats/firmware/model';
import { MAX_FIRMWARE, type Reading } from '../formats/reading';
import { InputError } from '../values/input-error';
import { formatSize } from '../values/quantity';
import type { Received } from './hand-over';
import type { readFirmwareFile, recogniseFile } from './reading-firmware';

export interface Readers {
  recognise: typeof recogniseFile;
  read(file: Blob, format: FirmwareFormat, choice: ReadChoice): ReturnType<typeof readFirmwareFile>;
}

export interface OpenedFile extends Pick<Reading, 'remarks' | 'warnings' | 'frames'> {
  content: Content;
  /** The files that the document reads from. */
  files: Set<FileSource>;
  firmware?: Firmware;
}

export function rawContent(file: Blob, name: string): OpenedFile {
  checkLength(file.size);
  const source = fileSource(file, name);
  return { content: { tree: wholeFile(source), base: 0n }, files: new Set([source]) };
}

export function contentOfReading({ bytes, parts, base = 0n }: Received, name: string): Content {
  const source: Source =
    bytes instanceof Blob ? fileSource(bytes, name) : { kind: 'literal', id: nextId(), bytes };
  const tree = treeOfParts(
    source,
    parts ?? [{ start: 0, length: bytes instanceof Blob ? bytes.size : bytes.length }],
  );
  return { tree, base };
}

/** A `fault` names the line or block at which the file is damaged. The image holds the rest. */
export async function readImage(
  file: Blob,
  name: string,
  format: FirmwareFormat,
  choice: ReadChoice,
  read: Readers['read'],
) {
  if (file.size > MAX_FIRMWARE) {
    const sizes = `${formatSize(MAX_FIRMWARE)}, and this file has ${formatSize(file.size)}`;
    throw new InputError(`${FIRMWARE_FORMATS[format].name} files can be at most ${sizes}.`);
  }
  const reading = await read(file, format, choice);
  const fault =
    reading.fault && `${format === 'uf2' ? 'Block' : 'Line'} ${reading.fault.line}: ${reading.fault.message}`;
  return { ...reading, fault, content: contentOfReading(reading, name) };
}

/** Recognises the file, and reads it as what it is. Damaged firmware is refused. */
export async function openFile(
  file: Blob,
  name: string,
  { recognise, read }: Readers,
  choice: ReadChoice = {},
): Promise<OpenedFile> {
  const { format } = await recognise(file);
  if (!format) return rawContent(file, name);
  const { content, firmware, remarks, warnings, fault } = await readImage(file, name, format, choice, read);
  if (fault) throw new InputError(`This ${FIRMWARE_FORMATS[format].name} file is damaged. ${fault}`);
  return { content, firmware, remarks, warnings, files: new Set() };
}
