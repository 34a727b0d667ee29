// Tables in and out: opened like any file, and downloaded.
import { formatCount, plural } from '../../../engine/values/quantity';
import { checkSource, MAX_TABLE_SIZE, sourceOfFile, tooLarge } from '../../../engine/values/table-file';
import { loadFile, openRaw } from '../../files/loading';
import { handOver } from '../../files/saving/downloading';
import type { Action } from '../../workspace/action';
import type { OpenedFile } from '../../workspace/feature-type';
import { notify, withdraw } from '../../workspace/notices';
import { openDialog } from '../../workspace/screen';
import { applyTable, type TabTable } from '../../workspace/tab-table';
import { activeTab, useWorkspace } from '../../workspace/workspace';

const TOPIC = 'text table';

export const countOfEntries = (count: number): string =>
  `${formatCount(count)} ${count === 1 ? 'entry' : 'entries'}`;

export async function readTableFile(file: File): Promise<TabTable> {
  if (file.size > MAX_TABLE_SIZE) throw new Error(tooLarge());
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { source, encoding, isGuess } = sourceOfFile(bytes);
  return { version: 1, name: file.name, source, file: bytes, guessed: isGuess ? encoding : undefined };
}

/** A table that was not edited is its file again, byte for byte. Any other is UTF-8. */
export function downloadTable({ name, source, file }: TabTable): void {
  handOver(new Blob([file instanceof Uint8Array ? file.slice() : source]), name);
}

/** Ends the wait of a table that came before any document. */
let stopWaiting = (): void => {};

function waitForDocument(name: string, use: (tabId: number) => void, asBytes: Action): void {
  const stop = useWorkspace.subscribe(() => {
    const tab = activeTab();
    if (!tab) return;
    stopWaiting();
    use(tab.id);
  });
  stopWaiting = () => {
    stop();
    withdraw(TOPIC);
  };
  notify(`${name} is a text table. Now open the file that it is for.`, 'offer', [asBytes], { topic: TOPIC });
}

async function openTable({ file, handle }: OpenedFile): Promise<void> {
  const table = await readTableFile(file).catch(() => undefined);
  const { entries = [], notes = [], fault } = table ? checkSource(table.source) : {};
  // Many programs name files of their own `.tbl`.
  if (!table || entries.length === 0) {
    await loadFile(file, handle);
    const reason = file.size > MAX_TABLE_SIZE ? tooLarge() : 'It has no line such as 41=A.';
    notify(`${file.name} is opened as bytes, and not as a text table. ${reason}`, 'hint');
    return;
  }
  const asBytes = {
    label: 'Open it as bytes',
    run(): void {
      stopWaiting();
      openRaw(file, handle);
    },
  };
  const use = (tabId: number): void => {
    if (fault) {
      notify(`${file.name} has a line that cannot be read, so it is not in use yet.`, 'hint', [asBytes]);
      openDialog({ kind: 'table', draft: table });
      return;
    }
    const remarks = [
      `The text is now read by ${file.name}, which has ${countOfEntries(entries.length)}.`,
      table.guessed && `Its file is taken to be ${table.guessed}, which “Edit text table” can change.`,
      ...notes,
    ];
    applyTable(tabId, table, remarks.filter(Boolean).join(' '), [asBytes]);
  };
  stopWaiting();
  const tab = activeTab();
  if (tab) use(tab.id);
  else waitForDocument(file.name, use, asBytes);
}

export async function openTables(files: OpenedFile[]): Promise<void> {
  const [first, ...others] = files;
  if (first) await openTable(first);
  if (others.length === 0) return;
  const asBytes = (): void => {
    stopWaiting();
    for (const { file, handle } of others) openRaw(file, handle);
  };
  notify(
    `A document has one text table, so ${plural(others.length, 'other .tbl file')} stayed closed.`,
    'offer',
    [{ label: 'Open as bytes', run: asBytes }],
  );
}
