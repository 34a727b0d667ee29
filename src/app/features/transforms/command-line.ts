import type { Range } from '../../../engine/document/piece';
import type { Swap } from '../../../engine/document/swap';
import type { CommandLine } from '../../workspace/command-line';
import { inputOf, lineOf, option, pathOf } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';

export function swapCommand(tab: Tab, range: Range, { mode, word }: Swap): CommandLine {
  const output = pathOf(tab.name.replace(/(?<=.)(\.[^.]*)?$/, '-swapped$&'));
  const how = [mode !== 'range' && option('word', word), option('reverse', mode, 'bytes')];
  return lineOf(tab, 'swap', [...how, ...inputOf(tab, range), '-o', output]);
}
