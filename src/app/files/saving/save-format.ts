// The format that a document is saved in, which its new name picks.

import {
  EXTENSIONS,
  extensionOf,
  formatOfExtension,
  SAVE_FORMATS,
  type SaveFormat,
  withExtension,
} from '../../../engine/formats/file-names';
import { FIRMWARE_FORMATS } from '../../../engine/formats/firmware/model';
import type { Tab } from '../../workspace/tab';

export { SAVE_FORMATS, type SaveFormat };

type Named = Pick<Tab, 'name' | 'firmware'>;

export const ownFormat = ({ firmware }: Named): SaveFormat => firmware?.format ?? 'binary';
export const nameOfFormat = (format: SaveFormat): string =>
  format === 'binary' ? 'Plain bytes' : FIRMWARE_FORMATS[format].name;

/** A document keeps its own format under its own extension, and under one that names no format. */
export function formatForName(tab: Named, name: string): SaveFormat {
  const extension = extensionOf(name);
  const named = formatOfExtension(extension, Boolean(tab.firmware));
  return named && extension !== extensionOf(tab.name) ? named : ownFormat(tab);
}

export const nameForFormat = (tab: Named, name: string, format: SaveFormat): string =>
  formatForName(tab, name) === format ? name : withExtension(name, `.${EXTENSIONS[format][0]}`);
