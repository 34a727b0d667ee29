import { type Command, Option } from 'commander';
import { guessTypes } from '../../engine/analysis/guess';
import { nameOfReading } from '../../engine/analysis/reading-name';
import { segmentsOf, slice } from '../../engine/document/tree';
import { readerOf } from '../../engine/io/random-access';
import { rowOfGuess } from '../../engine/jobs/guess-rows';
import { InputError } from '../../engine/values/input-error';
import { plural } from '../../engine/values/quantity';
import { type InputOptions, openInput, takesInput } from '../input';
import type { ExpectOptions } from '../known-value';
import { say } from '../messages';
import { checkOutput, jsonRows, type OutputOptions, takesOutput, withExamples, writeResult } from '../output';

interface Options extends InputOptions, OutputOptions {
  json?: boolean;
}

async function guess(path: string, options: Options): Promise<void> {
  await checkOutput(options);
  const { content, range } = await openInput(path, options);
  const [{ start, end } = range, another] = segmentsOf(content.tree, range.start, range.end);
  if (another) say('Only the first segment is looked at.');
  const { guesses, recordLength } = guessTypes(readerOf(slice(content.tree, start, end)));
  if (guesses.length === 0) say('It does not look like an array of numbers.');
  if (recordLength) say(`It may be records of ${recordLength} bytes.`);
  const rows = guesses.map((each) => rowOfGuess(each, start));
  const lines = guesses.map((each) => {
    const { count, channels, first } = each;
    const size = `${plural(count, 'value')}${channels > 1 ? ` in ${channels} channels` : ''}`;
    return `${nameOfReading(each).padEnd(18)} ${size.padEnd(28)} ${first.join(', ')}\n`;
  });
  await writeResult(options, 'Writing', () => (options.json ? jsonRows([rows]) : lines));
}

async function guessOrFind(paths: string[], options: Options & Partial<ExpectOptions>): Promise<void> {
  const { expect, code } = options;
  if (!expect && (paths.length > 1 || code))
    throw new InputError(
      `${code ? '--code goes' : 'Several files go'} with --expect, which names the value to look for.`,
    );
  if (!expect) return guess(paths[0] ?? '', options);
  await checkOutput(options);
  await (await import('../known-value')).printKnownValue(paths, { ...options, expect });
}

export function declare(command: Command): void {
  command
    .description('Find an array and its type, or a known value')
    .argument('<file...>', 'the file, or - for standard input; with --expect, each is a sample')
    .option(
      '-e, --expect <value>',
      'a number or a time that is in there; once for each file',
      (value: string, earlier: string[] = []) => [...earlier, value],
    )
    .addOption(
      new Option('--code <language>', 'print only a line that reads the best match')
        .choices(['python', 'c', 'javascript'])
        .conflicts('json'),
    )
    .option('--json', 'print JSON')
    .action(guessOrFind);
  takesInput(takesOutput(command));
  withExamples(
    command,
    'nybble guess recording.raw --at 512',
    'nybble guess frame.bin --expect 23.5',
    'nybble guess a.bin b.bin c.bin -e 23.5 -e 19.0 -e -4.5 --code python',
  );
}
