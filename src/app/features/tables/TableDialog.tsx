import { type ReactNode, useContext, useDeferredValue, useMemo, useState } from 'react';
import { withExtension } from '../../../engine/formats/file-names';
import { messageOf } from '../../../engine/values/input-error';
import {
  checkSource,
  FILE_ENCODINGS,
  type FileEncoding,
  sourceOfFile,
} from '../../../engine/values/table-file';
import { openRaw } from '../../files/loading';
import { Button } from '../../widgets/Button';
import { named, Select } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { Field, Hint } from '../../widgets/Field';
import { FileButton } from '../../widgets/FileButton';
import { FormDialog } from '../../widgets/FormDialog';
import styles from '../../widgets/panel.module.css';
import { DialogCloser } from '../../widgets/surroundings';
import type { Tab } from '../../workspace/tab';
import { applyTable, type TabTable, tableOf } from '../../workspace/tab-table';
import { countOfEntries, downloadTable, readTableFile } from './table-files';
import { useDraft } from './use-draft';

const EXAMPLE = '80=A\n8140=あ\n9A=the \n*FE\n/FF=<end>';

/** A field of several lines knows only one kind of line end. */
const asTyped = ({ source }: TabTable): string => source.replace(/\r\n?/g, '\n');

export function TableDialog({ tab, draft }: { tab: Tab; draft?: TabTable }): ReactNode {
  const close = useContext(DialogCloser);
  const keep = useDraft(tab.id);
  const inUse = tab.table ?? tableOf(tab);
  const start: TabTable = inUse ?? { version: 1, name: withExtension(tab.name, '.tbl'), source: '' };
  const [loaded, setLoaded] = useState<TabTable>(draft ?? tab.tableDraft ?? start);
  const [isResumed, setResumed] = useState(!draft && tab.tableDraft !== undefined);
  const [edited, setEdited] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const original = useMemo(() => asTyped(loaded), [loaded]);
  const text = edited ?? original;
  const table: TabTable = text === original ? loaded : { version: 1, name: loaded.name, source: text };
  const settled = useDeferredValue(text);
  const { entries, notes, fault } = useMemo(() => checkSource(settled), [settled]);
  const { file, guessed } = table;

  function show(next: TabTable): void {
    setLoaded(next);
    setEdited(undefined);
    setProblem(undefined);
    setResumed(false);
    keep(next === start ? undefined : next);
  }
  function edit(source: string): void {
    setEdited(source);
    keep(source && source !== asTyped(start) ? { version: 1, name: loaded.name, source } : undefined);
  }
  function confirm(): boolean {
    const { fault: now } = checkSource(text);
    if (now && !text) throw new Error(now.message);
    if (now) return false;
    keep(undefined);
    applyTable(tab.id, table, `The text is now read by ${table.name}.`);
    return true;
  }
  function openAsBytes(bytes: Uint8Array): void {
    close();
    openRaw(new File([bytes.slice()], table.name));
  }

  return (
    <FormDialog
      title="Edit text table"
      about="A table says which bytes stand for which text. To work one out, use Relative in Find."
      confirm="Use table"
      takesEnter={false}
      onConfirm={confirm}
    >
      {isResumed && <Hint>This is the draft that you left. It is not in use yet.</Hint>}
      <Field
        label="Entries"
        rows={12}
        placeholder={EXAMPLE}
        value={text}
        onChange={edit}
        fault={settled ? fault : undefined}
        hint={
          text
            ? [`${table.name} has ${countOfEntries(entries.length)}.`, ...notes].join(' ')
            : 'On each line, write bytes in hex, “=” and their text. *FE is a line break, and /FF ends a string.'
        }
      />
      {file && guessed && (
        <Select<FileEncoding>
          stacked
          label="Encoding of the table’s file"
          value={guessed}
          options={named(FILE_ENCODINGS)}
          onChange={(chosen) =>
            show({ ...loaded, source: sourceOfFile(file, chosen).source, guessed: chosen })
          }
        />
      )}
      {problem && <FaultNote fault={{ message: problem }} />}
      <div className={styles.buttons}>
        <FileButton
          label="Load table"
          onFiles={([chosen]) =>
            chosen && readTableFile(chosen).then(show, (error) => setProblem(messageOf(error)))
          }
        />
        <Button look="outline" disabled={!text} onClick={() => downloadTable(table)}>
          Download table
        </Button>
        {isResumed && (
          <Button look="link" onClick={() => show(start)}>
            Discard the draft
          </Button>
        )}
        {file && (
          <Button look="link" onClick={() => openAsBytes(file)}>
            Open it as bytes
          </Button>
        )}
      </div>
      {loaded.file && !file && <Hint>An edited table is downloaded as UTF-8.</Hint>}
    </FormDialog>
  );
}
