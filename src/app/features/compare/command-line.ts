import type { NarrowQuery } from '../../../engine/analysis/compare/narrow-query';
import type { CompareMode } from '../../../engine/analysis/compare/stretches';
import { otherImages } from '../../../engine/formats/firmware/model';
import type { CommandLine } from '../../workspace/command-line';
import { caveatsOf, lineOf, option, pathOf } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';
import { contentOf } from '../../workspace/tab';
import { layoutOf } from '../layouts/command-line';
import type { Overlay } from '../layouts/overlay';

/** Only for a file that holds several. */
const imageNameOf = ({ firmware }: Tab): string | undefined =>
  otherImages(firmware).length
    ? firmware?.images?.find(({ key }) => key === firmware.image)?.name
    : undefined;

export function compareCommand(tab: Tab, other: Tab, mode: CompareMode): CommandLine {
  const areImages = tab.firmware !== undefined && other.firmware !== undefined;
  const isShifted = contentOf(tab).base !== contentOf(other).base;
  const words = [
    pathOf(other.name),
    option('image', imageNameOf(tab) ?? imageNameOf(other)),
    mode === 'Aligned' && '--aligned',
    mode === 'By position' && areImages && '--by-position',
  ];
  const caveat =
    mode === 'By address' && !areImages && isShifted && 'The command compares binary files by position.';
  return lineOf(tab, 'compare', words, [...caveatsOf(other), caveat]);
}

export async function compareFieldsCommand(
  tab: Tab,
  other: Tab,
  mode: CompareMode,
  { source, applied = source, start, repeats }: Overlay,
): Promise<CommandLine> {
  const { runs, caveats } = compareCommand(tab, other, mode);
  const { layout, caveat } = await layoutOf(applied);
  const { target, root, pack, order, folders = [], defines = [] } = applied;
  const words = [
    ...Object.entries({ layout, target, root, pack, order }).map(([name, value]) => option(name, value)),
    ...folders.map((folder) => option('include', folder || '.')),
    ...defines.map((define) => option('define', define)),
    repeats && '--records',
    start > 0 && option('at', `start+${start}`),
  ].filter((word) => typeof word === 'string');
  const notes = [caveat, start > 0 && 'The command leaves out the bytes before the layout.'];
  return {
    runs: runs.map((run) => [...run, ...words]),
    caveats: [...caveats, ...notes.filter((note) => typeof note === 'string')],
  };
}

export function narrowCommand(
  first: Tab,
  later: Tab[],
  { steps, values, type, order }: NarrowQuery,
): CommandLine {
  const words = [
    ...later.map(({ name }) => pathOf(name)),
    option('steps', steps.join(',')),
    values.some(Boolean) && option('values', values.join(',')),
    option('type', type),
    option('order', order),
  ];
  return lineOf(first, 'narrow', words, later.flatMap(caveatsOf));
}
