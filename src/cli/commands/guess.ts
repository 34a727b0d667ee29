import type { Command } from 'commander';
import { guessTypes } from '../../engine/analysis/guess';
import { nameOfReading } from '../../engine/analysis/reading-name';
import { segmentsOf, slice } from '../../engine/document/tree';
import { readerOf } from '../../engine/io/random-access';
import { rowOfGuess } from '../../engine/jobs/guess-rows';
import { plural } from '../../engine/values/quantity';
import { type InputOptions, openInput, takesInput } from '../input';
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

export function declare(command: Command): void {
  command
    .description('Find an array, and rank its likely types and byte orders')
    .argument('<file>', 'the file, or - for standard input')
    .option('--json', 'print JSON')
    .action(guess);
  takesInput(takesOutput(command));
  withExamples(command, 'nybble guess recording.raw --at 512');
}
