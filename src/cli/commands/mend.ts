import type { Command } from 'commander';
import { slice, splice } from '../../engine/document/tree';
import { extensionOf } from '../../engine/formats/file-names';
import { mendingRound } from '../../engine/jobs/checksum-fields';
import { formatNamed, formatOfPath, ownFormatOf } from '../../engine/jobs/conversions';
import { guessesOfLayout } from '../../engine/jobs/layout-checks';
import { checkLayout } from '../../engine/jobs/layout-queries';
import { describeMending, describeUnchecked, mendAll } from '../../engine/jobs/mending';
import { type InputOptions, openInput, takesInput } from '../input';
import { type LayoutOptions, sayMissingIncludes, takesLayoutChoices, withChoices } from '../layout-options';
import { say, warn, withProgress } from '../messages';
import { checkOutput, pathOf, takesOutput, withExamples } from '../output';
import { type FormatOptions, takesFormat, writeInFormat } from '../writing-formats';
import { sourceOf } from './decode';
import { checkTextIsKept } from './swap';

interface Options extends InputOptions, FormatOptions, LayoutOptions {
  layout: string;
  records?: boolean;
  anyway?: boolean;
}

async function mend(path: string, options: Options): Promise<void> {
  checkTextIsKept(path, options);
  await checkOutput(options);
  const source = await withChoices(await sourceOf(options.layout), options);
  sayMissingIncludes(checkLayout(source).contents?.missingIncludes ?? []);
  for (const guess of guessesOfLayout(source)) warn(guess);
  const input = await openInput(path, options);
  const { content, range } = input;
  const original = slice(content.tree, 0, range.end);
  const placement = { source, start: range.start, repeats: options.records };
  const result = await withProgress('Mending', (progress) =>
    mendAll(original, (tree) => mendingRound(tree, original, placement, ['', ''], progress), {
      anyway: options.anyway,
      howToInsist: 'If the layout is right, add --anyway.',
    }),
  );
  const tree = splice(content.tree, 0, range.end, result.tree);
  // A file keeps its own format under its own extension.
  const output = pathOf(options) ?? '';
  const target = options.to !== undefined || extensionOf(output) !== extensionOf(path) ? output : '';
  const named = options.to === undefined ? formatOfPath(target, input) : formatNamed(options.to);
  await writeInFormat({ ...input, content: { ...content, tree } }, named ?? ownFormatOf(input), options, {
    extension: extensionOf(target),
  });
  say(`${describeMending(result)}.`);
  if (result.warning) warn(result.warning);
  const unchecked = describeUnchecked(result);
  if (unchecked) warn(unchecked);
}

export function declare(command: Command): void {
  command
    .description('Set each checksum field of a layout to its right value')
    .argument('<file>', 'the file, or - for standard input')
    .requiredOption('-l, --layout <layout>', 'a .h or .ksy file, C source, or png')
    .option('--records', 'repeat the layout to the end of the data')
    .option('--anyway', 'mend even if the layout seems not to fit the data')
    .action(mend);
  takesInput(takesFormat(takesOutput(takesLayoutChoices(command))));
  withExamples(
    command,
    'nybble mend edited.png --layout png -o mended.png',
    'nybble mend frames.bin --layout frame.h --records -o frames.bin --force',
  );
}
