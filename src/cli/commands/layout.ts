import { type Command, Option } from 'commander';
import { textOfFile } from '../../engine/formats/text-file';
import { guessesOfLayout, withPlace } from '../../engine/jobs/layout-checks';
import { checkLayout } from '../../engine/jobs/layout-queries';
import { CODE_LANGUAGES, codeIn } from '../../engine/jobs/layout-tools';
import { readHeader } from '../../engine/layout/c/header';
import { listStructs, type PlacedField, type PlacedStruct } from '../../engine/layout/c/listing';
import { lastPartOf } from '../../engine/layout/c/names';
import { type LayoutSource, sourceFromFile } from '../../engine/layout/source';
import { attempt, InputError, quote } from '../../engine/values/input-error';
import { plural } from '../../engine/values/quantity';
import { spoolToDisk } from '../../hosts/node/disk-file';
import { readLayoutFile } from '../../hosts/node/layout-files';
import { type LayoutOptions, sayMissingIncludes, takesLayoutChoices, withChoices } from '../layout-options';
import { printable, say, warn } from '../messages';
import { checkOutput, jsonRows, type OutputOptions, takesOutput, withExamples, writeResult } from '../output';
import { sourceOf } from './decode';

interface Options extends OutputOptions, LayoutOptions {
  json?: boolean;
  all?: boolean;
  code?: string;
}

/** In bytes. A bit field has the bytes that it touches, and its own place in bits. */
function fieldRow({ name, offset, size, isBitField }: PlacedField): object {
  const first = Math.floor(offset / 8);
  const bytes = { name, offset: first, size: Math.ceil((offset + size) / 8) - first };
  return isBitField ? { ...bytes, bitOffset: offset, bits: size } : bytes;
}

/** One for each tag and each typedef. A name keeps its scopes only where another struct has it too. */
function rowsOf(source: LayoutSource, struct: PlacedStruct): object[] {
  const { names, fault, size, fields, guesses, file } = struct;
  const shown = names.map((name) => (struct.name.includes('::') ? name : lastPartOf(name)));
  const warnings = guesses.map((guess) => withPlace(source, guess));
  const details = fault
    ? { error: withPlace(source, fault) }
    : { size: size ?? null, fields: fields.map(fieldRow), warnings };
  return [...new Set(shown)].map((name) => ({ name, ...details, file }));
}

function linesOf(
  source: LayoutSource,
  { name, names, fault, size, fields, guesses }: PlacedStruct,
): string[] {
  const others = names.filter((other) => lastPartOf(other) !== lastPartOf(name));
  const title = others.length ? `${name} (also ${others.join(', ')})` : name;
  if (fault) return [`${title}: cannot be laid out`, `  ${withPlace(source, fault)}`];
  const warnings = guesses.map((guess) => `  warning: ${withPlace(source, guess)}`);
  if (size === undefined) return [`${title}: its size depends on the data`, ...warnings];
  const line = (offset: string, bytes: string, text: string): string =>
    `${offset.padStart(8)}  ${bytes.padStart(7)}  ${text}`;
  const lines = [`${title}: ${plural(size, 'byte')}`, line('offset', 'size', 'member')];
  let end = 0;
  const padTo = (offset: number): void => {
    if (offset > end) lines.push(line(String(end), String(offset - end), '(padding)'));
  };
  for (const field of fields) {
    const first = Math.floor(field.offset / 8);
    padTo(first);
    if (field.isBitField)
      lines.push(line(`${first}.${field.offset % 8}`, plural(field.size, 'bit'), field.name));
    else lines.push(line(String(first), String(field.size / 8), field.name));
    end = Math.max(end, Math.ceil((field.offset + field.size) / 8));
  }
  padTo(size);
  return [...lines, ...warnings];
}

async function readSource(path: string): Promise<LayoutSource> {
  if (path !== '-') return readLayoutFile(path);
  const bytes = await (await spoolToDisk(process.stdin)).arrayBuffer();
  return sourceFromFile(textOfFile(new Uint8Array(bytes)).replace(/\r\n?/g, '\n'));
}

async function printCode(path: string, language: string, options: Options): Promise<void> {
  const source = await withChoices(await (path === '-' ? readSource(path) : sourceOf(path)), options);
  sayMissingIncludes(checkLayout(source).contents?.missingIncludes ?? []);
  for (const guess of guessesOfLayout(source)) warn(guess);
  const { code, notes = [] } = codeIn(source, language);
  for (const note of notes) warn(note);
  await writeResult(options, 'Writing', () => [code]);
}

async function layout(path: string, options: Options): Promise<void> {
  await checkOutput(options);
  if (options.code) return printCode(path, options.code, options);
  const source = await withChoices(await readSource(path), options);
  const { value: all, fault } = attempt(() => listStructs(source));
  if (fault) throw new InputError(withPlace(source, fault));
  sayMissingIncludes([...readHeader(source).context.preprocessed.missingIncludes]);
  const { root } = options;
  const isWanted = ({ names, file }: PlacedStruct): boolean =>
    root === undefined
      ? options.all || !file?.startsWith('/usr/')
      : names.some((name) => name === root || lastPartOf(name) === root);
  const structs = all.filter(isWanted);
  if (root !== undefined && structs.length === 0) throw new InputError(`There is no struct ${quote(root)}.`);
  const rootFault = root === undefined ? undefined : structs.find((struct) => struct.fault)?.fault;
  if (rootFault) throw new InputError(withPlace(source, rootFault));
  if (structs.length === 0) warn(`${path} defines no struct.`);
  const hidden = root === undefined ? all.length - structs.length : 0;
  if (hidden) say(`Add --all to list ${plural(hidden, 'struct')} from included files under /usr too.`);
  await writeResult(options, 'Writing', () =>
    options.json
      ? jsonRows(structs.map((struct) => rowsOf(source, struct)))
      : structs.map((struct, i) => `${i ? '\n' : ''}${linesOf(source, struct).map(printable).join('\n')}\n`),
  );
}

export function declare(command: Command): void {
  command
    .description('Print each struct’s size, offsets and padding')
    .argument('<header>', 'a C or C++ header, or - for standard input')
    .option('--json', 'print JSON, with a row for each tag and each typedef')
    .option('--all', 'list the structs of included files under /usr too')
    .addOption(
      new Option(
        '--code <language>',
        'print code that reads the root struct, or any layout that decode takes',
      )
        .choices(CODE_LANGUAGES)
        .conflicts(['json', 'all']),
    )
    .action(layout);
  takesOutput(takesLayoutChoices(command));
  withExamples(
    command,
    'nybble layout frame.h --target arm-eabi',
    'nybble layout frame.h --code python -o read_frame.py',
    'nybble layout src/net.h -I include -D WITH_IPV6 --json',
  );
}
