import { type ReactNode, useState } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { evaluateAddress, evaluateCount } from '../../../engine/document/arithmetic';
import { COLOURS } from '../../../engine/formats/bookmarks';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { Field } from '../../widgets/Field';
import { FormDialog, useEntry } from '../../widgets/FormDialog';
import { showPanel } from '../../workspace/screen';
import { contentOf, rangeOf, sizeOf, type Tab } from '../../workspace/tab';
import { putBookmarks } from './bookmarks';

export function BookmarkDialog({ tab, id }: { tab: Tab; id?: number }): ReactNode {
  const [content, old] = [contentOf(tab), tab.bookmarks.find((mark) => mark.id === id)];
  const range = old ?? rangeOf(tab.selection);
  const [name, setName] = useState(old?.name ?? `Bookmark ${tab.bookmarks.length + 1}`);
  const [colour, setColour] = useState(old?.colour ?? tab.bookmarks.length % COLOURS.length);
  const [note, setNote] = useState(old?.note ?? '');
  const from = Math.min(range.start, Math.max(0, sizeOf(tab) - 1));
  const start = useEntry(formatOffset(content.base, from), (text) => evaluateAddress(text, content, from));
  const length = useEntry(String(range.end - range.start || 1), (text) =>
    evaluateCount(text, 'The length', 1, sizeOf(tab) - (start.value ?? 0)),
  );

  function confirm(): boolean {
    const [at, count] = [start.take(), length.take()];
    if (at === undefined || count === undefined) return false;
    putBookmarks(
      tab,
      [{ start: at, end: at + count, name: name.trim() || formatOffset(content.base, at), colour, note }],
      id,
    );
    showPanel('bookmarks');
    return true;
  }
  return (
    <FormDialog
      title={old ? 'Change bookmark' : 'Add bookmark'}
      confirm={old ? 'Change' : 'Add'}
      onConfirm={confirm}
    >
      <div className={styles.pair}>
        <Field label="Name" value={name} onChange={setName} />
        <Select stacked label="Colour" value={colour} options={[...COLOURS.entries()]} onChange={setColour} />
      </div>
      <div className={styles.pair}>
        <Field label="Start" {...start.field} />
        <Field label="Length" {...length.field} />
      </div>
      <Field label="Note" rows={3} hint="Shift+Enter starts a new line." value={note} onChange={setNote} />
    </FormDialog>
  );
}
