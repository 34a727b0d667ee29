// The formats that a document can be written in, by the names that the command and the library give them.
import { formatOffset } from '../document/address';
import type { Content } from '../document/history';
import { flatten } from '../document/image';
import { literal, type Tree } from '../document/piece';
import { gapsOf, lengthOf } from '../document/tree';
import { extensionOf, formatOfExtension, type SaveFormat } from '../formats/file-names';
import { describeFamily, RP2040, readFamily } from '../formats/firmware/families';
import { convertFirmware, type Firmware, otherImages } from '../formats/firmware/model';
import { FORMAT_NAMES, type FormatName, isSaveFormat, TEXT_FORMAT_NAMES } from '../formats/format-names';
import { DEFAULT_TEXT_OPTIONS, TEXT_FORMATS, type TextOptions } from '../formats/written/options';
import { InputError, quote } from '../values/input-error';
import type { OpenedFile } from './opening';
import type { Output } from './output';

export interface Conversion {
  format: FormatName;
  /** What takes the place of gaps, over and over. */
  fill?: Uint8Array;
  /** For UF2: a name such as RP2040, or a number. */
  family?: string;
  text?: Partial<TextOptions>;
  /** That of the file that is written. For S-record it may name the size of the addresses. */
  extension?: string;
  /** The sentence that tells this caller's user how to give a fill. */
  fillHint: string;
}

const ADDRESS_SIZES = new Map([
  ['s19', 2],
  ['s28', 3],
  ['s37', 4],
]);

export const namesAddressSize = (extension: string): boolean => ADDRESS_SIZES.has(extension);

/** The name that the page gives a format will do too, in any case. */
export function formatNamed(name: string): FormatName {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d#]/g, '');
  const found = Object.entries(FORMAT_NAMES).find((names) =>
    names.some((each) => plain(each) === plain(name)),
  );
  if (found) return found[0] as FormatName;
  const byExtension = formatOfExtension(plain(name), false);
  if (byExtension) return byExtension;
  throw new InputError(
    `${quote(name)} is not a format. The formats are ${Object.keys(FORMAT_NAMES).join(', ')}.`,
  );
}

/** Nothing where its extension names none. */
export function formatOfPath(path: string, { firmware }: OpenedFile): FormatName | undefined {
  const extension = extensionOf(path);
  const ofText = Object.entries(TEXT_FORMAT_NAMES).find(
    ([, format]) => TEXT_FORMATS[format].extension === `.${extension}`,
  );
  const textFormat =
    extension === 'c' ? 'c' : extension === 'txt' ? undefined : (ofText?.[0] as FormatName | undefined);
  return formatOfExtension(extension, firmware !== undefined) ?? textFormat;
}

export const isBinaryFormat = (format: FormatName): boolean => format === 'binary' || format === 'uf2';

export const ownFormatOf = ({ firmware }: OpenedFile): SaveFormat => firmware?.format ?? 'binary';

/** Whether the addresses of the last byte and of the start fit in `size` bytes. */
function fitsAddresses(
  { tree, base }: Content,
  { start = 0, addressUnit = 1 }: Firmware,
  size: number,
): boolean {
  const limit = addressUnit * 256 ** size;
  return Number(base) + lengthOf(tree) <= limit && start < limit;
}

/** What to write, and how. `warn` hears of whatever is assumed or left out. */
export function planConversion(
  { content, firmware }: OpenedFile,
  { format, fill, family, text, extension = '', fillHint }: Conversion,
  warn: (message: string) => void,
): { tree: Tree; output: Output } {
  const { base } = content;
  const whole = { start: 0, end: lengthOf(content.tree) };
  const tree = fill?.length ? flatten(content.tree, whole, literal(fill)) : content.tree;
  if (family !== undefined && format !== 'uf2') throw new InputError('Only UF2 has a family.');
  if (format !== firmware?.format && otherImages(firmware).length > 0)
    warn('The file has other images too, which this format leaves out.');
  const holdsGaps = isSaveFormat(format)
    ? format !== 'binary'
    : TEXT_FORMATS[TEXT_FORMAT_NAMES[format]].isAddressed;
  const [gap] = holdsGaps ? [] : gapsOf(tree);
  if (gap) {
    const name = format === 'binary' ? 'Plain bytes' : FORMAT_NAMES[format];
    throw new InputError(`${name} cannot hold the gap at ${formatOffset(base, gap.start)}. ${fillHint}`);
  }
  if (!isSaveFormat(format))
    return {
      tree,
      output: {
        kind: 'text',
        base,
        options: { ...DEFAULT_TEXT_OPTIONS, ...text, format: TEXT_FORMAT_NAMES[format] },
      },
    };
  if (format === 'binary') return { tree, output: { kind: 'bytes', copy: true } };
  const details = { ...convertFirmware(firmware, format) };
  const addressSize = format === 'srec' ? ADDRESS_SIZES.get(extension) : undefined;
  if (addressSize) {
    details.addressSize = addressSize;
    if (addressSize < 4 && !fitsAddresses(content, details, addressSize))
      warn(
        `The addresses do not fit in the S${addressSize - 1} records of .${extension}, so wider records are written.`,
      );
  }
  if (family !== undefined) details.family = readFamily(family);
  else if (format === 'uf2' && firmware?.format !== 'uf2') {
    details.family = RP2040;
    warn(`No family was given, so the file is for ${describeFamily(RP2040)}.`);
  }
  return { tree, output: { kind: 'firmware', base, firmware: details } };
}
