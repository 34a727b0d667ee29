import { type ReactNode, useEffect, useRef } from 'react';
import { formatSize, plural } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { Check } from '../../widgets/Check';
import dialogs from '../../widgets/dialogs.module.css';
import { FaultNote } from '../../widgets/FaultNote';
import { FileButton } from '../../widgets/FileButton';
import { Modal } from '../../widgets/Modal';
import panel from '../../widgets/panel.module.css';
import { useDropTarget } from '../../workspace/drop-target';
import { closeDialog } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { useWorkspace } from '../../workspace/workspace';
import styles from './batch.module.css';
import { addDropped } from './dropping';
import { FileList } from './FileList';
import { runBatch } from './running';
import { StepList } from './StepList';
import { addPicked, changeBatch, clearProblem, sizeOf, useBatch } from './store';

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
          <p>Applies the same steps to many files. The originals are never changed.</p>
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
                  Clear the list
                </Button>
              </>
            )}
          </div>
          <Check
            label="Read Intel HEX and other firmware files as firmware images, not as text"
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
