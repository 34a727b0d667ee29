import type { ReactNode } from 'react';
import { MAX_CLOSED } from '../../state/closing';
import { forgetEverything, keysElsewhere } from '../../state/kept/forgetting';
import { keepsWork, MAX_COPIED, useKeeping } from '../../state/kept/status';
import { openDialog } from '../../state/screen';
import { remember, useSettings } from '../../state/settings';
import { isUnsaved, listedTabs, useWorkspace } from '../../state/workspace';
import { formatSize, plural } from '../../values/quantity';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { FaultNote } from '../controls/FaultNote';
import { Hint } from '../controls/Field';
import { useQuery } from '../use-query';
import styles from './dialogs.module.css';
import { FormDialog } from './FormDialog';

const estimate = async (): Promise<StorageEstimate> => navigator.storage.estimate();

export function StorageDialog(): ReactNode {
  const [isKeeping, failure] = [useSettings(keepsWork), useKeeping((state) => state.failure)];
  const closed = useWorkspace((state) => state.closed.length);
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
        <li>The same for the last {MAX_CLOSED} closed tabs that held any, so that you can reopen them.</li>
        <li>A copy of each open file of up to {formatSize(MAX_COPIED)}. A larger one is asked for again.</li>
        <li>
          Your settings, the layouts and batches that you save by name, and Nybble itself, for use offline.
        </li>
      </ul>
      <Hint>
        {usage !== undefined && `That takes ${formatSize(usage)} now. `}It is not encrypted, and it is no
        backup: a browser may clear it, and does when a private window closes.
      </Hint>
      <Check
        label="Keep nothing of my documents"
        value={!isKeeping}
        onChange={(keepNothing) => remember('storage', { keepNothing })}
      />
      {!isKeeping && <Hint>What was kept of them is deleted. Unsaved edits end with the page.</Hint>}
      {isKeeping && failure && <FaultNote fault={{ message: `${failure} Save or download your work.` }} />}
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
  const elsewhere = useQuery(keysElsewhere).value?.length ?? 0;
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
      {elsewhere > 0 && (
        <p>
          Another window has {plural(elsewhere, 'document')}, which it goes on keeping. To forget those too,
          close that window first.
        </p>
      )}
    </FormDialog>
  );
}
