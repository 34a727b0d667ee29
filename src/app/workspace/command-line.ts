// What a panel shows, as a line for the `nybble` command.
import type { CompareMode } from '../../engine/analysis/compare/stretches';
import { DEFAULT_QUERY, type Query } from '../../engine/analysis/search/query';
import { formatAddress, formatOffset } from '../../engine/document/address';
import type { Range } from '../../engine/document/piece';
import type { Swap } from '../../engine/document/swap';
import { extensionOf, formatOfExtension } from '../../engine/formats/file-names';
import { TEXT_FORMAT_NAMES } from '../../engine/formats/format-names';
import { DEFAULT_TEXT_OPTIONS, TEXT_FORMATS, type TextOptions } from '../../engine/formats/written/options';
import { builtInSource, isBuiltIn } from '../../engine/layout/built-in/sources';
import { idIn } from '../../engine/layout/kaitai/imports';
import { type LayoutSource, sourceToFile } from '../../engine/layout/source';
import { csvOptions } from '../features/csv/csv-options';
import { notify } from './notices';
import { writeClipboardLater } from './system-clipboard';
import { contentOf, isDirty, type Overlay, sizeOf, type Tab } from './tab';

/** A longer source is better kept in a file. */
const MAX_INLINE_SOURCE = 2000;

export interface CommandLine {
  /** Each is the arguments of one run. */
  runs: string[][];
  /** Why it may not give what the page shows. */
  caveats: string[];
}

type Word = string | false | undefined;

