// The layout that `decode` and `layout` take, and the choices that go with it.
import { type Command, Option } from 'commander';
import { PACKINGS, TARGET_NAMES } from '../engine/layout/c/targets';
import type { LayoutSource } from '../engine/layout/source';
import { withNeededFiles } from '../hosts/node/layout-files';
import { say } from './messages';

export interface LayoutOptions {
  target?: string;
  root?: string;
  pack?: string;
  order?: 'little' | 'big';
  include?: string[];
  define?: string[];
}

const oneMore = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const takesLayoutChoices = (command: Command): Command =>
  command
    .option('--target <name>', `the C target: ${TARGET_NAMES.join(', ')}`)
    .option('--root <name>', 'the one struct that is meant')
    .option('-I, --include <folder>', 'where to look for included files; may be repeated', oneMore)
    .option('-D, --define <name[=value]>', 'defines a macro; may be repeated', oneMore)
    .addOption(new Option('--pack <bytes>', 'replaces every #pragma pack').choices(PACKINGS.map(String)))
    .addOption(
      new Option('--order <order>', 'replaces the target’s or the format’s byte order').choices([
        'little',
        'big',
      ]),
    );

/** What the options leave open stays as a layout's file says. */
export function withChoices(source: LayoutSource, options: LayoutOptions): Promise<LayoutSource> {
  const {
    target = source.target,
    root = source.root,
    order = source.order,
    pack,
    include,
    define = [],
  } = options;
  const defines = [
    ...(source.defines ?? []),
    ...define.map((each) => (each.includes('=') ? each : `${each}=1`)),
  ];
  return withNeededFiles(
    { ...source, target, root, order, defines, pack: pack ? Number(pack) : source.pack },
    include,
  );
}

const MOST_NAMED = 8;

export function sayMissingIncludes(names: readonly string[]): void {
  if (names.length === 0) return;
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  const subject = names.length > 1 ? 'These included files were' : 'This included file was';
  say(`${subject} not found: ${names.slice(0, MOST_NAMED).join(', ')}${more}. -I names a folder to look in.`);
}
