import { type ReactNode, useState } from 'react';
import type { ListedStruct, Switch } from '../../../engine/layout/c/contents';
import type { LayoutSource } from '../../../engine/layout/source';
import { type Fault, placeOf } from '../../../engine/values/input-error';
import { formatCount, plural } from '../../../engine/values/quantity';
import { Check } from '../../widgets/Check';
import { Field, Hint } from '../../widgets/Field';
import { FileButton } from '../../widgets/FileButton';
import { FormDialog } from '../../widgets/FormDialog';
import { guarded } from '../../workspace/notices';
import { closeDialog } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import styles from './header.module.css';
import { addHeaders } from './header-files';
import { isIncludeName } from './layout-files';
import { overlayOf } from './overlay';
import { setLayout } from './overlays';

const MAX_ROWS = 200;
const MAX_NAMES = 8;

function someOf(names: readonly string[]): string {
  const rest = names.length - MAX_NAMES;
  return names.slice(0, MAX_NAMES).join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}

function sizeText({ size, fault, hiddenBy }: ListedStruct): string {
  if (hiddenBy) return `Hidden by ${hiddenBy.join(' and ')}`;
  if (fault) return 'Error';
  return size === undefined ? 'Variable size' : plural(size, 'byte');
}

interface RowProps {
  struct: ListedStruct;
  text: string;
  isShown: boolean;
  choose(): void;
}

function StructRow({ struct, text, isShown, choose }: RowProps): ReactNode {
  const { name, file, fault, guesses } = struct;
  const placed = ({ message, at = 0 }: Fault): string =>
    file ? message : `Line ${placeOf(text, at).line}: ${message}`;
  return (
    <li aria-current={isShown}>
      <button type="button" className={styles.struct} title="Apply this struct to the bytes" onClick={choose}>
        <code>{name || 'Unnamed struct'}</code>
        <span>{file}</span>
        <span>{sizeText(struct)}</span>
      </button>
      {fault && <p data-tone="error">{placed(fault)}</p>}
      {guesses.map((guess) => (
        <p key={guess.message} data-tone="warning">
          {placed(guess)}
        </p>
      ))}
    </li>
  );
}

function SwitchRow({ each, flip }: { each: Switch; flip(isOn: boolean): void }): ReactNode {
  const { name, value, isOn, hides, changes } = each;
  return (
    <li>
      <Check label={value === '1' ? name : `${name} = ${value}`} value={isOn} onChange={flip} />
      {hides.length > 0 && <p>Hides {someOf(hides)}.</p>}
      {changes.length > 0 && <p>Changes {someOf(changes)}.</p>}
    </li>
  );
}

function Includes({ missing, source }: { missing: string[]; source: LayoutSource }): ReactNode {
  const included = Object.keys(source.imports ?? {});
  const add = (files: File[]): void =>
    guarded(() => addHeaders(files.map((file) => ({ file, path: file.webkitRelativePath || file.name }))));
  return (
    <section className={styles.section}>
      <h3>Includes</h3>
      {missing.length > 0 && <p data-tone="warning">Missing: {someOf(missing)}.</p>}
      {included.length > 0 && <p>Found: {someOf(included)}.</p>}
      {missing.length + included.length === 0 && <p>This source needs no other file.</p>}
      <div className={styles.buttons}>
        <FileButton label="Add headers" takes="many" onFiles={add} />
        <FileButton
          label="Add a folder"
          takes="folder"
          onFiles={(files) => add(files.filter(({ name }) => isIncludeName(name)))}
        />
      </div>
    </section>
  );
}

export function StructsDialog({ tab }: { tab: Tab }): ReactNode {
  const { source, contents } = overlayOf(tab) ?? {};
  const [filter, setFilter] = useState('');
  if (!source || !contents) return null;
  const change = (part: Partial<LayoutSource>): void =>
    guarded(() => setLayout(tab.id, { ...source, ...part }));
  const fits = ({ name }: { name: string }): boolean =>
    name.toLowerCase().includes(filter.trim().toLowerCase());
  const structs = contents.structs
    .filter(fits)
    .sort((a, b) => Number(Boolean(a.file)) - Number(Boolean(b.file)));
  const switches = contents.switches.filter(fits);
  const isOn = (name: string): boolean =>
    Boolean(source.defines?.some((define) => define.split('=')[0] === name));

  function flip({ name, value }: Switch, turnsOn: boolean): void {
    const others = (source?.defines ?? []).filter((define) => define.split('=')[0] !== name);
    const defines = turnsOn ? [...others, `${name}=${value}`] : others;
    change({ defines: defines.length ? defines : undefined });
  }

  function choose(root: string): void {
    change({ root });
    closeDialog();
  }

  return (
    <FormDialog
      title="Structs and switches"
      about="Choose a struct to apply to the bytes."
      confirm="Done"
      cancel={false}
      wide
      onConfirm={() => filter.trim() && structs[0] && change({ root: structs[0].name })}
    >
      <Field
        label="Name"
        placeholder="Part of a struct’s or a switch’s name"
        value={filter}
        onChange={setFilter}
      />
      <ul aria-label="Structs" className={styles.list}>
        {structs.slice(0, MAX_ROWS).map((struct) => (
          <StructRow
            key={struct.name}
            struct={struct}
            text={source.text}
            isShown={struct.name === contents.root}
            choose={() => choose(struct.name)}
          />
        ))}
      </ul>
      {structs.length === 0 && <Hint>No struct has that in its name.</Hint>}
      {structs.length > MAX_ROWS && (
        <Hint>{formatCount(structs.length - MAX_ROWS)} more. Type a name to find one.</Hint>
      )}
      {switches.length > 0 && (
        <section className={styles.section}>
          <h3>Switches</h3>
          <p>The header tests these macros and does not define them. Tick those that your build defines.</p>
          <ul aria-label="Switches" className={styles.list}>
            {switches.slice(0, MAX_ROWS).map((each) => (
              <SwitchRow
                key={each.name}
                each={{ ...each, isOn: isOn(each.name) }}
                flip={(turnsOn) => flip(each, turnsOn)}
              />
            ))}
          </ul>
        </section>
      )}
      <Includes missing={contents.missingIncludes} source={source} />
    </FormDialog>
  );
}
