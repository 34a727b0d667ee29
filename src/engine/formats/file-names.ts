// The format that a file's name stands for.
import type { FirmwareFormat } from './firmware/model';

export type SaveFormat = FirmwareFormat | 'binary';

export const EXTENSIONS: Record<SaveFormat, string[]> = {
  binary: ['bin', 'raw', 'img', 'rom', 'dat', 'dump'],
  ihex: ['hex', 'ihex', 'ihx', 'mcs', 'eep'],
  srec: ['srec', 's19', 's28', 's37', 'mot'],
  titxt: ['txt'],
  vmem: ['vmem', 'mem'],
  uf2: ['uf2'],
};

export const SAVE_FORMATS = Object.keys(EXTENSIONS) as SaveFormat[];

export const extensionOf = (name: string): string => /(?<=.\.)[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? '';

/** Plain bytes that are saved as "notes.txt" or "core.mem" are not meant to become firmware. */
export function formatOfExtension(extension: string, isFirmware: boolean): SaveFormat | undefined {
  const isVague = !isFirmware && (extension === 'txt' || extension === 'mem');
  return isVague ? undefined : SAVE_FORMATS.find((format) => EXTENSIONS[format].includes(extension));
}

/** "dump.bin" and ".json" give "dump.json". */
export const withExtension = (name: string, extension: string): string =>
  name.replace(/(?<=.)\.[^.]*$/, '') + extension;