/** For a POSIX shell. Nothing within single quotes is special but the quote itself. */
const quoted = (word: string): string =>
  /^[\w@%+,./:-][\w@%+=,./:-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export const textOf = ({ runs }: CommandLine): string =>
  runs.map((words) => ['nybble', ...words].map(quoted).join(' ')).join('\n');

/** With `=`, a value that starts with a dash is not taken for an option. */
const option = (name: string, value: string | number | undefined, usual?: string | number): Word =>
  value !== undefined && value !== usual && `--${name}=${value}`;

const pathOf = (name: string): string => (name.startsWith('-') ? `./${name}` : name);

function caveatsOf(tab: Tab): string[] {
  if (tab.onDisk === undefined) return [`Save “${tab.name}” first: the command reads a file.`];
  return isDirty(tab) ? [`It reads “${tab.name}” as it is on disk, without your edits.`] : [];
}

/** How to read the file as the tab has it, and which part. */
function inputOf(tab: Tab, { start = 0, end = sizeOf(tab) }: Partial<Range> = {}): Word[] {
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

function lineOf(tab: Tab, subcommand: string, words: Word[], caveats: Word[] = []): CommandLine {
  const given = (all: Word[]): string[] => all.filter((word) => typeof word === 'string');
  return {
    runs: [given([subcommand, pathOf(tab.name), ...words])],
    caveats: [...caveatsOf(tab), ...given(caveats)],
  };
}

export function swapCommand(tab: Tab, range: Range, { mode, word }: Swap): CommandLine {
  const output = pathOf(tab.name.replace(/(?<=.)(\.[^.]*)?$/, '-swapped$&'));
  const how = [mode !== 'range' && option('word', word), option('reverse', mode, 'bytes')];
  return lineOf(tab, 'swap', [...how, ...inputOf(tab, range), '-o', output]);
}

export function convertCommand(tab: Tab, range: Range, options: TextOptions): CommandLine {
  const { format, separator, every } = options;
  const [name] = Object.entries(TEXT_FORMAT_NAMES).find(([, own]) => own === format) ?? [];
  const words: Partial<Record<keyof TextOptions, Word>> = {
    upper: options.upper && '--upper',
    separator: option('separator', separator, DEFAULT_TEXT_OPTIONS.separator),
    every: option('group', every, DEFAULT_TEXT_OPTIONS.every),
    fromRight: options.fromRight && '--from-right',
    fromZero: options.fromZero && '--from-zero',
  };
  const taken = (TEXT_FORMATS[format].takes ?? []).map((key) => words[key]);
  return lineOf(tab, 'convert', [option('to', name), ...taken, ...inputOf(tab, range)]);
}

export function checksumCommand(tab: Tab, names: readonly string[], fillsGaps: boolean): CommandLine {
  const input = [tab.firmware && '--from=auto', ...inputOf(tab, tab.checkRange)];
  const lines = names.map((name) => lineOf(tab, 'checksum', [option('algorithm', name), ...input]));
  const caveat = fillsGaps
    ? ['It leaves the gaps out. To fill them, use “nybble convert --fill” first.']
    : [];
  return { runs: lines.flatMap(({ runs }) => runs), caveats: [...caveatsOf(tab), ...caveat] };
}

export function findCommand(
  tab: Tab,
  { kind, text, encoding, matchCase, type, order, align }: Query,
): CommandLine {
  const isText = kind === 'Text' || kind === 'Regex';
  return lineOf(tab, 'find', [
    option('kind', kind.toLowerCase(), 'hex'),
    isText && option('encoding', encoding, DEFAULT_QUERY.encoding),
    isText && matchCase && '--match-case',
    kind === 'Number' && option('type', type),
    kind === 'Number' && option('order', order, 'any'),
    option('align', align, 1),
    ...inputOf(tab, tab.findRange),
    text.startsWith('-') && '--',
    text,
  ]);
}

export const guessCommand = (tab: Tab): CommandLine => lineOf(tab, 'guess', inputOf(tab, tab.guessRange));

export function compareCommand(tab: Tab, other: Tab, mode: CompareMode): CommandLine {
  const areImages = tab.firmware !== undefined && other.firmware !== undefined;
  const isShifted = contentOf(tab).base !== contentOf(other).base;
  const words = [
    pathOf(other.name),
    mode === 'Aligned' && '--aligned',
    mode === 'By position' && areImages && '--by-position',
  ];
  const caveat = mode === 'By address' && !areImages && isShifted && 'It pairs plain files by position.';
  return lineOf(tab, 'compare', words, [...caveatsOf(other), caveat]);
}

/** A built-in format's name, the source itself, or the name of a file that holds it. */
async function layoutOf(source: LayoutSource): Promise<{ layout: string; caveat?: string }> {
  const { text, path, imports } = source;
  const id = idIn(text) ?? '';
  if (isBuiltIn(id) && (await builtInSource(id)) === text) return { layout: id };
  if (!imports && text.length <= MAX_INLINE_SOURCE) return { layout: text };
  const layout = path ?? `layout${sourceToFile(source).extension}`;
  return {
    layout,
    caveat: `It reads the layout from “${layout}”, which must hold the source as it is here.`,
  };
}

/** With `asTable`, it prints the record table as CSV. */
export async function decodeCommand(tab: Tab, overlay: Overlay, asTable = false): Promise<CommandLine> {
  const { source, start, length, table } = overlay;
  const { layout, caveat } = await layoutOf(source);
  const { target, root, pack, order, folders = [], defines = [] } = source;
  const route = asTable ? table : undefined;
  // Under a layout that repeats, a route starts at the list of its repeats.
  const steps = overlay.repeats ? route?.slice(1) : route;
  const array = steps
    ?.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '');
  const words = [
    option('layout', layout),
    ...Object.entries({ target, root, pack, order }).map(([name, value]) => option(name, value)),
    ...folders.map((folder) => option('include', folder || '.')),
    ...defines.map((define) => option('define', define)),
    (overlay.repeats || (asTable && !route)) && '--records',
    option('array', array || undefined),
    asTable && '--csv',
    asTable && !csvOptions().guardsText && '--no-apostrophe',
    ...inputOf(tab, { start, end: length === undefined ? undefined : start + length }),
  ];
  return lineOf(tab, 'decode', words, [caveat]);
}

export async function copyCommand(line: CommandLine): Promise<void> {
  if (!(await writeClipboardLater(textOf(line))))
    throw new Error('The browser did not allow copying. Try again.');
  notify(['Copied the command.', ...line.caveats].join(' '), line.caveats.length ? 'hint' : 'done');
}
