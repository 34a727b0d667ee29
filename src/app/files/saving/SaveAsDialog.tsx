import { type ReactNode, useState } from 'react';
import { quote } from '../../../engine/values/input-error';
import { formatSize } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { FaultNote } from '../../widgets/FaultNote';
import { Field, Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { guarded, isAbort } from '../../workspace/notices';
import { closeDialog } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { closeIfSaved } from '../closing';
import { canSaveInPlace } from './abilities';
import { FamilyChoice, useFamily } from './FamilyChoice';
import { formatForName, nameForFormat, nameOfFormat, ownFormat, SAVE_FORMATS } from './save-format';
import { causeOf, downloadTo, leavesImagesOut, needsFilling, saveTo, type Target } from './saving';

/** The browser asks for permission for each folder, so the last one is offered again. */
let lastFolder: FileSystemDirectoryHandle | undefined;

function explainName(error: unknown, name: string): string {
  const kind = error instanceof Error ? error.name : '';
  if (kind === 'TypeError') return `The browser does not allow the name ${quote(name)}. Choose another.`;
  return kind === 'TypeMismatchError' ? `${quote(name)} is a folder. Choose another name.` : causeOf(error);
}

export function SaveAsDialog({ tab, closes }: { tab: Tab; closes?: boolean }): ReactNode {
  const [{ name, format }, setChoice] = useState({ name: tab.name, format: ownFormat(tab) });
  const [folder, setFolder] = useState(lastFolder);
  const [existing, setExisting] = useState<{ handle: FileSystemFileHandle; size: number }>();
  const [problem, setProblem] = useState<string>();
  const hasGaps = needsFilling(tab, format);
  const family = useFamily(tab);
  const isUf2 = format === 'uf2';
  const isReady = (): boolean => !isUf2 || family.take() !== undefined;
  const options = isUf2 ? family.value : undefined;

  function choose(newName: string, newFormat = formatForName(tab, newName)): void {
    setChoice({ name: newName, format: newFormat });
    setExisting(undefined);
    setProblem(undefined);
  }

  function write(target: Omit<Target, 'format'>): void {
    if (!isReady()) return;
    closeDialog();
    guarded(async () => {
      await saveTo(tab.id, { ...target, format, options, isConfirmed: true });
      if (closes) closeIfSaved(tab.id);
    });
  }

  async function askAbout(handle: FileSystemFileHandle): Promise<void> {
    setExisting({ handle, size: (await handle.getFile()).size });
  }

  async function saveIn(known: FileSystemDirectoryHandle | undefined): Promise<void> {
    if (!name.trim()) return setProblem('Type a name for the file.');
    if (hasGaps || !isReady()) return;
    const chosen = known ?? (await window.showDirectoryPicker?.({ mode: 'readwrite', startIn: tab.handle }));
    if (!chosen) return;
    lastFolder = chosen;
    setFolder(chosen);
    await chosen.requestPermission?.({ mode: 'readwrite' });
    const found = await chosen.getFileHandle(name).catch((error: Error) => {
      if (error.name !== 'NotFoundError') throw error;
    });
    if (found) await askAbout(found);
    else write({ handle: await chosen.getFileHandle(name, { create: true }), madeIn: chosen });
  }

  async function pickFile(): Promise<void> {
    const [handle] = (await window.showOpenFilePicker?.({ startIn: tab.handle })) ?? [];
    if (!handle) return;
    choose(handle.name);
    await askAbout(handle);
  }

  /** The dialog stays open until a file is written. */
  async function run(step: () => Promise<void>): Promise<false> {
    choose(name, format);
    await step().catch((error: unknown) => isAbort(error) || setProblem(explainName(error, name)));
    return false;
  }

  function download(): boolean {
    if (!isReady()) return false;
    closeDialog();
    guarded(() => downloadTo(tab, format, name.trim() || tab.name, options));
    return true;
  }

  const fields = (
    <>
      <div className={`${styles.pair} ${styles.wideFirst}`}>
        <Field label="Name" value={name} onChange={choose} />
        <Select
          stacked
          label="Format"
          value={format}
          options={SAVE_FORMATS.map((each) => [each, nameOfFormat(each)])}
          onChange={(each) => choose(nameForFormat(tab, name, each), each)}
        />
      </div>
      {isUf2 && <FamilyChoice entry={family} />}
      {leavesImagesOut(tab, format) && (
        <Hint>
          This format holds one image, so the copy has only the one that is shown. Keep the file’s own format
          to save them all.
        </Hint>
      )}
    </>
  );
  if (!canSaveInPlace())
    return (
      <FormDialog
        title="Save as"
        about="This browser saves by downloading."
        confirm="Download"
        onConfirm={download}
      >
        {fields}
      </FormDialog>
    );
  return (
    <FormDialog
      title="Save as"
      about="A file is replaced only when you agree, and only once the new one is complete."
      confirm={folder ? `Save in ${quote(folder.name)}` : 'Choose a folder'}
      onConfirm={() => run(() => saveIn(folder))}
      extra={
        <Button look="outline" onClick={download}>
          Download
        </Button>
      }
    >
      {fields}
      {hasGaps && (
        <FaultNote
          fault={{
            message:
              'This image has gaps, which a binary file cannot hold. Choose another format, or use Download to choose a fill byte.',
          }}
        />
      )}
      {problem && <FaultNote fault={{ message: problem }} />}
      {existing && !hasGaps && (
        <div role="alert" className={styles.question}>
          <p>
            {quote(existing.handle.name)} exists already, with {formatSize(existing.size)}.
          </p>
          <Button look="outline" onClick={() => write(existing)}>
            Replace it
          </Button>
        </div>
      )}
      <div className={styles.links}>
        <Button look="link" onClick={() => run(pickFile)}>
          Choose a file to replace
        </Button>
        {folder && (
          <Button look="link" onClick={() => run(() => saveIn(undefined))}>
            Choose another folder
          </Button>
        )}
      </div>
      {!folder && (
        <Hint>
          The browser gives a page no access to the Desktop, Documents or Downloads folder itself. Choose a
          folder within one, or Download.
        </Hint>
      )}
    </FormDialog>
  );
}
