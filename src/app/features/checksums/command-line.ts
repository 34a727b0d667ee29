import type { CommandLine } from '../../workspace/command-line';
import { caveatsOf, inputOf, lineOf, option } from '../../workspace/command-line';
import type { Tab } from '../../workspace/tab';

export function checksumCommand(tab: Tab, names: readonly string[], fillsGaps: boolean): CommandLine {
  const input = [tab.firmware && '--from=auto', ...inputOf(tab, tab.checkRange)];
  const lines = names.map((name) => lineOf(tab, 'checksum', [option('algorithm', name), ...input]));
  const caveat = fillsGaps
    ? ['The command leaves the gaps out. To fill them, use “nybble convert --fill” first.']
    : [];
  return { runs: lines.flatMap(({ runs }) => runs), caveats: [...caveatsOf(tab), ...caveat] };
}
