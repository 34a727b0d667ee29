// The format that a document is saved in, which its new name picks.
import { FIRMWARE_FORMATS, type FirmwareFormat } from '../../engine/formats/firmware/model';
import { withExtension } from './downloading';
import type { Tab } from './tab';

export type SaveFormat = FirmwareFormat | 'binary';

const EXTENSIONS: Record<SaveFormat, string[]> = {
  binary: ['bin', 'raw', 'img', 'rom', 'dat', 'dump'],
  ihex: ['hex', 'ihex', 'ihx', 'mcs', 'eep'],
  srec: ['srec', 's19', 's28', 's37', 'mot'],
  titxt: ['txt'],
  vmem: ['vmem', 'mem'],
  uf2: ['uf2'],
};

export const SAVE_FORMATS = Object.keys(EXTENSIONS) as SaveFormat[];

type Named = Pick<Tab, 'name' | 'firmware'>;

export const ownFormat = ({ firmware }: Named): SaveFormat => firmware?.format ?? 'binary';
export const nameOfFormat = (format: SaveFormat): string =>
  format === 'binary' ? 'Plain bytes' : FIRMWARE_FORMATS[format].name;

const extensionOf = (name: string): string => /(?<=.\.)[^.]*$/.exec(name)?.[0].toLowerCase() ?? '';

/** A document keeps its own format under its own extension, and under one that names no format. */
export function formatForName(tab: Named, name: string): SaveFormat {
  const extension = extensionOf(name);
  const named = SAVE_FORMATS.find((format) => EXTENSIONS[format].includes(extension));
  // Plain bytes that are saved as "notes.txt" or "core.mem" are not meant to become firmware.
  const isVague = !tab.firmware && (extension === 'txt' || extension === 'mem');
  return named && !isVague && extension !== extensionOf(tab.name) ? named : ownFormat(tab);
}

export const nameForFormat = (tab: Named, name: string, format: SaveFormat): string =>
  formatForName(tab, name) === format ? name : withExtension(name, `.${EXTENSIONS[format][0]}`);
