import { type Command, Option } from 'commander';
import { NO_RELATIVE_MATCH } from '../../engine/analysis/search/character-forms';
import {
  DEFAULT_QUERY,
  MAX_ALIGN,
  MAX_LEAST,
  type Query,
  SEARCH_AS_TEXT,
} from '../../engine/analysis/search/query';
import type { Implication } from '../../engine/analysis/search/relative';
import { formatOffset } from '../../engine/document/address';
import { evaluateCount } from '../../engine/document/arithmetic';
import type { Progress } from '../../engine/io/progress';
import { implicationAt, stringAt } from '../../engine/jobs/found-text';
import { matchesIn, type TaggedRange } from '../../engine/jobs/matches';
import { checkQuery } from '../../engine/jobs/search-jobs';
import { onOneLine } from '../../engine/jobs/table-dump';
import { ENCODING_NAMES, type TextTable } from '../../engine/values/encodings';
import { InputError } from '../../engine/values/input-error';
import { ORDERS } from '../../engine/values/order';
import { about, type InputOptions, openInput, partOf, takesInput } from '../input';
import { say, warn } from '../messages';
import { checkOutput, jsonRows, type OutputOptions, takesOutput, withExamples, writeResult } from '../output';
import { type TableOptions, tableOf, takesTable } from '../table-options';

const KINDS = {
  hex: 'Hex',
  text: 'Text',
  regex: 'Regex',
  number: 'Number',
  strings: 'Strings',
  relative: 'Relative',
} as const;
const FORMS = {
  any: 'any',
  byte: '1 byte',
  little: '2 bytes, little-endian',
  big: '2 bytes, big-endian',
} as const;

interface Options
  extends InputOptions,
    OutputOptions,
    TableOptions,
    Pick<Query, 'encoding' | 'type' | 'order'> {
  kind: keyof typeof KINDS;
  matchCase?: boolean;
  align: string;
  minLength: string;
  relative?: string;
  characters: keyof typeof FORMS;
  writeTable?: string;
  json?: boolean;
}

/** The options that only some kinds of pattern use. */
const USES: { key: keyof Options; flag: string; kinds: Options['kind'][] }[] = [
  { key: 'type', flag: '--type', kinds: ['number'] },
  { key: 'order', flag: '--order', kinds: ['number'] },
  { key: 'encoding', flag: '--encoding', kinds: ['text'] },
  { key: 'matchCase', flag: '--match-case', kinds: ['text', 'regex', 'strings'] },
  { key: 'table', flag: '--table', kinds: ['text', 'strings'] },
  { key: 'minLength', flag: '--min-length', kinds: ['strings'] },
  { key: 'relative', flag: '--relative', kinds: ['relative'] },
  { key: 'characters', flag: '--characters', kinds: ['relative'] },
  { key: 'writeTable', flag: '--write-table', kinds: ['relative'] },
  { key: 'align', flag: '--align', kinds: ['hex', 'text', 'regex', 'number', 'relative'] },
];

function checkUses(command: Command, kind: Options['kind']): void {
  for (const { key, flag, kinds } of USES)
    if (command.getOptionValueSource(key) === 'cli' && !kinds.includes(kind))
      throw new InputError(`${flag} goes with --kind ${kinds.join(' or ')}.`);
}

/** `--relative` and `--table` say what the pattern is, unless `--kind` does. */
function kindOf({ kind, relative, table }: Options, command: Command): Options['kind'] {
  if (command.getOptionValueSource('kind') === 'cli') return kind;
  if (relative !== undefined) return 'relative';
  return table === undefined ? kind : 'text';
}

function queryOf(text: string, options: Options, table?: TextTable): Query {
  const { kind, encoding, type, order, matchCase = false, align, minLength, characters } = options;
  const query: Query = {
    ...DEFAULT_QUERY,
    kind: KINDS[kind],
    text,
    encoding: table ?? encoding,
    strings: table ?? 'all',
    type,
    order,
    matchCase,
    align: about('--align', () => evaluateCount(align, 'The alignment', 1, MAX_ALIGN)),
    least: about('--min-length', () => evaluateCount(minLength, 'The length', 1, MAX_LEAST)),
    characters: FORMS[characters],
  };
  const fault = checkQuery(query);
  if (fault) throw new InputError(fault.message.replace(SEARCH_AS_TEXT, 'add --kind text'));
  return query;
}

interface Row {
  address: string;
  offset: number;
  length: number;
  /** A string's. */
  text?: string;
  /** What a relative match says of the alphabets. */
  implies?: string;
}

