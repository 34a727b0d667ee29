import { type ReactNode, useEffect, useRef } from 'react';
import { formatSize, plural } from '../../../engine/values/quantity';
import { addDropped } from '../../state/batch/dropping';
import { runBatch } from '../../state/batch/running';
import { addPicked, changeBatch, clearProblem, sizeOf, useBatch } from '../../state/batch/store';
import { closeDialog } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { useWorkspace } from '../../state/workspace';
import { useDropTarget } from '../app/window-events';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { FaultNote } from '../controls/FaultNote';
import { FileButton } from '../controls/FileButton';
import panel from '../controls/panel.module.css';
import dialogs from '../dialogs/dialogs.module.css';
import { Modal } from '../dialogs/Modal';
import styles from './batch.module.css';
import { FileList } from './FileList';
import { StepList } from './StepList';

function useDrops(isRunning: boolean): void {
  useEffect(() => {
    const prompt = isRunning ? 'Files cannot be added during a run' : 'Drop to add to the batch';
    useDropTarget.setState({ target: { prompt, take: addDropped } });
    return () => useDropTarget.setState({ target: undefined });
  }, [isRunning]);
}

export function BatchDialog({ tab }: { tab?: Tab }): ReactNode {
  const { items, readsFirmware, pendingDrops, cancel, summary, problem } = useBatch();
  const isRunning = cancel !== undefined;
  const isListing = pendingDrops > 0;
  const status = useRef<HTMLOutputElement>(null);
  // The button that was pressed is about to go. Here the focus stays in the dialog, and a second Enter does nothing.
  const focusStatus = (): void => status.current?.focus();
  useDrops(isRunning);
  // A problem may be that a step's other document is not open, so it lasts only while the dialog and the tabs do.
  useEffect(() => {
    const unsubscribe = useWorkspace.subscribe((now, before) => {
      if (now.tabs.length !== before.tabs.length) clearProblem();
    });
    return () => {
      unsubscribe();
      clearProblem();
    };
  }, []);

  return (
    <Modal name="Batch" wide>
      <div className={dialogs.form}>
        <div className={dialogs.title}>
          <h2>Batch</h2>
          <p>Does the same steps to many files. The originals are never changed.</p>
        </div>
        <fieldset disabled={isRunning} className={styles.group}>
          <StepList tab={tab} />
        </fieldset>
        <fieldset disabled={isRunning} className={styles.group}>
          <div className={panel.buttons}>
            <FileButton label="Add files" takes="many" onFiles={addPicked} />
            <FileButton label="Add a folder" takes="folder" onFiles={addPicked} />
            {items.length > 0 && (
              <>
                <span className={panel.quiet}>
                  {plural(items.length, 'file')}, {formatSize(sizeOf(items))}
                </span>
                <Button look="link" onClick={() => changeBatch({ items: [] })}>
                  Clear
                </Button>
              </>
            )}
          </div>
          <Check
            label="Read Intel HEX and other firmware files as the images that they hold"
            value={readsFirmware}
            onChange={(value) => changeBatch({ readsFirmware: value })}
          />
        </fieldset>
        {items.length > 0 && <FileList items={items} isRunning={isRunning} onFocusLost={focusStatus} />}
        {problem && <FaultNote fault={{ message: problem }} />}
        <div className={dialogs.buttons}>
          <output ref={status} tabIndex={-1} className={styles.summary}>
            {isListing ? 'Finding the files…' : summary}
          </output>
          <Button look="outline" onClick={closeDialog}>
            {cancel ? 'Hide' : 'Close'}
          </Button>
          {cancel ? (
            <Button
              look="outline"
              onClick={() => {
                focusStatus();
                cancel();
              }}
            >
              Cancel the batch
            </Button>
          ) : (
            <>
              {window.showDirectoryPicker && (
                <Button look="outline" disabled={isListing} onClick={() => runBatch('folder', focusStatus)}>
                  Write to a folder
                </Button>
              )}
              <Button look="primary" disabled={isListing} onClick={() => runBatch('zip', focusStatus)}>
                Download as ZIP
              </Button>
            </>
          )}
        </div>
      </div>
    </Modal>
  );
}
