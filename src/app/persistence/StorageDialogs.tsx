import type { ReactNode } from 'react';
import { formatSize, plural } from '../../engine/values/quantity';
import { Button } from '../widgets/Button';
import styles from '../widgets/dialogs.module.css';
import { Hint } from '../widgets/Field';
import { FormDialog } from '../widgets/FormDialog';
import { MAX_CLOSED } from '../workspace/closed-tabs';
import { useQuery } from '../workspace/controls/use-query';
import { MAX_COPIED } from '../workspace/copy-limits';
import { openDialog } from '../workspace/screen';
import { isUnsaved, listedTabs, useWorkspace } from '../workspace/workspace';
import { AutosaveChoice } from './AutosaveChoice';
import { forgetEverything } from './forgetting';
import { tabsElsewhere } from './other-windows';

const estimate = async (): Promise<StorageEstimate> => navigator.storage.estimate();

export function StorageDialog(): ReactNode {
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
      <AutosaveChoice />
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
