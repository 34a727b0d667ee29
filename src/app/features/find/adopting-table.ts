// What a relative search implies joins the tab's table.
import { withExtension } from '../../../engine/formats/file-names';
import type { TextTable } from '../../../engine/values/encodings';
import { toHex } from '../../../engine/values/hex';
import { quote } from '../../../engine/values/input-error';
import { formatCount } from '../../../engine/values/quantity';
import { type Merged, mergeTables } from '../../../engine/values/table-merge';
import { runCommand } from '../../workspace/commands';
import { applyTable, tableOf } from '../../workspace/tab-table';
import { tabById } from '../../workspace/workspace';

const entries = (count: number): string => `${formatCount(count)} ${count === 1 ? 'entry' : 'entries'}`;

function changesIn({ added, replaced, doubled }: Merged, name: string): string {
  const [first] = replaced;
  if (!added && !first) return `${name} has these entries already.`;
  const example = first && quote(`${toHex(Uint8Array.from(first.bytes), '')}=${first.text}`);
  return [
    added && `Added ${entries(added)} to ${name}.`,
    first && `Replaced ${entries(replaced.length)}${replaced.length > 1 ? ', such as' : ':'} ${example}.`,
    doubled && `The table also has other bytes for ${formatCount(doubled)} of these characters.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `summary` is what the match implies, as in "A = 0x80". */
export function adoptTable(tabId: number, implied: TextTable, summary: string): void {
  const tab = tabById(tabId);
  if (!tab) return;
  const before = tab.table ?? tableOf(tab);
  const alone = { ...implied, name: withExtension(tab.name, '.tbl') };
  const said = `The text is now read with ${summary}.`;
  const edit = { label: 'Edit text table', run: () => runCommand('Edit text table') };
  if (!before) {
    applyTable(tabId, alone, said, [edit]);
    return;
  }
  const merged = mergeTables(before.source, implied.source);
  const { source } = merged;
  const table = source === before.source ? before : { ...implied, name: before.name, source };
  // Letters at other bytes may be a second font, or left from a match that was wrong.
  const only = { label: 'Use only the new entries', run: () => applyTable(tabId, alone, said, [edit]) };
  applyTable(tabId, table, `${said} ${changesIn(merged, before.name)}`, [merged.doubled ? only : edit]);
}
