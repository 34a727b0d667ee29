// `nybble compare --layout`.
import type { FieldChange } from '../engine/analysis/compare/byte-pairs';
import { describeChange, fieldDifferenceOf } from '../engine/analysis/compare/field-rows';
import { formatOffset } from '../engine/document/address';
import { compareByLayout } from '../engine/jobs/compare-fields';
import { guessesOfLayout } from '../engine/jobs/layout-checks';
import { checkLayout } from '../engine/jobs/layout-queries';
import { sourceOf } from './commands/decode';
import { type Input, partOf } from './input';
import { type LayoutOptions, sayMissingIncludes, withChoices } from './layout-options';
import { printable, warn } from './messages';
import { jsonRows, type OutputOptions, writeResult } from './output';

interface Options extends OutputOptions, LayoutOptions {
  layout: string;
  records?: boolean;
  json?: boolean;
}

export async function compareFields(
  inputA: Input,
  inputB: Input,
  shift: number | undefined,
  options: Options,
): Promise<void> {
  const source = await withChoices(await sourceOf(options.layout), options);
  sayMissingIncludes(checkLayout(source).contents?.missingIncludes ?? []);
  for (const guess of guessesOfLayout(source)) warn(guess);
  const first = partOf(inputA);
  const second = partOf(inputB);
  const placement = { source, start: 0, repeats: Boolean(options.records) };

  function lineOf(change: FieldChange): string {
    const [{ base }, { start }] = change.from === undefined ? [second, change.b] : [first, change.a];
    return `${formatOffset(base, start)}  ${printable(describeChange(change, ['A', 'B']))}\n`;
  }
  function rowOf(change: FieldChange): object {
    const row = fieldDifferenceOf(change);
    return { ...row, a: inputA.range.start + row.a, b: inputB.range.start + row.b };
  }
  await writeResult(options, 'Comparing', async function* (progress) {
    const { findings, remarks } = await compareByLayout(first.tree, second.tree, shift, placement, progress);
    function* each<T>(make: (change: FieldChange) => T): Generator<T> {
      for (const found of findings) {
        if (typeof found === 'number') continue;
        process.exitCode = 1;
        yield make(found);
      }
    }
    yield* options.json ? jsonRows(each((change) => [rowOf(change)])) : each(lineOf);
    for (const remark of remarks([inputA.name, inputB.name])) warn(remark);
  });
}
