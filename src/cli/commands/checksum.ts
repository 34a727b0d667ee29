import type { Command } from 'commander';
import { checksumsOf } from '../../engine/analysis/checksums/checksums';
import { CHECKSUM_NAMES, checksumNamed, checksumText } from '../../engine/analysis/checksums/names';
import { dataBlocks } from '../../engine/io/data-blocks';
import { attempt, InputError } from '../../engine/values/input-error';
import { type InputOptions, openInput, partOf, takesInput } from '../input';
import { say, warn, withProgress } from '../messages';
import {
  checkOutput,
  jsonRows,
  type OutputOptions,
  pathOf,
  takesOutput,
  withExamples,
  writeResult,
} from '../output';

interface Options extends InputOptions, OutputOptions {
  algorithm: string;
  list?: boolean;
  json?: boolean;
}

interface Row {
  file: string;
  algorithm: string;
  value: string;
}

/** As in `sha256sum`, a backslash before the line says that the name is escaped. */
function lineOf({ file, value }: Row): string {
  const escaped = file.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `${escaped === file ? '' : '\\'}${value}  ${escaped}\n`;
}

async function rowOf(file: string, algorithm: string, options: Options): Promise<Row> {
  const input = await openInput(file, options);
  try {
    const { tree } = partOf(input);
    if (tree?.missing) warn(`${file}: The checksum leaves the gaps out.`);
    const { values } = await withProgress('Reading', (progress) =>
      checksumsOf(dataBlocks(tree, progress, true), [algorithm]),
    );
    return { file, algorithm, value: checksumText(algorithm, (values[algorithm] ?? '').toLowerCase()) };
  } finally {
    await input.close();
  }
}

async function checksum(files: string[], options: Options): Promise<void> {
  await checkOutput(options);
  if (options.list) return writeResult(options, 'Writing', () => CHECKSUM_NAMES.map((name) => `${name}\n`));
  if (files.length === 0) throw new InputError('Name a file, or - for standard input.');
  const { value: algorithm, fault } = attempt(() => checksumNamed(options.algorithm));
  if (fault) throw new InputError(`--algorithm: ${fault.message} “nybble checksum --list” gives the names.`);
  const rows: Row[] = [];
  const printsAtOnce = !options.json && pathOf(options) === undefined;
  for (const file of files) {
    try {
      rows.push(await rowOf(file, algorithm, options));
      if (printsAtOnce) await writeResult(options, 'Writing', () => rows.splice(0).map(lineOf));
    } catch (error) {
      // One file that cannot be read does not stop the others, unless the list would replace a file.
      if (!(error instanceof InputError) || pathOf(options) !== undefined) throw error;
      say(error.message);
      process.exitCode = 2;
    }
  }
  await writeResult(options, 'Writing', () => (options.json ? jsonRows([rows]) : rows.map(lineOf)));
}

export function declare(command: Command): void {
  command
    .description('Print checksums, as sha256sum does')
    .argument('[files...]', 'the files, or - for standard input')
    .option(
      '-a, --algorithm <name>',
      'such as MD5, CRC-32 or CRC-16/MODBUS, or a CRC’s parameters',
      'SHA-256',
    )
    .option('--list', 'list the algorithms')
    .option('--json', 'print JSON')
    .action(checksum);
  takesInput(takesOutput(command), 'bytes');
  withExamples(
    command,
    'nybble checksum *.bin --algorithm CRC-32',
    '# Of the image that the file describes, and not of its text',
    'nybble checksum app.hex --from auto --algorithm CRC-16/XMODEM',
  );
}
