import { type ReactNode, useState } from 'react';
import type { LayoutSource } from '../../../engine/layout/source';
import { MAX_SOURCE } from '../../../engine/layout/source';
import { messageOf, quote } from '../../../engine/values/input-error';
import { formatSize } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import styles from '../../widgets/dialogs.module.css';
import { FaultNote } from '../../widgets/FaultNote';
import { Field, Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { useQuery } from '../../workspace/controls/use-query';
import { notify } from '../../workspace/notices';
import { closeDialog } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { supply } from './kaitai-files';
import { overlayOf } from './overlay';
import { addLayout } from './overlays';
import { deleteLayout, exportLayout, readLayoutFile, savedLayouts, saveLayout } from './saved-layouts';

export function SavedLayoutsDialog({ tab }: { tab: Tab }): ReactNode {
  const overlay = overlayOf(tab);
  const current = overlay?.source.text.trim() ? overlay.source : undefined;
  const [name, setName] = useState(overlay?.about?.name ?? '');
  const [question, setQuestion] = useState(() => savedLayouts);
  const [problem, setProblem] = useState<string>();
  const [deleted, setDeleted] = useState<{ name: string; source: LayoutSource }>();
  const { value: all = [], error } = useQuery(question);
  const isTaken = all.some((saved) => saved.name === name.trim());

  function change(work: () => Promise<unknown>): void {
    setProblem(undefined);
    work().then(
      () => setQuestion(() => () => savedLayouts()),
      (thrown) => setProblem(messageOf(thrown)),
    );
  }

  async function save(): Promise<void> {
    if (!current) return;
    if (!name.trim()) throw new Error('Give the layout a name.');
    await saveLayout(name.trim(), current);
    await supply(name.trim(), current.text);
    notify(`Saved the layout ${quote(name.trim())} in this browser`);
  }

  async function importFiles(files: File[]): Promise<void> {
    const taken = new Set(all.map((saved) => saved.name));
    for (const file of files) {
      if (file.size > 2 * MAX_SOURCE)
        throw new Error(
          `${file.name} is too large: a layout’s source holds at most ${formatSize(MAX_SOURCE)}.`,
        );
      const stem = file.name.replace(/\.[^.]*$/, '');
      let own = stem;
      for (let n = 2; taken.has(own); n++) own = `${stem} ${n}`;
      taken.add(own);
      const source = await readLayoutFile(file);
      await saveLayout(own, source);
      await supply(own, source.text);
    }
  }

  function use(source: LayoutSource): void {
    closeDialog();
    void addLayout(tab.id, source);
  }

  return (
    <FormDialog
      title="Saved layouts"
      about="Saved layouts are stored in this browser. Export one to keep it as a file, or to pass it on."
      confirm={current ? (isTaken ? 'Replace' : 'Save') : 'Close'}
      cancel={Boolean(current)}
      onConfirm={save}
    >
      {current && (
        <Field
          label="Name"
          hint={
            isTaken
              ? 'A saved layout already has this name, and will be replaced.'
              : 'The current layout is saved under this name.'
          }
          value={name}
          onChange={setName}
        />
      )}
      {(problem ?? error) && <FaultNote fault={{ message: problem ?? error ?? '' }} />}
      {all.length === 0 && <Hint>No layouts are saved yet.</Hint>}
      <ul aria-label="Saved" className={styles.saved}>
        {all.map(({ name: own, source }) => (
          <li key={own}>
            <span>{own}</span>
            {source ? (
              <>
                <Button look="link" aria-label={`Use ${own}`} onClick={() => use(source)}>
                  Use
                </Button>
                <Button look="link" aria-label={`Export ${own}`} onClick={() => exportLayout(own, source)}>
                  Export
                </Button>
                <Button
                  look="link"
                  aria-label={`Delete ${own}`}
                  onClick={() =>
                    change(() => deleteLayout(own).then(() => setDeleted({ name: own, source })))
                  }
                >
                  Delete
                </Button>
              </>
            ) : (
              <Hint>damaged, or from a newer Nybble</Hint>
            )}
          </li>
        ))}
      </ul>
      {deleted && (
        <Hint>
          Deleted {quote(deleted.name)}.
          <Button
            look="link"
            onClick={() =>
              change(() => saveLayout(deleted.name, deleted.source).then(() => setDeleted(undefined)))
            }
          >
            Restore it
          </Button>
        </Hint>
      )}
      <label className={styles.import}>
        Import
        <input
          type="file"
          multiple
          onChange={({ target }) => change(() => importFiles([...(target.files ?? [])]))}
        />
      </label>
    </FormDialog>
  );
}
