import { type Command, Option } from 'commander';
import { slice } from '../../engine/document/tree';
import { extensionOf } from '../../engine/formats/file-names';
import { checkArray, guessesOfLayout, remarkOnFit } from '../../engine/jobs/layout-checks';
import { checkLayout } from '../../engine/jobs/layout-queries';
import type { Output } from '../../engine/jobs/output';
import { OWN_REPEATS } from '../../engine/jobs/record-queries';
import { bytesOf } from '../../engine/jobs/writing';
import { KNOWN_FORMATS } from '../../engine/layout/built-in/recognise';
import { builtInSource, isBuiltIn } from '../../engine/layout/built-in/sources';
import type { Route } from '../../engine/layout/route';
import type { LayoutSource } from '../../engine/layout/source';
import { InputError } from '../../engine/values/input-error';
import { isFile, readLayoutFile } from '../../hosts/node/layout-files';
import { about, errorAbout, type InputOptions, openInput, takesInput } from '../input';
import { type LayoutOptions, sayMissingIncludes, takesLayoutChoices, withChoices } from '../layout-options';
import { warn } from '../messages';
import {
  checkOutput,
  isTerminal,
  type OutputOptions,
  pathOf,
  takesOutput,
  withExamples,
  writeResult,
} from '../output';

interface Options extends InputOptions, OutputOptions, LayoutOptions {
  layout: string;
  records?: boolean;
  csv?: boolean;
  json?: boolean;
  array?: string;
  apostrophe: boolean;
}

const BUILT_IN = KNOWN_FORMATS.map(({ id }) => id).join(', ');

/** A file comes first, then a built-in format, and then the text itself. */
export async function sourceOf(layout: string): Promise<LayoutSource> {
  if (isFile(layout)) return readLayoutFile(layout);
  if (isBuiltIn(layout.toLowerCase())) return { text: await builtInSource(layout.toLowerCase()) };
  const isName = !/[;{\n]/.test(layout) && /[./\\]|^[a-z]*[agjkmortuvwyz]\w*$/.test(layout);
  if (isName)
    throw new InputError(
      `${layout}: There is no such file, nor a built-in format of that name. Those are ${BUILT_IN}.`,
    );
  return { text: layout };
}

/** `chunks[3].entries` */
const routeOf = (path: string): Route =>
  [...path.matchAll(/\[(\d+)\]|[^.[\]]+/g)].map(([name, index]) =>
    index === undefined ? name : Number(index),
  );

/** Text from the data must not steer the terminal. */
async function* withoutControls(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  for await (const chunk of chunks)
    yield new TextDecoder().decode(chunk).replace(/[^\P{Cc}\t\r\n]/gu, '\ufffd');
}

/** A fault in the data names its file. One in writing the result does not pass through here. */
async function* naming(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    throw errorAbout(name, error);
  }
}

async function decode(path: string, options: Options): Promise<void> {
  await checkOutput(options);
  const source = await withChoices(await sourceOf(options.layout), options);
  sayMissingIncludes(checkLayout(source).contents?.missingIncludes ?? []);
  for (const guess of guessesOfLayout(source)) warn(guess);
  const { name, content, range } = await openInput(path, options);
  // A layout reads on past a placement's length, so the data itself must end there.
  const tree = slice(content.tree, 0, range.end);
  const { array, apostrophe } = options;
  const csv = options.csv ?? (!options.json && extensionOf(pathOf(options) ?? '') === 'csv');
  const repeats = Boolean(options.records) || (csv && array === undefined);
  const placement = { source, start: range.start, repeats };
  const route = [...(repeats ? OWN_REPEATS : []), ...routeOf(array ?? '')];
  if (array !== undefined) about(name, () => checkArray(tree, placement, route, array));
  const output: Output = csv
    ? { kind: 'csv', placement, path: route, csv: { guardsText: apostrophe } }
    : { kind: 'fields', placement, path: route };
  await writeResult(options, 'Decoding', (progress) => {
    const chunks = naming(name, bytesOf(tree, output, progress));
    return isTerminal(options) ? withoutControls(chunks) : chunks;
  });
  const remark = remarkOnFit(tree, placement, repeats || array !== undefined ? route : undefined);
  if (remark) warn(remark);
}

export function declare(command: Command): void {
  command
    .description('Print the fields of a layout as JSON or CSV')
    .argument('<file>', 'the file, or - for standard input')
    .requiredOption(
      '-l, --layout <layout>',
      `a .h, .ksy or .struct file, a Python format, C source, or one of ${BUILT_IN}`,
    )
    .option('--records', 'repeat the layout to the end of the data')
    .option('--array <path>', 'print only this array of the layout, such as chunks[3].entries')
    .option('--csv', 'print the records, or that array, as CSV; -o NAME.csv implies it')
    .option('--no-apostrophe', 'in CSV, do not guard text that a spreadsheet would run')
    .addOption(new Option('--json', 'print JSON, which is the default').conflicts('csv'))
    .action(decode);
  takesInput(takesOutput(takesLayoutChoices(command)));
  withExamples(
    command,
    "nybble decode log.bin --layout '<IhH' --records --csv",
    'nybble decode dump.bin --layout frame.h --target arm-eabi --root frame_t',
    'nybble decode photo.png --layout png',
  );
}
