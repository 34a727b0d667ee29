import { type Command, Option } from 'commander';
import { DEFAULT_TEXT_OPTIONS } from '../../engine/formats/written/options';
import { tableDump } from '../../engine/jobs/table-dump';
import { bytesOf } from '../../engine/jobs/writing';
import { BYTE_KINDS, kindOfByte } from '../../engine/values/byte-kinds';
import { InputError } from '../../engine/values/input-error';
import { type InputOptions, openInput, partOf, takesInput } from '../input';
import {
  checkOutput,
  type OutputOptions,
  takesOutput,
  usesColour,
  withExamples,
  writeResult,
} from '../output';
import { type TableOptions, tableOf, takesTable } from '../table-options';

interface Options extends InputOptions, OutputOptions, TableOptions {
  text?: boolean;
  color: 'auto' | 'always' | 'never';
}

/** A terminal's own colours, which suit both its light and its dark look. */
const COLOURS: Record<(typeof BYTE_KINDS)[number], number> = {
  zero: 90,
  printable: 36,
  space: 32,
  control: 35,
  high: 33,
  full: 31,
};
/** Where the text starts in a row, counted from after the address. */
const TEXT_COLUMN = 42;

const painted = (text: string, byte: number): string =>
  `\x1b[${COLOURS[BYTE_KINDS[kindOfByte(byte)] ?? 'zero']}m${text}`;

function colouredRow(address: string, rest: string, hasTable: boolean): string {
  const bytes: number[] = [];
  const digits = rest.slice(0, TEXT_COLUMN).replace(/[\da-f]{2}/g, (pair) => {
    bytes.push(Number.parseInt(pair, 16));
    return painted(pair, bytes.at(-1) ?? 0);
  });
  // A table's text is not one character to a byte.
  if (hasTable) return `${address}${digits}\x1b[0m${rest.slice(TEXT_COLUMN)}`;
  const text = bytes.map((byte, i) => painted(rest.charAt(TEXT_COLUMN + i), byte));
  return `${address}${digits}${text.join('')}\x1b[0m`;
}

/** Each chunk holds whole rows. */
async function* coloured(
  chunks: AsyncIterable<Uint8Array | string>,
  hasTable: boolean,
): AsyncGenerator<string> {
  for await (const chunk of chunks)
    yield (typeof chunk === 'string' ? chunk : new TextDecoder().decode(chunk)).replace(
      /^(\w+:)(.*)/gm,
      (_, address, rest) => colouredRow(address, rest, hasTable),
    );
}

async function dump(path: string, options: Options): Promise<void> {
  await checkOutput(options);
  const table = await tableOf(options);
  if (options.text && !table) throw new InputError('--text goes with --table.');
  const { tree, base } = partOf(await openInput(path, options));
  if (options.text && table) {
    const output = { kind: 'decoded', encoding: table, step: false } as const;
    return writeResult(options, 'Decoding', (progress) => bytesOf(tree, output, progress));
  }
  const hasColour = options.color === 'auto' ? usesColour(options) : options.color === 'always';
  await writeResult(options, 'Dumping', (progress) => {
    const chunks = table
      ? tableDump({ tree, base }, table, progress)
      : bytesOf(tree, { kind: 'text', base, options: { ...DEFAULT_TEXT_OPTIONS, format: 'xxd' } }, progress);
    return hasColour ? coloured(chunks, table !== undefined) : chunks;
  });
}

export function declare(command: Command): void {
  command
    .description('Print a hex dump, as xxd does')
    .argument('<file>', 'the file, or - for standard input')
    .addOption(
      new Option('--color <when>', 'colour the bytes by their kind')
        .choices(['auto', 'always', 'never'])
        .default('auto'),
    )
    .action(dump);
  takesTable(command).option('--text', 'with --table: print only the text');
  takesInput(takesOutput(command));
  withExamples(
    command,
    'nybble dump image.bin --at 0x200 --length 64',
    'nybble dump firmware.hex | less',
    'nybble dump game.nes --table game.tbl --text --at 0x8010 --length 256',
  );
}
