import { Pencil, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { messageOf, quote } from '../../../engine/values/input-error';
import { formatSize } from '../../../engine/values/quantity';
import { fieldColour } from '../../grid/highlight';
import { Button } from '../../widgets/Button';
import { FaultNote } from '../../widgets/FaultNote';
import { Hint } from '../../widgets/Field';
import { FileButton } from '../../widgets/FileButton';
import panel from '../../widgets/panel.module.css';
import { RowList } from '../../widgets/rows/RowList';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { openDialog } from '../../workspace/screen';
import { selectRange } from '../../workspace/selecting';
import { contentOf, cursorOf, type Tab } from '../../workspace/tab';
import { importBookmarks, putBookmarks } from './bookmarks';
import styles from './bookmarks.module.css';
import type { Bookmark } from './tab-state';

export function BookmarksPanel({ tab }: { tab: Tab }): ReactNode {
  const [problem, setProblem] = useState<string>();
  const [removed, setRemoved] = useState<{ mark: Bookmark; tree: unknown }>();
  const [{ base, tree }, cursor] = [contentOf(tab), cursorOf(tab)];

  function take([file]: File[]): void {
    setProblem(undefined);
    if (file)
      importBookmarks(tab.id, file).catch((error) =>
        setProblem(`${quote(file.name)} was not imported. ${messageOf(error)}`),
      );
  }

  function renderRow(row: number): ReactNode {
    const mark = tab.bookmarks[row];
    if (!mark) return null;
    const { id, start, end, name, note, colour } = mark;
    return (
      <div className={styles.mark} aria-current={cursor >= start && cursor < end}>
        <button
          type="button"
          title={note}
          style={{ borderColor: fieldColour(colour) }}
          onClick={() => selectRange(tab, mark)}
        >
          <b>{name}</b>
          <small>
            <code>{formatOffset(base, start)}</code>,{' '}
            {end > start ? formatSize(end - start) : 'its bytes were deleted'}
            {note && `. ${note}`}
          </small>
        </button>
        <Button look="icon" title={`Change ${name}`} onClick={() => openDialog({ kind: 'bookmark', id })}>
          <Pencil size={13} />
        </Button>
        <Button
          look="icon"
          title={`Remove ${name}`}
          onClick={() => {
            putBookmarks(tab, [], id);
            setRemoved({ mark, tree });
          }}
        >
          <X size={14} />
        </Button>
      </div>
    );
  }

  return (
    <>
      <div className={panel.top}>
        <div className={panel.buttons}>
          <CommandButton look="outline" runs="Add bookmark" />
          <FileButton label="Import" onFiles={take} />
          <CommandButton look="outline" runs="Export bookmarks">
            Export
          </CommandButton>
        </div>
        {problem && <FaultNote fault={{ message: problem }} />}
        {removed && removed.tree === tree && (
          <Hint>
            Removed {quote(removed.mark.name)}.
            <Button
              look="link"
              onClick={() => {
                putBookmarks(tab, [removed.mark], removed.mark.id);
                setRemoved(undefined);
              }}
            >
              Restore it
            </Button>
          </Hint>
        )}
        {tab.bookmarks.length === 0 && (
          <Hint>Select some bytes and add a bookmark, to give them a name, a colour and a note.</Hint>
        )}
      </div>
      <RowList name="Marked places" rowHeight={44} count={tab.bookmarks.length} renderRow={renderRow} />
    </>
  );
}
