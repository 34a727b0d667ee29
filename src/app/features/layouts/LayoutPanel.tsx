import { Ellipsis, Plus } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { formatOffset } from '../../../engine/document/address';
import type { ListedStruct } from '../../../engine/layout/c/contents';
import { DEFAULT_TARGET, PACKINGS, TARGET_NAMES } from '../../../engine/layout/c/targets';
import { type LayoutSource, languageOf } from '../../../engine/layout/source';
import { placeOf } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { Select } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { Hint } from '../../widgets/Field';
import { useLastingState } from '../../widgets/lasting-state';
import { CommandButton, MenuButton } from '../../workspace/controls/CommandButton';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import type { MenuContents } from '../../workspace/menus';
import { guarded } from '../../workspace/notices';
import { useScreen } from '../../workspace/screen';
import { contentOf, hasSelection, type Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { decodeCommand } from './command-line';
import { FieldList } from './FieldList';
import { FormatHelp } from './FormatHelp';
import { HeaderNotes } from './HeaderNotes';
import styles from './layout.module.css';
import type { Overlay } from './overlay';
import { overlayOf } from './overlay';
import { repeatLayout, setLayout, updateOverlay, withUsualTarget } from './overlays';
import { SourceEditor } from './SourceEditor';
import { usePlacement } from './use-placement';

const LAYOUT_MENU: MenuContents = [
  ['Known formats', 'Saved layouts', 'Structs and switches', 'Pack values', 'Download fields as JSON'],
  ['Add another layout', 'Remove layout'],
];

function Choices({
  overlay: { source, contents },
  change,
}: {
  overlay: Overlay;
  change(part: Partial<LayoutSource>): void;
}): ReactNode {
  const named = (names: readonly string[]) => [...new Set(names)].map((name) => [name, name] as const);
  const { target = DEFAULT_TARGET, pack = 0, order = '' } = source;
  const isC = languageOf(source.text) === 'c';
  const { structs = [], root = '' } = contents ?? {};
  // Those of included files are many, and are listed under Structs and switches.
  const own = structs.filter(({ name, file }) => !file || name === root);
  const labelOf = ({ name, fault, hiddenBy }: ListedStruct): string =>
    name + (fault ? ' (error)' : hiddenBy ? ' (hidden)' : '');
  return (
    <div className={styles.choices}>
      {isC && own.length > 1 && (
        <Select
          label="Struct"
          value={root}
          options={own.map((struct) => [struct.name, labelOf(struct)] as const)}
          onChange={(name) => change({ root: name })}
        />
      )}
      {isC && (
        <Select
          label="Target"
          value={target}
          options={named([...TARGET_NAMES, target])}
          onChange={(name) => change({ target: name })}
        />
      )}
      {isC && (
        <Select
          label="Packing"
          value={pack}
          options={[[0, 'as written'], ...PACKINGS.map((each) => [each, String(each)] as const)]}
          onChange={(each) => change({ pack: each || undefined })}
        />
      )}
      <Select<'' | 'little' | 'big'>
        label="Order"
        value={order}
        options={[
          ['', isC ? 'target’s' : 'as written'],
          ['little', 'little'],
          ['big', 'big'],
        ]}
        onChange={(each) => change({ order: each || undefined })}
      />
    </div>
  );
}

function Chips({ tab }: { tab: Tab }): ReactNode {
  return (
    <div className={styles.chips}>
      {tab.overlays.map(({ id, about, start }) => (
        <button
          key={id}
          type="button"
          aria-pressed={id === tab.overlayId}
          onClick={() => updateTab(tab.id, { overlayId: id })}
        >
          {about?.name ?? 'layout'} <code>{formatOffset(contentOf(tab).base, start)}</code>
        </button>
      ))}
      <CommandButton look="icon" runs="Add another layout">
        <Plus size={14} />
      </CommandButton>
      <CommandButton look="link" runs="Move layout to cursor" className={styles.move}>
        Move to {hasSelection(tab) ? 'selection' : 'cursor'}
      </CommandButton>
    </div>
  );
}

export function LayoutPanel({ tab }: { tab: Tab }): ReactNode {
  const overlay = overlayOf(tab);
  const { source = { text: '' }, fault, about, contents } = overlay ?? {};
  const placement = usePlacement(overlay);
  const [focus, setFocus] = useState<{ at?: number }>();
  const wantsFocus = useScreen((state) => state.focus === 'layout' && !state.dialog);
  useLayoutEffect(() => {
    if (!wantsFocus) return;
    const early = document.querySelector<HTMLInputElement>('[data-early-keys]')?.value;
    const text = early && early + source.text;
    if (text) guarded(() => setLayout(tab.id, withUsualTarget({ ...source, text }, source.text)));
    updateOverlay(tab.id, tab.overlayId, () => ({ isFolded: false }));
    setFocus({ at: early?.length || undefined });
    useScreen.setState({ focus: undefined, optionsOf: 'layout' });
  });
  const change = (part: Partial<LayoutSource>): void =>
    guarded(() => setLayout(tab.id, withUsualTarget({ ...source, ...part }, source.text)));
  const [showsHelp, setShowsHelp] = useLastingState('help', false);
  const language = languageOf(source.text);
  const isFormat = language === 'kaitai';
  // What concerns a struct is said with that struct.
  const ofStructs = new Set(
    contents?.structs.flatMap((each) => [each.fault, ...each.guesses]).map((each) => each?.message),
  );
  const warnings = about?.warnings?.filter(({ message }) => !ofStructs.has(message)) ?? [];
  const [warning] = warnings;
  const goTo = (at?: number): void => {
    updateOverlay(tab.id, tab.overlayId, () => ({ isFolded: false }));
    setFocus({ at });
  };
  const syntaxChoice = {
    label: `${showsHelp ? 'Hide' : 'Show'} the syntax`,
    run: () => setShowsHelp(!showsHelp),
  };
  const stopRepeating = (): void => {
    updateOverlay(tab.id, tab.overlayId, () => ({ repeats: false, table: undefined }));
    if (useScreen.getState().bottom === 'records') useScreen.setState({ bottom: undefined });
  };

  return (
    <div className={styles.panel}>
      <div data-option={Boolean(placement) && !fault} className={styles.editor}>
        {tab.overlays.length > 0 && <Chips tab={tab} />}
        {!overlay?.isFolded && (
          <SourceEditor
            text={source.text}
            onChange={(text) => change({ text })}
            fault={fault}
            warnings={about?.warnings}
            typeNames={about?.typeNames}
            focus={focus}
            shownAt={about?.body?.[0]}
          />
        )}
        {fault && (
          <button type="button" title="Go there" onClick={() => setFocus({ at: fault.at })}>
            <FaultNote fault={fault} text={source.text} />
          </button>
        )}
        {!fault && (
          <Hint>
            {about?.summary ??
              `Type a Python struct format, or paste a C header or a Kaitai .ksy. It decodes the bytes ${hasSelection(tab) ? 'that are selected' : 'from the cursor'}.`}
          </Hint>
        )}
        {!fault && warning && !overlay?.isFolded && (
          <button
            type="button"
            title="Go there"
            className={styles.warning}
            onClick={() => setFocus({ at: warning.at })}
          >
            Line {placeOf(source.text, warning.at ?? 0).line}: {warning.message}
            {warnings[1] && ` (${plural(warnings.length, 'warning')})`}
          </button>
        )}
        {overlay && source.text && !isFormat && <Choices overlay={overlay} change={change} />}
        {contents && <HeaderNotes source={source} contents={contents} change={change} goTo={goTo} />}
        <div className={styles.tools}>
          {placement ? (
            <>
              {(overlay?.isFolded || source.text.split('\n', 9).length > 8) && (
                <Button
                  look="outline"
                  aria-pressed={!overlay?.isFolded}
                  title="Show or hide the layout’s source"
                  onClick={() => {
                    setFocus(undefined);
                    updateOverlay(tab.id, tab.overlayId, ({ isFolded }) => ({ isFolded: !isFolded }));
                  }}
                >
                  Source
                </Button>
              )}
              <Button
                look="outline"
                aria-pressed={Boolean(overlay?.repeats)}
                title="Repeat the layout, as a table"
                onClick={() => (overlay?.repeats ? stopRepeating() : repeatLayout(tab))}
              >
                Records
              </Button>
              {isFormat ? (
                <CommandButton look="outline" runs="Download fields as JSON">
                  Download as JSON
                </CommandButton>
              ) : (
                <CommandButton look="outline" runs="Generate code">
                  Generate code
                </CommandButton>
              )}
            </>
          ) : (
            <>
              <CommandButton look="outline" runs="Known formats" />
              <CommandButton look="outline" runs="Saved layouts" />
            </>
          )}
          {!isFormat && (
            <>
              {!placement && <CommandButton look="outline" runs="Pack values" />}
              <CommandButton
                look="outline"
                runs={placement && language === 'python' ? 'Name the fields' : 'Add field'}
              />
            </>
          )}
          {overlay && placement && <CopyCommand make={() => decodeCommand(tab, overlay)} />}
          {overlay && (
            <MenuButton
              look="outline"
              aria-label="More"
              contents={() => [...LAYOUT_MENU, placement ? [syntaxChoice] : []]}
            >
              <Ellipsis size={14} />
            </MenuButton>
          )}
        </div>
      </div>
      {(!placement || showsHelp) && <FormatHelp first={language} />}
      {placement && <FieldList key={overlay?.id} tab={tab} placement={placement} />}
    </div>
  );
}
