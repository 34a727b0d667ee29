// Opening a file or a text where nobody can be asked: what is assumed is said, and a choice that does not exist is refused.
import { FIRMWARE_FORMATS, otherImages } from '../formats/firmware/model';
import { checkTextSize } from '../formats/reading';
import type { Progress } from '../io/progress';
import { InputError, quote } from '../values/input-error';
import { contentOfReading, type OpenedFile, openFile, type Readers } from './opening';

const listOf = (names: string[]): string => names.map((name) => `“${name}”`).join(', ');

interface Choice {
  /** Part of the name of one of the file's images. */
  image?: string;
  /** `image` may be meant for another file, so one that has no named images is read all the same. */
  isImageShared?: boolean;
  addressUnit?: number;
}

export async function openRecognised(
  file: Blob,
  name: string,
  { image, isImageShared, addressUnit }: Choice,
  progress?: Progress,
): Promise<OpenedFile> {
  const { readFirmwareFile, recogniseFile } = await import('./reading-firmware');
  const readers: Readers = {
    recognise: recogniseFile,
    read: (...args) => readFirmwareFile(...args, progress),
  };
  let opened = await openFile(file, name, readers, { addressUnit });
  const { firmware } = opened;
  const images = firmware?.images ?? [];
  const names = listOf(images.map((each) => each.name));
  if (image !== undefined && (images.length > 0 || !isImageShared)) {
    const [found, another] = images.filter((each) => each.name.toLowerCase().includes(image.toLowerCase()));
    if (!found || another)
      throw new InputError(
        `${quote(image)} names ${found ? 'several images' : 'no image'}. ${names ? `The file has ${names}.` : ''}`.trim(),
      );
    opened = await openFile(file, name, readers, { addressUnit, image: found.key });
  }
  if (!firmware) return opened;
  const { remarks = [], warnings = [] } = opened;
  const isChosen = image !== undefined || otherImages(firmware).length === 0;
  return {
    ...opened,
    remarks: [`Read as ${FIRMWARE_FORMATS[firmware.format].name}.`, ...remarks],
    warnings: isChosen ? warnings : [`Of the images ${names}, the first is used.`, ...warnings],
  };
}

/** Reads it as a paste is read. `label` names a reading other than the likeliest. */
export async function openText(
  text: string | Blob,
  name: string,
  label?: string,
  progress?: Progress,
): Promise<OpenedFile> {
  checkTextSize(typeof text === 'string' ? text.length : text.size);
  const { readText } = await import('./reading-text');
  const result = await readText(text, { label }, progress);
  const { reading, fault, others } = result;
  if (label !== undefined && label !== result.label)
    throw new InputError(
      `The text cannot be read as “${label}”. It can be read as ${listOf([result.label, ...others])}.`,
    );
  const alternatives = others.length > 0 ? ` It can also be read as ${listOf(others)}.` : '';
  if (!reading)
    throw new InputError(
      `${fault.place ? `${fault.place}: ` : ''}${fault.message} It was read as “${result.label}”.${alternatives}`,
    );
  const { remarks = [], warnings = [], firmware } = reading;
  const notBytes =
    result.isText && label === undefined
      ? ['No dump or list of bytes was found in it, so it is read as plain text.']
      : [];
  return {
    content: contentOfReading(reading, name),
    files: new Set(),
    firmware,
    frames: reading.frames,
    remarks: [`Read as “${result.label}”.${alternatives}`, ...remarks],
    warnings: [...notBytes, ...warnings],
  };
}
