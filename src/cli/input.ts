// The file that a subcommand reads, and the part of it that is meant.
import { type Command, Option } from 'commander';
import { addressAt } from '../engine/document/address';
import { evaluate, evaluateAddress, evaluateCount } from '../engine/document/arithmetic';
import { type Content, MAX_LENGTH } from '../engine/document/history';
import { checkPlace } from '../engine/document/image';
import type { Range } from '../engine/document/piece';
import { lengthOf, slice } from '../engine/document/tree';
import { MAX_ADDRESS_UNIT } from '../engine/formats/firmware/model';
import { type OpenedFile, rawContent } from '../engine/jobs/opening';
import { openRecognised, openText } from '../engine/jobs/opening-whole';
import { attempt, InputError } from '../engine/values/input-error';
import { plural } from '../engine/values/quantity';
import { type DiskFile, openDiskFile, spoolToDisk } from '../hosts/node/disk-file';
import { explained } from '../hosts/node/errors';
import { say, warn, withProgress } from './messages';

/** This much of its start tells whether a file is firmware. */
const TELLING_SIZE = 1 << 16;

export interface InputOptions {
  from: 'auto' | 'bytes' | 'text';
  reading?: string;
  image?: string;
  addressUnit?: string;
  base?: string;
  at?: string;
  length?: string;
}

/** What a subcommand that reads several files asks of each. */
export interface Demands {
  /** `--image` may be meant for another of the files. */
  isImageShared?: boolean;
  /** May refuse the file, before anything is said of it. */
  check?(opened: OpenedFile): void;
}

export interface Input extends OpenedFile {
  /** What messages call it. */
  name: string;
  /** What `--at` and `--length` name, or all of it. */
  range: Range;
  close(): Promise<void>;
}

export function takesInput(command: Command, from: InputOptions['from'] = 'auto'): Command {
  const kinds =
    'auto reads firmware, such as Intel HEX or UF2, as its image; text reads a dump or a log, as a paste';
  return command
    .optionsGroup('Input:')
    .option('--at <address>', 'where to start: 0x1f0, 496, 1F0h, start+512 or end-4')
    .option('--length <count>', 'how many bytes, such as 64, 0x200 or 4KiB')
    .addOption(new Option('--from <kind>', kinds).choices(['auto', 'bytes', 'text']).default(from))
    .option('--reading <name>', 'with --from text: another reading than the likeliest')
    .option('--image <name>', 'which image of a UF2 or Universal Hex file')
    .option('--address-unit <bytes>', 'the bytes that an address in Intel HEX or S-record counts')
    .option('--base <address>', 'the address of the first byte')
    .optionsGroup('Options:');
}

/** Runs `read`, and puts `subject` before a fault in what it reads. */
export function about<T>(subject: string, read: () => T): T {
  const { value, fault } = attempt(read);
  if (fault) throw new InputError(`${subject}: ${fault.message}`);
  return value;
}

/** Puts `subject` before a fault in the input. Any other error stays as it is. */
export const errorAbout = (subject: string, error: unknown): unknown =>
  error instanceof InputError ? new InputError(`${subject}: ${error.message}`) : error;

/** How much of an endless input, such as /dev/urandom, can be needed. */
function mostNeeded({ at = '0', length, from, base }: InputOptions): number | undefined {
  if (length === undefined || from === 'text' || base !== undefined) return undefined;
  return attempt(() => Number(evaluate(at, { start: 0n }) + evaluate(length))).value;
}

let hasReadStandardInput = false;

/** Firmware is known by its start, and is read whole, since its addresses may come in any order. */
async function isEnough(file: DiskFile, options: InputOptions): Promise<boolean> {
  if (file.size < (mostNeeded(options) ?? Number.POSITIVE_INFINITY)) return false;
  if (options.from === 'bytes') return true;
  const { recogniseFile } = await import('../engine/jobs/reading-firmware');
  return file.size >= TELLING_SIZE && !(await recogniseFile(file)).format;
}

function openPath(path: string, options: InputOptions): Promise<DiskFile> {
  const stop = options.length === undefined ? undefined : (file: DiskFile) => isEnough(file, options);
  if (path !== '-') return openDiskFile(path, stop);
  if (hasReadStandardInput) throw new InputError('Standard input can be read only once.');
  hasReadStandardInput = true;
  return explained('Standard input', () => spoolToDisk(process.stdin, stop));
}

function rangeIn(content: Content, { at, length }: InputOptions): Range {
  const size = lengthOf(content.tree);
  const start = at === undefined ? 0 : about('--at', () => evaluateAddress(at, content, 0));
  if (length === undefined) return { start, end: size };
  const wanted = about('--length', () => evaluateCount(length, 'The length', 0, MAX_LENGTH));
  if (start + wanted > size)
    warn(`--length asks for ${plural(wanted, 'byte')}, and the data ends after ${size - start}.`);
  return { start, end: Math.min(size, start + wanted) };
}

function read(
  file: DiskFile,
  name: string,
  options: InputOptions,
  { isImageShared }: Demands,
): Promise<OpenedFile> | OpenedFile {
  const { from, reading, image, addressUnit: unit } = options;
  if (reading !== undefined && from !== 'text') throw new InputError('--reading goes with --from text.');
  if ((image ?? unit) !== undefined && from !== 'auto')
    throw new InputError('--image and --address-unit go with --from auto.');
  if (from === 'bytes') return rawContent(file, name);
  const addressUnit =
    unit === undefined ? undefined : evaluateCount(unit, '--address-unit', 1, MAX_ADDRESS_UNIT);
  return withProgress('Reading', (progress) =>
    from === 'text'
      ? openText(file, name, reading, progress)
      : openRecognised(file, name, { image, isImageShared, addressUnit }, progress),
  );
}

/** `-` is standard input. What is assumed in reading it is said. */
export async function openInput(path: string, options: InputOptions, demands: Demands = {}): Promise<Input> {
  const name = path === '-' ? 'Standard input' : path;
  const file = await openPath(path, options);
  let opened: OpenedFile;
  try {
    opened = await read(file, name, options, demands);
    demands.check?.(opened);
  } catch (error) {
    throw errorAbout(name, error);
  }
  if (opened.remarks?.length) say(`${name}: ${opened.remarks.join(' ')}`);
  for (const warning of opened.warnings ?? []) warn(`${name}: ${warning}`);
  const { base } = options;
  const content =
    base === undefined ? opened.content : { ...opened.content, base: about('--base', () => evaluate(base)) };
  about('--base', () => checkPlace(content));
  return { ...opened, name, content, range: rangeIn(content, options), close: () => file.close() };
}

/** The part that `--at` and `--length` name, at its own address. */
export const partOf = ({ content: { tree, base }, range: { start, end } }: Input): Content => ({
  tree: slice(tree, start, end),
  base: addressAt(base, start),
});
