import type { Command } from 'commander';
import { type DifferenceCell, NO_TOTALS } from '../../engine/analysis/compare/differences';
import type { Stretch } from '../../engine/analysis/compare/stretches';
import { formatAddress, formatOffset } from '../../engine/document/address';
import { type Content, MAX_LENGTH } from '../../engine/document/history';
import { lengthOf } from '../../engine/document/tree';
import { type Firmware, otherImages } from '../../engine/formats/firmware/model';
import { readerOf } from '../../engine/io/random-access';
import { type Compared, compare as compareTrees, differenceRows } from '../../engine/jobs/compare-jobs';
import type { OpenedFile } from '../../engine/jobs/opening';
import { toHex } from '../../engine/values/hex';
import { InputError, quote } from '../../engine/values/input-error';
import { plural } from '../../engine/values/quantity';
import { compareFields } from '../compare-fields';
import { type Input, type InputOptions, openInput, partOf, takesInput } from '../input';
import { type LayoutOptions, takesLayoutChoices } from '../layout-options';
import { say, warn, withProgress } from '../messages';
import { checkOutput, jsonRows, type OutputOptions, takesOutput, withExamples, writeResult } from '../output';

interface Options extends InputOptions, OutputOptions, LayoutOptions {
  layout?: string;
  records?: boolean;
  aligned?: boolean;
  byPosition?: boolean;
  json?: boolean;
}

const LAYOUT_CHOICES = ['records', 'target', 'root', 'pack', 'order', 'include', 'define'] as const;
const BYTES_SHOWN = 8;
const EVERY = { start: 0, end: Number.POSITIVE_INFINITY };

function startOf({ tree }: Content, offset: number, length: number): string {
  return (
    toHex(readerOf(tree).read(offset, Math.min(length, BYTES_SHOWN)), ' ') +
    (length > BYTES_SHOWN ? ' …' : '')
  );
}

function lineOf(first: Content, second: Content, { a, b, length, only }: Stretch): string {
  const places = [formatOffset(first.base, a), formatOffset(second.base, b)];
  const size = plural(length, 'byte');
  if (only === 'a') return `${places[0]}  ${size} only in A: ${startOf(first, a, length)}\n`;
  if (only === 'b') return `${places[1]}  ${size} only in B: ${startOf(second, b, length)}\n`;
  const place = places[0] === places[1] ? places[0] : `${places[0]} (${places[1]} in B)`;
  return `${place}  ${size} changed: ${startOf(first, a, length)} -> ${startOf(second, b, length)}\n`;
}

function refuseSeveralImages({ firmware }: OpenedFile): void {
  if (otherImages(firmware).length === 0) return;
  const names = firmware?.images?.map(({ name }) => `“${name}”`).join(', ');
  throw new InputError(
    `It holds several images, and only one would be compared: ${names}. Name one with --image, or compare the whole files with --from bytes.`,
  );
}

async function openBoth(pathA: string, pathB: string, options: Options): Promise<[Input, Input]> {
  const { image } = options;
  const demands = { isImageShared: true, check: image === undefined ? refuseSeveralImages : undefined };
  const inputA = await openInput(pathA, options, demands);
  const inputB = await openInput(pathB, options, demands);
  if (image !== undefined && !inputA.firmware?.images?.length && !inputB.firmware?.images?.length)
    throw new InputError(`${quote(image)} names no image in either file.`);
  return [inputA, inputB];
}

interface Starts {
  startA: string | null;
  startB: string | null;
}

const startAddressOf = ({ start }: Firmware): string | null =>
  start === undefined ? null : formatAddress(BigInt(start));

const describeStarts = ({ startA, startB }: Starts): string =>
  `The start address differs: ${startA ?? 'none'} -> ${startB ?? 'none'}`;

/** Nothing where they agree. S-record must give a start address, and gives 0 for none. */
function differingStarts(a: Firmware | undefined, b: Firmware | undefined): Starts | undefined {
  if (!a || !b || (a.start ?? 0) === (b.start ?? 0)) return undefined;
  return { startA: startAddressOf(a), startB: startAddressOf(b) };
}

const canHoldStart = ({ firmware }: Input): boolean =>
  firmware?.format === 'ihex' || firmware?.format === 'srec';

/** From an offset in the part that is compared to one in all of the input, or null where it lies outside. */
function offsetIn({ content, range }: Input, inPart: number): number | null {
  const offset = range.start + inPart;
  return offset >= 0 && offset < lengthOf(content.tree) ? offset : null;
}

