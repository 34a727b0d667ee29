import { type ReactNode, useState } from 'react';
import { formatSize, plural } from '../../engine/values/quantity';
import { Button } from '../widgets/Button';
import { Check } from '../widgets/Check';
import styles from '../widgets/dialogs.module.css';
import { FaultNote } from '../widgets/FaultNote';
import { Hint } from '../widgets/Field';
import { FormDialog } from '../widgets/FormDialog';
import { MAX_CLOSED } from '../workspace/closed-tabs';
import { useQuery } from '../workspace/controls/use-query';
import { MAX_COPIED } from '../workspace/copy-limits';
import { openDialog } from '../workspace/screen';
import { remember, useSettings } from '../workspace/settings';
import { isUnsaved, listedTabs, useWorkspace } from '../workspace/workspace';
import { forgetEverything } from './forgetting';
import { tabsElsewhere } from './other-windows';
import { useAutosave, wantsAutosave } from './status';

const estimate = async (): Promise<StorageEstimate> => navigator.storage.estimate();

export function StorageDialog(): ReactNode {
  const [isAutosaving, failure] = [useSettings(wantsAutosave), useAutosave((state) => state.failure)];
  const closed = useWorkspace((state) => state.closed.length);
  const { value: others, isCurrent: isCounted } = useQuery(tabsElsewhere);
  const [isAsking, setAsking] = useState(false);
  const { usage } = useQuery(estimate).value ?? {};
  return (
    <FormDialog
      title="What is kept on this device"
      about="Nybble sends nothing anywhere. So that a reload or a crash loses nothing, this browser keeps:"
      confirm="Close"
      cancel={false}
      onConfirm={() => {}}
      extra={
        <Button look="outline" onClick={() => openDialog({ kind: 'forget' })}>
          Forget everything
        </Button>
      }
    >
      <ul className={styles.points}>
        <li>Each open document’s edits, history, layouts and bookmarks.</li>
        <li>
          The same for the last {MAX_CLOSED} tabs that you closed with work in them, so that you can reopen
          them.
        </li>
        <li>
          A copy of each open file of up to {formatSize(MAX_COPIED)}. You will be asked to choose a larger
          file again.
        </li>
        <li>
          Your settings, the layouts and batches that you save by name, and Nybble itself, for use offline.
        </li>
      </ul>
      <Hint>
        {usage !== undefined && `That takes ${formatSize(usage)} now. `}It is not encrypted, and it is no
        backup: a browser may clear it, and does when a private window closes.
      </Hint>
      <Check
        label="Do not store my documents"
        value={!isAutosaving}
        disabled={!isCounted}
        onChange={(keepNothing) =>
          keepNothing && others?.length ? setAsking(true) : remember('storage', { keepNothing })
        }
      />
      {isAsking && isAutosaving && (
        <div role="alert" className={styles.question}>
          <p>
            That also deletes the stored copies of {plural(others?.length ?? 0, 'document')} in other windows,
            open or closed.
          </p>
          <Button look="outline" onClick={() => remember('storage', { keepNothing: true })}>
            Delete it
          </Button>
        </div>
      )}
      {!isAutosaving && (
        <Hint>The stored copies have been deleted. Unsaved edits will be lost when this page closes.</Hint>
      )}
      {isAutosaving && failure && <FaultNote fault={{ message: `${failure} Save or download your work.` }} />}
      {closed > 0 && (
        <div className={styles.links}>
          <Button look="link" onClick={() => useWorkspace.setState({ closed: [] })}>
            Forget {plural(closed, 'closed tab')}
          </Button>
        </div>
      )}
    </FormDialog>
  );
}

export function ForgetDialog(): ReactNode {
  const tabs = listedTabs(useWorkspace());
  const unsaved = tabs.filter(isUnsaved).length;
  const others = useQuery(tabsElsewhere).value ?? [];
  const elsewhere = others.filter(({ isHeld }) => isHeld).length;
  return (
    <FormDialog
      title="Forget everything?"
      about="This deletes the documents, layouts, batches and settings that this browser keeps for Nybble. Your own files stay as they are."
      confirm="Forget everything"
      onConfirm={forgetEverything}
    >
      {tabs.length > 0 && (
        <p>
          It also closes {plural(tabs.length, 'open document')}
          {unsaved > 0 && <strong>, {unsaved} with unsaved changes</strong>}.
        </p>
      )}
      {others.length > elsewhere && (
        <p>
          It also deletes {plural(others.length - elsewhere, 'document')} from a window that you closed
          earlier.
        </p>
      )}
      {elsewhere > 0 && (
        <p>
          Another window has {plural(elsewhere, 'document')}, which will stay stored. To forget those too,
          close that window first.
        </p>
      )}
    </FormDialog>
  );
}
