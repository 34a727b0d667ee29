import type { Command } from 'commander';
import { checkArray, guessesOfLayout, remarkOnFit } from '../../engine/jobs/layout-checks';
import type { Output } from '../../engine/jobs/output';
import { OWN_REPEATS } from '../../engine/jobs/record-queries';
import { bytesOf } from '../../engine/jobs/writing';
import { KNOWN_FORMATS } from '../../engine/layout/built-in/recognise';
import { builtInSource, isBuiltIn } from '../../engine/layout/built-in/sources';
import type { Route } from '../../engine/layout/route';
import type { LayoutSource } from '../../engine/layout/source';
import { InputError } from '../../engine/values/input-error';
import { isFile, readLayoutFile } from '../../hosts/node/layout-files';
import { type InputOptions, openInput, takesInput } from '../input';
import { type LayoutOptions, takesLayoutChoices, withChoices } from '../layout-options';
import { warn } from '../messages';
import {
  checkOutput,
  isTerminal,
  type OutputOptions,
  takesOutput,
  withExamples,
  writeResult,
} from '../output';

interface Options extends InputOptions, OutputOptions, LayoutOptions {
  layout: string;
  records?: boolean;
  csv?: boolean;
  array?: string;
  apostrophe: boolean;
}

const BUILT_IN = KNOWN_FORMATS.map(({ id }) => id).join(', ');

/** A file comes first, then a built-in format, and then the text itself. */
async function sourceOf(layout: string): Promise<LayoutSource> {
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

async function decode(path: string, options: Options): Promise<void> {
  await checkOutput(options);
  const source = await withChoices(await sourceOf(options.layout), options);
  for (const guess of guessesOfLayout(source)) warn(guess);
  const { content, range } = await openInput(path, options);
  const { array, csv, apostrophe } = options;
  const repeats = Boolean(options.records) || (Boolean(csv) && array === undefined);
  const length = options.length === undefined ? undefined : range.end - range.start;
  const placement = { source, start: range.start, length, repeats };
  const route = [...(repeats ? OWN_REPEATS : []), ...routeOf(array ?? '')];
  if (array !== undefined) checkArray(content.tree, placement, route, array);
  const output: Output = csv
    ? { kind: 'csv', placement, path: route, csv: { guardsText: apostrophe } }
    : { kind: 'fields', placement, path: route };
  await writeResult(options, 'Decoding', (progress) => {
    const chunks = bytesOf(content.tree, output, progress);
    return isTerminal(options) ? withoutControls(chunks) : chunks;
  });
  const remark = remarkOnFit(content.tree, placement, repeats || array !== undefined ? route : undefined);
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
    .option('--csv', 'print the records, or that array, as CSV')
    .option('--no-apostrophe', 'in CSV, do not guard text that a spreadsheet would run')
    .option('--json', 'print JSON, which is the default')
    .action(decode);
  takesInput(takesOutput(takesLayoutChoices(command)));
  withExamples(
    command,
    "nybble decode log.bin --layout '<IhH' --records --csv",
    'nybble decode dump.bin --layout frame.h --target arm-eabi --root frame_t',
    'nybble decode photo.png --layout png',
  );
}
