export const FIRMWARE_FORMATS = {
  ihex: { name: 'Intel HEX', extension: '.hex', recordLength: 16, longestRecord: 255 },
  srec: { name: 'S-record', extension: '.srec', recordLength: 16, longestRecord: 252 },
  titxt: { name: 'TI-TXT', extension: '.txt', recordLength: 16, longestRecord: 255 },
  vmem: { name: 'Verilog vmem', extension: '.vmem', recordLength: 16, longestRecord: 256 },
  uf2: { name: 'UF2', extension: '.uf2', recordLength: 256, longestRecord: 476 },
} as const;

export type FirmwareFormat = keyof typeof FIRMWARE_FORMATS;

/** Families, boards or files in one file. */
export const MAX_IMAGES = 256;
/** The most bytes that one address can count. */
export const MAX_ADDRESS_UNIT = 64;

/** One of the images in a file. Keys are stored. */
export interface ImageName {
  key: string;
  name: string;
}

/** Which reading of a file is wanted. By default it is the first image, with the likeliest addresses. */
export type ReadChoice = Pick<Firmware, 'image' | 'addressUnit'>;

/** Names the reading in which an address counts `unit` bytes. */
export const withAddressesOf = (unit: number): string =>
  unit === 1 ? 'with byte addresses' : `with ${8 * unit}-bit word addresses`;

/** All that a firmware file says besides its bytes and their addresses. Saving writes it back. */
export interface Firmware {
  format: FirmwareFormat;
  /** The most data bytes in a record. */
  recordLength?: number;
  /** Where execution starts, as the address of a byte. */
  start?: number;
  /** Intel HEX: the start as CS and IP, in the high and low half, where it was given so. */
  startSegment?: number;
  /** Intel HEX: addresses were extended by segments (type 02) and not linearly (type 04). */
  segmented?: boolean;
  /** S-record: the S0 record's data, a character a byte. vmem: the comment at the top. */
  header?: string;
  /** S-record: the bytes in an address, and whether there was a count record. */
  addressSize?: number;
  counted?: boolean;
  /** vmem: the bytes in a word. */
  wordSize?: number;
  /** UF2: the kind of chip. */
  family?: number;
  /** UF2: the bytes in every block, where the user has chosen that. */
  payloadSize?: number;
  /** Intel HEX and S-record: the bytes that one of the file's addresses counts. */
  addressUnit?: number;
  /** Intel HEX: it is INHX16, whose lengths count words too, and whose words have the high byte first. */
  countsWords?: boolean;
  crlf?: boolean;
  /** UF2 and Universal Hex: the whole file. Saving changes only what the edits concern. */
  original?: { blob: Blob };
  /** The images in `original`, and the key of this one. */
  images?: ImageName[];
  image?: string;
}

/** The images in the same file that are not this one. */
export const otherImages = (firmware: Firmware | undefined): ImageName[] =>
  firmware?.images?.filter(({ key }) => key !== firmware.image) ?? [];

/** What of one format's details another can hold. */
export function convertFirmware(firmware: Firmware | undefined, format: FirmwareFormat): Firmware {
  if (firmware?.format === format) return firmware;
  const keepsRecords =
    firmware && [firmware.format, format].every((each) => each === 'ihex' || each === 'srec');
  return {
    format,
    start: firmware?.start,
    crlf: firmware?.crlf,
    recordLength: keepsRecords ? firmware.recordLength : undefined,
    addressUnit: keepsRecords && !firmware.countsWords ? firmware.addressUnit : undefined,
  };
}

/** What of `given` is firmware's details, for data from a link or storage. */
export function firmwareFrom(given: Record<string, unknown>): Firmware | undefined {
  if (!Object.hasOwn(FIRMWARE_FORMATS, String(given.format))) return undefined;
  const number = (key: keyof Firmware, least: number, most: number): number | undefined => {
    const value = given[key];
    return typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
      ? value
      : undefined;
  };
  const flag = (key: keyof Firmware): boolean | undefined =>
    typeof given[key] === 'boolean' ? given[key] : undefined;
  const { blob } = { ...(given.original as { blob?: unknown }) };
  const images = Array.isArray(given.images) ? given.images : [];
  return {
    format: given.format as FirmwareFormat,
    ...(blob instanceof Blob && {
      original: { blob },
      image: String(given.image),
      images: images.map((each) => ({ key: String(each?.key), name: String(each?.name) })),
    }),
    payloadSize: number('payloadSize', 1, FIRMWARE_FORMATS.uf2.longestRecord),
    addressUnit: number('addressUnit', 1, MAX_ADDRESS_UNIT),
    countsWords: flag('countsWords'),
    recordLength: number('recordLength', 1, 1 << 20),
    start: number('start', 0, MAX_ADDRESS_UNIT * 2 ** 32 - 1),
    startSegment: number('startSegment', 0, 2 ** 32 - 1),
    family: number('family', 0, 2 ** 32 - 1),
    addressSize: number('addressSize', 2, 4),
    wordSize: number('wordSize', 1, 64),
    header: typeof given.header === 'string' ? given.header : undefined,
    segmented: flag('segmented'),
    counted: flag('counted'),
    crlf: flag('crlf'),
  };
}
