import { builtInSource, isBuiltIn } from '../../../engine/layout/built-in/sources';
import { idIn } from '../../../engine/layout/kaitai/imports';
import type { LayoutSource } from '../../../engine/layout/source';
import { sourceToFile } from '../../../engine/layout/source';
import type { CommandLine } from '../../workspace/command-line';
import { inputOf, lineOf, option } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';
import { csvOptions } from '../csv/csv-options';
import type { Overlay } from './overlay';

/** A longer source is better kept in a file. */
const MAX_INLINE_SOURCE = 2000;

/** A built-in format's name, the source itself, or the name of a file that holds it. */
export async function layoutOf(source: LayoutSource): Promise<{ layout: string; caveat?: string }> {
  const { text, path, imports } = source;
  const id = idIn(text) ?? '';
  if (isBuiltIn(id) && (await builtInSource(id)) === text) return { layout: id };
  if (!imports && text.length <= MAX_INLINE_SOURCE) return { layout: text };
  const layout = path ?? `layout${sourceToFile(source).extension}`;
  return {
    layout,
    caveat: `The command reads the layout from “${layout}”, so save the layout’s source under that name.`,
  };
}

/** With `asTable`, it prints the record table as CSV. */
export async function decodeCommand(tab: Tab, overlay: Overlay, asTable = false): Promise<CommandLine> {
  const { source, start, length, table } = overlay;
  const { layout, caveat } = await layoutOf(source);
  const { target, root, pack, order, folders = [], defines = [] } = source;
  const route = asTable ? table : undefined;
  // Under a layout that repeats, a route starts at the list of its repeats.
  const steps = overlay.repeats ? route?.slice(1) : route;
  const array = steps
    ?.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '');
  // The page reads all of a layout that is longer than its selection, and `--length` would cut it.
  const isCut = length !== undefined && (overlay.repeats || length >= (overlay.about?.size ?? 0));
  const words = [
    option('layout', layout),
    ...Object.entries({ target, root, pack, order }).map(([name, value]) => option(name, value)),
    ...folders.map((folder) => option('include', folder || '.')),
    ...defines.map((define) => option('define', define)),
    (overlay.repeats || (asTable && !route)) && '--records',
    option('array', array || undefined),
    asTable && option('where', overlay.where?.trim() || undefined),
    asTable && option('sort', overlay.sort?.trim() || undefined),
    asTable && '--csv',
    asTable && !csvOptions().guardsText && '--no-apostrophe',
    ...inputOf(tab, { start, end: isCut ? start + length : undefined }),
  ];
  return lineOf(tab, 'decode', words, [caveat]);
}
