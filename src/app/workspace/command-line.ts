import { formatAddress, formatOffset } from '../../engine/document/address';
import type { Range } from '../../engine/document/piece';
import { extensionOf, formatOfExtension } from '../../engine/formats/file-names';
import { notify } from './notices';
import { writeClipboardLater } from './system-clipboard';
import { contentOf, isDirty, sizeOf, type Tab } from './tab';

export interface CommandLine {
  /** Each is the arguments of one run. */
  runs: string[][];
  /** Why it may not give what the page shows. */
  caveats: string[];
}

export type Word = string | false | undefined;

/** For a POSIX shell. Nothing within single quotes is special but the quote itself. */
const quoted = (word: string): string =>
  /^[\w@%+,./:-][\w@%+=,./:-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export const commandText = ({ runs }: CommandLine): string =>
  runs.map((words) => ['nybble', ...words].map(quoted).join(' ')).join('\n');

/** With `=`, a value that starts with a dash is not taken for an option. */
export const option = (name: string, value: string | number | undefined, usual?: string | number): Word =>
  value !== undefined && value !== usual && `--${name}=${value}`;

export const pathOf = (name: string): string => (name.startsWith('-') ? `./${name}` : name);

export function caveatsOf(tab: Tab): string[] {
  if (tab.onDisk === undefined) return [`Save “${tab.name}” first: the command reads a file.`];
  return isDirty(tab) ? [`The command reads “${tab.name}” as it is on disk, without your edits.`] : [];
}

/** How to read the file as the tab has it, and which part. */
export function inputOf(tab: Tab, { start = 0, end = sizeOf(tab) }: Partial<Range> = {}): Word[] {
  const { firmware } = tab;
  const { base } = contentOf(tab);
  const named = formatOfExtension(extensionOf(tab.name), false);
  const image =
    firmware?.images?.[0]?.key !== firmware?.image &&
    firmware?.images?.find(({ key }) => key === firmware.image);
  return [
    !firmware && named !== undefined && named !== 'binary' && '--from=bytes',
    image ? option('image', image.name) : undefined,
    option('address-unit', firmware?.addressUnit),
    !firmware && base !== 0n && option('base', formatAddress(base)),
    start > 0 && option('at', formatOffset(base, start)),
    end < sizeOf(tab) && option('length', end - start),
  ];
}

export function lineOf(tab: Tab, subcommand: string, words: Word[], caveats: Word[] = []): CommandLine {
  const given = (all: Word[]): string[] => all.filter((word) => typeof word === 'string');
  return {
    runs: [given([subcommand, pathOf(tab.name), ...words])],
    caveats: [...caveatsOf(tab), ...given(caveats)],
  };
}

export async function copyCommand(line: CommandLine): Promise<void> {
  if (!(await writeClipboardLater(commandText(line))))
    throw new Error('The browser did not allow copying. Try again.');
  notify(['Copied the command.', ...line.caveats].join(' '), line.caveats.length ? 'hint' : 'done');
}
