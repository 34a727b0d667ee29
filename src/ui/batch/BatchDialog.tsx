import { Check as Tick, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { folderDestination } from '../../state/batch/destinations';
import { planBatch, runBatch } from '../../state/batch/running';
import { addToBatch, changeBatch, type Item, useBatch } from '../../state/batch/store';
import { ZipDestination } from '../../state/batch/zip-destination';
import { isAbort } from '../../state/notices';
import { closeDialog } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { InputError, messageOf } from '../../values/input-error';
import { formatSize, plural } from '../../values/quantity';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { FaultNote } from '../controls/FaultNote';
import { FileButton } from '../controls/FileButton';
import panel from '../controls/panel.module.css';
import dialogs from '../dialogs/dialogs.module.css';
import { Modal } from '../dialogs/Modal';
import { RowList } from '../rows/RowList';
import styles from './batch.module.css';
import { StepList } from './StepList';

const ROW_HEIGHT = 40;

function FileRow({ item: { path, file, status, text, fraction } }: { item: Item }): ReactNode {
  return (
    <div className={styles.file} data-status={status}>
      <span>{path}</span>
      {status === 'running' ? (
        <progress aria-label={path} value={fraction} />
      ) : (
        <span className={panel.quiet}>{status === 'cancelled' ? 'not done' : formatSize(file.size)}</span>
      )}
      <small title={text}>
        {status === 'done' && <Tick size={12} />}
        {status === 'failed' && <TriangleAlert size={12} />} {text || (status === 'done' && 'Done.')}
      </small>
    </div>
  );
}

export function BatchDialog({ tab }: { tab?: Tab }): ReactNode {
  const { items, steps, readsFirmware, cancel, summary, problem } = useBatch();
  const size = items.reduce((sum, { file }) => sum + file.size, 0);
  const running = items.findIndex(({ status }) => status === 'running');
  const failed = items.findIndex(({ status }) => status === 'failed');

  async function run(to: 'folder' | 'zip'): Promise<void> {
    useBatch.setState({ problem: undefined });
    try {
      if (items.length === 0) throw new InputError('Choose some files or a folder first.');
      if (steps.length === 0) throw new InputError('Add a step first.');
      const plan = planBatch(steps);
      const folder = to === 'folder' ? await window.showDirectoryPicker?.({ mode: 'readwrite' }) : undefined;
      await runBatch(
        plan,
        readsFirmware,
        folder ? folderDestination(folder) : new ZipDestination('nybble-batch.zip', size),
        folder !== undefined,
      );
    } catch (error) {
      if (!isAbort(error)) useBatch.setState({ problem: messageOf(error) });
    }
  }

  return (
    <Modal name="Batch" wide>
      <div className={dialogs.form}>
        <div className={dialogs.title}>
          <h2>Batch</h2>
          <p>Does the same steps to many files. The originals are never changed.</p>
        </div>
        <fieldset disabled={cancel !== undefined} className={styles.group}>
          <StepList tab={tab} />
        </fieldset>
        <fieldset disabled={cancel !== undefined} className={styles.group}>
          <div className={panel.buttons}>
            <FileButton label="Add files" takes="many" onFiles={addToBatch} />
            <FileButton label="Add a folder" takes="folder" onFiles={addToBatch} />
            {items.length > 0 && (
              <>
                <span className={panel.quiet}>
                  {plural(items.length, 'file')}, {formatSize(size)}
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
        {items.length > 0 && (
          <div
            className={styles.files}
            style={{ height: Math.max(3, Math.min(5, items.length)) * ROW_HEIGHT }}
          >
            <RowList
              name="Files of the batch"
              rowHeight={ROW_HEIGHT}
              count={items.length}
              current={[running, failed].find((index) => index >= 0)}
              renderRow={(row) => items[row] && <FileRow item={items[row]} />}
            />
          </div>
        )}
        {problem && <FaultNote fault={{ message: problem }} />}
        <div className={dialogs.buttons}>
          <output className={styles.summary}>{summary}</output>
          <Button look="outline" onClick={closeDialog}>
            {cancel ? 'Hide' : 'Close'}
          </Button>
          {cancel ? (
            <Button look="outline" onClick={cancel}>
              Cancel the batch
            </Button>
          ) : (
            <>
              {window.showDirectoryPicker && (
                <Button look="outline" onClick={() => run('folder')}>
                  Write to a folder
                </Button>
              )}
              <Button look="primary" onClick={() => run('zip')}>
                Download as ZIP
              </Button>
            </>
          )}
        </div>
      </div>
    </Modal>
  );
}
