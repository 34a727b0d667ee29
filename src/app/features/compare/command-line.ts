import type { CompareMode } from '../../../engine/analysis/compare/stretches';
import { otherImages } from '../../../engine/formats/firmware/model';
import type { CommandLine } from '../../workspace/command-line';
import { caveatsOf, lineOf, option, pathOf } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';
import { contentOf } from '../../workspace/tab';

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
