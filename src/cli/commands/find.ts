import { type Command, Option } from 'commander';
import { DEFAULT_QUERY, MAX_ALIGN, type Query, SEARCH_AS_TEXT } from '../../engine/analysis/search/query';
import { formatOffset } from '../../engine/document/address';
import { evaluateCount } from '../../engine/document/arithmetic';
import type { Progress } from '../../engine/io/progress';
import { matchesIn } from '../../engine/jobs/matches';
import { checkQuery } from '../../engine/jobs/search-jobs';
import { ENCODING_NAMES } from '../../engine/values/encodings';
import { InputError } from '../../engine/values/input-error';
import { ORDERS } from '../../engine/values/order';
import { about, type InputOptions, openInput, partOf, takesInput } from '../input';
import { warn } from '../messages';
import { checkOutput, jsonRows, type OutputOptions, takesOutput, withExamples, writeResult } from '../output';

const KINDS = { hex: 'Hex', text: 'Text', regex: 'Regex', number: 'Number' } as const;

interface Options extends InputOptions, OutputOptions, Pick<Query, 'encoding' | 'type' | 'order'> {
  kind: keyof typeof KINDS;
  matchCase?: boolean;
  align: string;
  json?: boolean;
}

/** The options that only some kinds of pattern use. */
const USES: { key: keyof Options; flag: string; kinds: Options['kind'][] }[] = [
  { key: 'type', flag: '--type', kinds: ['number'] },
  { key: 'order', flag: '--order', kinds: ['number'] },
  { key: 'encoding', flag: '--encoding', kinds: ['text'] },
  { key: 'matchCase', flag: '--match-case', kinds: ['text', 'regex'] },
];

function checkUses(command: Command, kind: Options['kind']): void {
  for (const { key, flag, kinds } of USES)
    if (command.getOptionValueSource(key) === 'cli' && !kinds.includes(kind))
      throw new InputError(`${flag} goes with --kind ${kinds.join(' or ')}.`);
}

function queryOf(text: string, { kind, encoding, type, order, matchCase = false, align }: Options): Query {
  const step = about('--align', () => evaluateCount(align, 'The alignment', 1, MAX_ALIGN));
  const query = { ...DEFAULT_QUERY, kind: KINDS[kind], text, encoding, type, order, matchCase, align: step };
  const fault = checkQuery(query);
  if (fault) throw new InputError(fault.message.replace(SEARCH_AS_TEXT, 'add --kind text'));
  return query;
}

async function find(path: string, pattern: string, options: Options, command: Command): Promise<void> {
  checkUses(command, options.kind);
  const query = queryOf(pattern, options);
  await checkOutput(options);
  const input = await openInput(path, options);
  const part = partOf(input);

  async function* rows(
    progress: Progress,
  ): AsyncGenerator<{ address: string; offset: number; length: number }[]> {
    const onCut = (): void =>
      warn('A match may have been cut short or missed, since the expression reaches too far.');
    for await (const matches of matchesIn(part, query, progress, onCut))
      yield matches.map(({ start, end }) => ({
        address: formatOffset(part.base, start),
        offset: input.range.start + start,
        length: end - start,
      }));
  }
  async function* lines(progress: Progress): AsyncGenerator<string> {
    for await (const some of rows(progress)) yield some.map(({ address }) => `${address}\n`).join('');
  }
  await writeResult(options, 'Searching', (progress) =>
    options.json ? jsonRows(rows(progress)) : lines(progress),
  );
}

export function declare(command: Command): void {
  command
    .description('Print the address of each match')
    .argument('<file>', 'the file, or - for standard input')
    .argument('<pattern>', 'hex bytes, in which ?? is any byte')
    .addOption(new Option('--kind <kind>', 'what the pattern is').choices(Object.keys(KINDS)).default('hex'))
    .addOption(
      new Option('--encoding <name>', 'of text').choices(ENCODING_NAMES).default(DEFAULT_QUERY.encoding),
    )
    .option('--match-case', 'in text, tell capitals from small letters')
    .option('--type <type>', 'of a number, such as i16 or f32', DEFAULT_QUERY.type)
    .addOption(new Option('--order <order>', 'of a number').choices(['any', ...ORDERS]).default('any'))
    .option('--align <bytes>', 'only at addresses that are multiples of this', '1')
    .option('--json', 'print JSON')
    .action(find);
  takesInput(takesOutput(command));
  withExamples(
    command,
    "nybble find dump.bin 'DE AD ?? EF'",
    'nybble find dump.bin 23.5 --kind number --type f32',
  );
}
