import type { Swap } from '../../../engine/document/swap';
import { measureSwap, SWAP_MODES, swapTree } from '../../../engine/document/swap';
import { slice } from '../../../engine/document/tree';
import { formatSize, plural } from '../../../engine/values/quantity';
import { addressIn, edit } from '../../workspace/editing';
import { notify } from '../../workspace/notices';
import type { Tab } from '../../workspace/tab';
import { targetOf, treeOf } from '../../workspace/tab';

export function swap(tab: Tab, how: Swap): void {
  const { start, end } = targetOf(tab);
  const part = slice(treeOf(tab), start, end);
  const { words, leftOver } = measureSwap(part, how);
  const recipe = { name: 'Swap', answers: { 'Word size': String(how.word), Reverse: SWAP_MODES[how.mode] } };
  edit(tab, 'Swap', [{ start, end, insert: swapTree(part, how) }], { recipe });
  const rest = leftOver ? `; ${plural(leftOver, 'byte')} left over, unchanged` : '';
  notify(
    how.mode === 'range'
      ? `Reversed ${formatSize(end - start)} from ${addressIn(tab, start)}`
      : `Swapped ${plural(words, 'word')} of ${plural(how.word, 'byte')} from ${addressIn(tab, start)}${rest}`,
  );
}
