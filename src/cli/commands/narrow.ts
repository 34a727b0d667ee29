import type { Command } from 'commander';
import type { Place } from '../../engine/analysis/compare/narrow';
import {
  type Numeric,
  readingsOf,
  STEPS,
  stepsOf,
  USUAL_PLACES,
} from '../../engine/analysis/compare/narrow-query';
import { formatOffset } from '../../engine/document/address';
import { narrow as narrowTrees } from '../../engine/jobs/compare-narrowing';
import { floatJson } from '../../engine/layout/json';
import { InputError } from '../../engine/values/input-error';
import { formatCount } from '../../engine/values/quantity';
import { type Input, type InputOptions, openInput, partOf, takesInput } from '../input';
import { say, warn, withProgress } from '../messages';
import { checkOutput, type OutputOptions, takesOutput, withExamples, writeResult } from '../output';

interface Options extends InputOptions, OutputOptions {
  steps?: string;
  values?: string;
  type?: string;
  order?: string;
  limit: string;
  json?: boolean;
}

const listIn = (text: string | undefined): string[] | undefined =>
  text?.split(',').map((item) => item.trim());

/** By hand, so that integers keep every digit. */
function jsonOf({ offset, type, order, values }: Place, origin: number): string {
  const numberJson = (value: Numeric): string =>
    typeof value === 'bigint' || Number.isInteger(value) ? String(value) : floatJson(value);
  const head = JSON.stringify({ offset: origin + offset, type, order: order ?? null }).slice(0, -1);
  return `\n  ${head},"values":[${values.map(numberJson).join(',')}]}`;
}

async function narrow(paths: string[], options: Options): Promise<void> {
  await checkOutput(options);
  if (options.steps === undefined && options.values === undefined)
    throw new InputError(
      'Say what happened between the files with --steps, or what they hold with --values.',
    );
  const query = {
    steps: listIn(options.steps) ?? paths.slice(1).map(() => 'any'),
    values: listIn(options.values) ?? paths.map(() => ''),
    type: options.type,
    order: options.order,
    limit: Number(options.limit),
  };
  // A slip in the options is refused before any file is read.
  stepsOf(query, paths.length);
  readingsOf(query);
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await openInput(path, options));
  const parts = inputs.map(partOf);
  const base = parts[0]?.base ?? 0n;
  if (parts.some((part) => part.base !== base))
    warn('The files begin at different addresses. Their bytes are paired by position.');
  const { counts, places, remark } = await withProgress('Narrowing down', (progress) =>
    narrowTrees(query, progress, ...parts.map(({ tree }) => tree)),
  );
  if (remark) warn(remark);
  say(`Places left after each file: ${counts.map(formatCount).join(' → ')}.`);
  if (places.length === 0)
    say('Nothing fits. Try another --type, or “changed” or “any” for a step that is unsure.');
  if (places.length < (counts.at(-1) ?? 0))
    say(`The first ${formatCount(places.length)} are listed. Add a file or a value, or raise --limit.`);
  const origin = inputs[0]?.range.start ?? 0;
  await writeResult(options, 'Writing', () =>
    options.json
      ? [`[${places.map((place) => jsonOf(place, origin)).join(',')}${places.length ? '\n' : ''}]\n`]
      : places.map(
          ({ offset, type, order, texts }) =>
            `${formatOffset(base, offset)}  ${order ? `${type} ${order}` : type}  ${texts.join(' → ')}\n`,
        ),
  );
}

export function declare(command: Command): void {
  command
    .description('Find where a value changed as you say across files')
    .argument('<files...>', 'two or more, in the order in which they were made')
    .option('--steps <list>', `what happened from each file to the next: ${STEPS.join(', ')}`)
    .option('--values <list>', 'the value in each file; leave an unknown one empty, as in 5,,7')
    .option('--type <name>', 'such as u16 or f32; by default the common ones are tried')
    .option('--order <order>', 'little, big, CDAB or BADC; with --type the default is little')
    .option('--limit <count>', 'the most places to list', String(USUAL_PLACES))
    .option('--json', 'print JSON')
    .action(narrow);
  takesInput(takesOutput(command));
  withExamples(
    command,
    'nybble narrow a.bin b.bin c.bin --steps up,same',
    'nybble narrow a.sav b.sav c.sav --values 100,,85 --steps down,down --type u16',
  );
}