function lineOf({ address, text, implies }: Row): string {
  const remark = text ?? implies;
  return remark === undefined ? `${address}\n` : `${address}  ${onOneLine(remark)}\n`;
}

async function find(
  path: string,
  pattern: string | undefined,
  given: Options,
  command: Command,
): Promise<void> {
  const options = { ...given, kind: kindOf(given, command) };
  checkUses(command, options.kind);
  if (pattern !== undefined && options.relative !== undefined)
    throw new InputError('--relative takes the place of the pattern. Give only one of the two.');
  const text = options.relative ?? pattern;
  if (text === undefined && options.kind !== 'strings')
    throw new InputError("missing required argument 'pattern'");
  const query = queryOf(text ?? '', options, await tableOf(options));
  await checkOutput(options);
  const tableOutput = { output: options.writeTable, force: options.force };
  if (options.writeTable !== undefined) await checkOutput(tableOutput);
  const input = await openInput(path, options);
  const part = partOf(input);
  /** The first implication, and one that differs from it. */
  const implied: (Implication & Row)[] = [];

  function rowOf(match: TaggedRange): Row {
    const { start, end } = match;
    const row = {
      address: formatOffset(part.base, start),
      offset: input.range.start + start,
      length: end - start,
    };
    if (query.kind === 'Strings') return { ...row, text: stringAt(part.tree, query, match) };
    if (query.kind !== 'Relative') return row;
    const implication = implicationAt(part.tree, query, match);
    if (implied.length < 2 && implied[0]?.summary !== implication.summary)
      implied.push({ ...row, ...implication });
    return { ...row, implies: implication.summary };
  }
  async function* rows(progress: Progress): AsyncGenerator<Row[]> {
    const onCut = (): void =>
      warn(
        query.kind === 'Strings'
          ? 'A very long string may have been cut in two.'
          : 'A match may have been cut short or missed, since the expression reaches too far.',
      );
    for await (const matches of matchesIn(part, query, progress, onCut)) yield matches.map(rowOf);
  }
  async function* lines(progress: Progress): AsyncGenerator<string> {
    for await (const some of rows(progress)) yield some.map(lineOf).join('');
  }
  await writeResult(options, 'Searching', (progress) =>
    options.json ? jsonRows(rows(progress)) : lines(progress),
  );

  if (query.kind !== 'Relative') return;
  const [first, other] = implied;
  if (options.writeTable === undefined) {
    if (!first) say(NO_RELATIVE_MATCH);
    return;
  }
  if (!first) throw new InputError(NO_RELATIVE_MATCH);
  if (other)
    throw new InputError(
      `The matches imply different tables, so none was written. Choose one, as with --at ${first.address} --length ${first.length}.`,
    );
  await writeResult(tableOutput, 'Writing', () => [first.table.source]);
}

export function declare(command: Command): void {
  command
    .description('Print the address of each match')
    .argument('<file>', 'the file, or - for standard input')
    .argument('[pattern]', 'hex bytes, in which ?? is any byte; for strings, what they must contain')
    .addOption(new Option('--kind <kind>', 'what the pattern is').choices(Object.keys(KINDS)).default('hex'))
    .addOption(
      new Option('--encoding <name>', 'of text')
        .choices(ENCODING_NAMES)
        .default(DEFAULT_QUERY.encoding)
        .conflicts('table'),
    )
    .option('--match-case', 'in text, tell capitals from small letters')
    .option('--type <type>', 'of a number, such as i16 or f32', DEFAULT_QUERY.type)
    .addOption(new Option('--order <order>', 'of a number').choices(['any', ...ORDERS]).default('any'))
    .option('--align <bytes>', 'only at addresses that are multiples of this', '1')
    .option('--min-length <count>', 'of a string, in characters', String(DEFAULT_QUERY.least))
    .option('--relative <word>', 'find a word whose alphabet starts at an unknown code')
    .addOption(
      new Option('--characters <form>', 'of that word: one byte, or two in an order')
        .choices(Object.keys(FORMS))
        .default('any'),
    )
    .option('--write-table <path>', 'write the .tbl file that its matches imply')
    .option('--json', 'print JSON')
    .action(find);
  takesInput(takesOutput(takesTable(command)));
  withExamples(
    command,
    "nybble find dump.bin 'DE AD ?? EF'",
    'nybble find dump.bin 23.5 --kind number --type f32',
    'nybble find game.nes --relative Princess --write-table game.tbl',
    'nybble find game.nes --kind strings --table game.tbl',
  );
}
