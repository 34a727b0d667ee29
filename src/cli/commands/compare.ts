import type { Command } from 'commander';
import { type DifferenceCell, NO_TOTALS } from '../../engine/analysis/compare/differences';
import type { Stretch } from '../../engine/analysis/compare/stretches';
import { formatOffset } from '../../engine/document/address';
import { type Content, MAX_LENGTH } from '../../engine/document/history';
import { readerOf } from '../../engine/io/random-access';
import { type Compared, compare as compareTrees, differenceRows } from '../../engine/jobs/compare-jobs';
import { toHex } from '../../engine/values/hex';
import { InputError } from '../../engine/values/input-error';
import { plural } from '../../engine/values/quantity';
import { type InputOptions, openInput, partOf, takesInput } from '../input';
import { say, warn, withProgress } from '../messages';
import { checkOutput, jsonRows, type OutputOptions, takesOutput, withExamples, writeResult } from '../output';

interface Options extends InputOptions, OutputOptions {
  aligned?: boolean;
  byPosition?: boolean;
  json?: boolean;
}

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

async function compare(pathA: string, pathB: string, options: Options): Promise<void> {
  await checkOutput(options);
  const inputA = await openInput(pathA, options);
  const inputB = await openInput(pathB, options);
  const first = partOf(inputA);
  const second = partOf(inputB);
  const isByAddress = inputA.firmware && inputB.firmware && !options.byPosition;
  const shift = isByAddress ? Number(first.base - second.base) : 0;
  if (Math.abs(shift) > MAX_LENGTH)
    throw new InputError('Their addresses have nothing in common. Add --by-position.');

  const cells: DifferenceCell[] = [];
  let totals = NO_TOTALS;
  const collect = (found: Compared): void => {
    for (const cell of found.cells) cells.push(cell);
    totals = found.totals;
  };
  const { swapped, lostAt, hasTooManyShifts } = await withProgress('Comparing', (progress) =>
    compareTrees(first.tree, second.tree, options.aligned ? undefined : shift, collect, progress),
  );
  if (totals.differences > 0) process.exitCode = 1;
  if (lostAt !== undefined) warn(`From ${formatOffset(first.base, lostAt)} on, no alignment was found.`);
  if (hasTooManyShifts) warn('There are too many insertions and deletions to follow them all.');
  if (swapped)
    say(
      `With ${swapped.how}, A ${swapped.bytes ? `differs from B in only ${plural(swapped.bytes, 'byte')}` : 'equals B'}.`,
    );

  const rowOf = ({ a, b, length, only }: Stretch): object => ({
    kind: only ? `only in ${only.toUpperCase()}` : 'changed',
    a: inputA.range.start + a,
    b: inputB.range.start + b,
    length,
  });
  function* each<T>(make: (difference: Stretch) => T): Generator<T[]> {
    for (const cell of cells) yield differenceRows(first.tree, second.tree, [cell], EVERY).map(make);
  }
  function* lines(): Generator<string> {
    for (const some of each((difference) => lineOf(first, second, difference))) yield some.join('');
  }
  await writeResult(options, 'Writing', () => (options.json ? jsonRows(each(rowOf)) : lines()));
}

export function declare(command: Command): void {
  command
    .description('List the differences, and exit with 1 if any')
    .argument('<a>', 'the first file, or - for standard input')
    .argument('<b>', 'the second file')
    .option('--aligned', 'follow insertions and deletions')
    .option('--by-position', 'for firmware: pair the bytes by their offsets, and not by their addresses')
    .option('--json', 'print JSON')
    .action(compare);
  takesInput(takesOutput(command));
  withExamples(
    command,
    'nybble compare old.bin new.bin --aligned',
    'nybble compare built.hex read-back.srec',
  );
}
