import { type Command, Option } from 'commander';
import { evaluateCount } from '../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../engine/document/history';
import { measureSwap, SWAP_MODES, type SwapMode, swapTree } from '../../engine/document/swap';
import { splice } from '../../engine/document/tree';
import { extensionOf } from '../../engine/formats/file-names';
import { formatNamed, formatOfPath, ownFormatOf } from '../../engine/jobs/conversions';
import { InputError } from '../../engine/values/input-error';
import { plural } from '../../engine/values/quantity';
import { isSameFile } from '../../hosts/node/paths';
import { about, type InputOptions, openInput, partOf, takesInput } from '../input';
import { warn } from '../messages';
import { checkOutput, pathOf, takesOutput, withExamples } from '../output';
import { type FormatOptions, sayPlainBytes, takesFormat, writeInFormat } from '../writing-formats';

interface Options extends InputOptions, FormatOptions {
  word?: string;
  reverse: SwapMode;
}

/** Text is read as the bytes that it stands for, and cannot be written back as it was. */
export function checkTextIsKept(path: string, options: InputOptions & FormatOptions): void {
  const target = pathOf(options);
  if (options.from !== 'text' || options.to !== undefined || target === undefined) return;
  const isAlike = path !== '-' && extensionOf(target) === extensionOf(path);
  if (isAlike || isSameFile(path === '-' ? 0 : path, target))
    throw new InputError(
      `${target} would not be text as the input is. Say which format to write, as in --to xxd or --to binary.`,
    );
}

async function swap(path: string, options: Options): Promise<void> {
  const { reverse: mode, word: size = mode === 'range' ? '1' : undefined, to } = options;
  if (mode === 'range' && options.word !== undefined)
    throw new InputError('--reverse range takes all the bytes as one word, so it does not go with --word.');
  if (size === undefined) throw new InputError('Give the word size in bytes, as in --word 4.');
  const how = { mode, word: about('--word', () => evaluateCount(size, 'The word size', 1, MAX_LENGTH)) };
  checkTextIsKept(path, options);
  await checkOutput(options);
  const input = await openInput(path, options);
  const { content, range } = input;
  const part = partOf(input).tree;
  const { leftOver } = measureSwap(part, how);
  if (leftOver) warn(`${plural(leftOver, 'byte')} left over, unchanged.`);
  const tree = splice(content.tree, range.start, range.end, swapTree(part, how));
  // A file keeps its own format under its own extension.
  const output = pathOf(options);
  const target = output !== undefined && extensionOf(output) !== extensionOf(path) ? output : '';
  const named = to === undefined ? formatOfPath(target, input) : formatNamed(to);
  if (target && !named && options.from === 'text' && !input.firmware) sayPlainBytes(target);
  await writeInFormat({ ...input, content: { ...content, tree } }, named ?? ownFormatOf(input), options, {
    extension: extensionOf(to === undefined ? target : (output ?? '')),
  });
}

export function declare(command: Command): void {
  const modes = Object.keys(SWAP_MODES);
  command
    .description('Swap the bytes in each word')
    .argument('<file>', 'the file, or - for standard input')
    .option('-w, --word <bytes>', 'the word size')
    .addOption(
      new Option('--reverse <what>', 'what is reversed in each word; range is all bytes as one')
        .choices(modes)
        .default('bytes'),
    )
    .action(swap);
  takesInput(takesFormat(takesOutput(command)));
  withExamples(
    command,
    'nybble swap recording.raw --word 4 -o little.raw',
    '# Leave a header of 44 bytes as it is, and change the file itself',
    'nybble swap take.wav --word 2 --at 44 -o take.wav --force',
  );
}
