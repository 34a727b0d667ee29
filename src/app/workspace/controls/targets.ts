import { formatOffset } from '../../../engine/document/address';
import { formatSize } from '../../../engine/values/quantity';
import type { Tab } from '../tab';
import { contentOf, hasSelection, targetOf } from '../tab';

/** What a command works on, in words. */
export function describeTarget(tab: Tab): string {
  const { start, end } = targetOf(tab);
  const size = formatSize(end - start);
  return hasSelection(tab)
    ? `the selection, ${size} from ${formatOffset(contentOf(tab).base, start)}`
    : `the whole document, ${size}`;
}
