import type { Command } from 'commander';
import { evaluateCount } from '../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../engine/document/history';
import { extensionOf } from '../../engine/formats/file-names';
import type { FormatName } from '../../engine/formats/format-names';
import { checkSeparator, type TextOptions } from '../../engine/formats/written/options';
import { formatNamed, formatOfPath } from '../../engine/jobs/conversions';
import { InputError } from '../../engine/values/input-error';
import { about, type Input, type InputOptions, openInput, partOf, takesInput } from '../input';
import { checkOutput, pathOf, takesOutput, withExamples } from '../output';
import { type FormatOptions, sayPlainBytes, takesFormat, writeInFormat } from '../writing-formats';

interface Options extends InputOptions, FormatOptions {
  upper?: boolean;
  separator?: string;
  group?: string;
  fromRight?: boolean;
  fromZero?: boolean;
}

/** Text and firmware become plain bytes unless something says otherwise. For plain bytes, something must. */
function formatOf(input: Input, options: Options): FormatName {
  const path = pathOf(options);
  const named = options.to === undefined ? path && formatOfPath(path, input) : formatNamed(options.to);
  if (named) return named;
  const isPlain = options.from !== 'text' && !input.firmware;
  const isPart = options.at !== undefined || options.length !== undefined;
  if (isPlain && (!isPart || extensionOf(path ?? '') === 'txt'))
    throw new InputError(
      `${path ? `The name ${path} does not tell` : 'Say'} which format to write. Add --to, as in --to ihex or --to c.`,
    );
  if (path && !isPlain) sayPlainBytes(path);
  return 'binary';
}

function textOptionsOf({
  upper = false,
  separator = ' ',
  group = '1',
  fromRight = false,
  fromZero = false,
}: Options): Partial<TextOptions> {
  return {
    upper,
    fromRight,
    fromZero,
    separator: about('--separator', () => checkSeparator(separator)),
    every: about('--group', () => evaluateCount(group, 'The bytes in a group', 1, MAX_LENGTH)),
  };
}

async function convert(path: string, options: Options): Promise<void> {
  const text = textOptionsOf(options);
  await checkOutput(options);
  const input = await openInput(path, options);
  await writeInFormat({ ...input, content: partOf(input) }, formatOf(input, options), options, { text });
}

export function declare(command: Command): void {
  command
    .description('Convert between bytes, firmware, dumps and code')
    .argument('<file>', 'the file, or - for standard input')
    .action(convert);
  takesFormat(takesOutput(command))
    .option('--upper', 'write hex digits as capitals')
    .option('--separator <text>', 'for hex: what stands between groups')
    .option('--group <bytes>', 'for hex: the bytes in a group')
    .option('--from-right', 'for hex: count groups from the last byte')
    .option('--from-zero', 'for dumps: start the addresses at 0');
  takesInput(command);
  withExamples(
    command,
    'nybble convert app.hex -o app.bin --fill FF',
    'nybble convert app.bin --base 0x10000000 --family RP2040 -o app.uf2',
    'nybble convert serial.log --from text -o frames.bin',
    'nybble convert logo.png --to c',
  );
}