async function compare(pathA: string, pathB: string, options: Options): Promise<void> {
  await checkOutput(options);
  const { layout } = options;
  const stray = LAYOUT_CHOICES.find((name) => options[name] !== undefined);
  if (stray && layout === undefined) throw new InputError(`--${stray} goes with --layout.`);
  const [inputA, inputB] = await openBoth(pathA, pathB, options);
  const first = partOf(inputA);
  const second = partOf(inputB);
  const isByAddress = inputA.firmware && inputB.firmware && !options.byPosition;
  const shift = isByAddress ? Number(first.base - second.base) : 0;
  if (options.aligned && first.base !== second.base)
    warn(
      `A begins at ${formatAddress(first.base)} and B at ${formatAddress(second.base)}. --aligned compares only their bytes, and not their addresses.`,
    );
  if (Math.abs(shift) > MAX_LENGTH)
    throw new InputError('Their addresses have nothing in common. Add --by-position.');

  const starts = differingStarts(inputA.firmware, inputB.firmware);
  if (layout !== undefined) {
    if (starts) say(`${describeStarts(starts)}. That does not count, since it is no field.`);
    return compareFields(inputA, inputB, options.aligned ? undefined : shift, { ...options, layout });
  }

  const cells: DifferenceCell[] = [];
  let totals = NO_TOTALS;
  const collect = (found: Compared): void => {
    for (const cell of found.cells) cells.push(cell);
    totals = found.totals;
  };
  const { swapped, lostAt, hasTooManyShifts } = await withProgress('Comparing', (progress) =>
    compareTrees(first.tree, second.tree, options.aligned ? undefined : shift, collect, progress),
  );
  const isWhole = options.at === undefined && options.length === undefined;
  const countedStarts = starts && isWhole && canHoldStart(inputA) && canHoldStart(inputB) ? [starts] : [];
  if (starts && countedStarts.length === 0)
    say(
      `${describeStarts(starts)}. That does not count, since ${isWhole ? 'one format cannot hold it' : 'only a part is compared'}.`,
    );
  if (totals.differences > 0 || countedStarts.length > 0) process.exitCode = 1;
  if (lostAt !== undefined) warn(`From ${formatOffset(first.base, lostAt)} on, no alignment was found.`);
  if (hasTooManyShifts) warn('There are too many insertions and deletions to follow them all.');
  if (swapped)
    say(
      `With ${swapped.how}, A ${swapped.bytes ? `differs from B in only ${plural(swapped.bytes, 'byte')}` : 'equals B'}.`,
    );

  const rowOf = ({ a, b, length, only }: Stretch): object => ({
    kind: only ? `only in ${only.toUpperCase()}` : 'changed',
    a: offsetIn(inputA, a),
    b: offsetIn(inputB, b),
    length,
  });
  function* each<T>(make: (difference: Stretch) => T): Generator<T[]> {
    for (const cell of cells) yield differenceRows(first.tree, second.tree, [cell], EVERY).map(make);
  }
  function* rows(): Generator<object[]> {
    yield countedStarts.map((both) => ({ kind: 'start address', a: null, b: null, length: 0, ...both }));
    yield* each(rowOf);
  }
  function* lines(): Generator<string> {
    for (const both of countedStarts) yield `${describeStarts(both)}\n`;
    for (const some of each((difference) => lineOf(first, second, difference))) yield some.join('');
  }
  await writeResult(options, 'Writing', () => (options.json ? jsonRows(rows()) : lines()));
}

export function declare(command: Command): void {
  command
    .description('List the differences, and exit with 1 if any')
    .argument('<a>', 'the first file, or - for standard input')
    .argument('<b>', 'the second file')
    .option('--aligned', 'follow insertions and deletions')
    .option('--by-position', 'for firmware: pair the bytes by their offsets, and not by their addresses')
    .option('-l, --layout <layout>', 'list the fields that differ; it takes what “decode” takes')
    .option('--records', 'repeat the layout to the end of the data')
    .option('--json', 'print JSON')
    .action(compare);
  takesInput(takesOutput(takesLayoutChoices(command)));
  withExamples(
    command,
    'nybble compare old.bin new.bin --aligned',
    'nybble compare before.bin after.bin --layout settings.h',
    'nybble compare built.hex read-back.srec',
  );
}
