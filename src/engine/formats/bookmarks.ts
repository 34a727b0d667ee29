// Bookmarks as a file. docs/tools.md has the format.
import { formatAddress } from '../document/address';
import { InputError } from '../values/input-error';
import { tryParseInteger } from '../values/integer';

const [FORMAT, VERSION] = ['nybble-bookmarks', 1];

/** In the order of the theme's field colours. */
export const COLOURS = ['blue', 'green', 'yellow', 'pink', 'teal', 'purple'] as const;

export interface WrittenBookmark {
  address: bigint;
  length: number;
  name: string;
  colour: (typeof COLOURS)[number];
  note: string;
}

export function writeBookmarks(marks: readonly WrittenBookmark[]): string {
  const bookmarks = marks.map(({ address, length, name, colour, note }) => ({
    address: formatAddress(address),
    length,
    name,
    colour,
    note,
  }));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, bookmarks }, undefined, 2)}\n`;
}

function parse(text: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(text) };
  } catch (error) {
    throw new InputError(`This is not JSON. ${(error as Error).message}.`);
  }
}

export function readBookmarks(text: string): WrittenBookmark[] {
  const { format, version, bookmarks } = parse(text);
  if (format !== FORMAT || !Array.isArray(bookmarks))
    throw new InputError('This is not a Nybble bookmarks file.');
  if (version !== VERSION)
    throw new InputError(
      `These bookmarks have version ${JSON.stringify(version)}, and this Nybble reads version ${VERSION}.`,
    );
  return bookmarks.map((given, i) => {
    const { address: place, length = 1, name = '', colour = COLOURS[0], note = '' } = { ...given };
    const refuse = (why: string): never => {
      throw new InputError(`Bookmark ${i + 1}: ${why}`);
    };
    const address =
      typeof place === 'string' || Number.isSafeInteger(place) ? tryParseInteger(String(place)) : undefined;
    if (!Number.isSafeInteger(length) || length < 0) refuse('its length is not a number of bytes.');
    if (typeof name !== 'string' || typeof note !== 'string') refuse('its name and note must be text.');
    if (!COLOURS.includes(colour)) refuse(`its colour must be one of ${COLOURS.join(', ')}.`);
    return {
      address: address ?? refuse('its address must be written like "0x1F0".'),
      length,
      name,
      colour,
      note,
    };
  });
}
