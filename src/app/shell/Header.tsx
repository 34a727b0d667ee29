import { ChevronDown, FolderOpen, Plus, Redo2, Save, Search, Undo2, Wrench, X } from 'lucide-react';
import { memo, type ReactNode, useDeferredValue } from 'react';
import { closeTab } from '../files/closing';
import { Button } from '../widgets/Button';
import { intoView } from '../widgets/into-view';
import { shortcutLabel } from '../widgets/shortcuts';
import { CommandButton, MenuButton } from '../workspace/controls/CommandButton';
import { declared } from '../workspace/installed';
import { sharedMenu } from '../workspace/menus';
import { activate, isUnsaved, listedTabs, useWorkspace } from '../workspace/workspace';
import styles from './header.module.css';

function Tabs(): ReactNode {
  const workspace = useWorkspace();
  const { activeId } = workspace;
  const tabs = listedTabs(workspace);
  return (
    <div data-documents className={styles.tabs}>
      {/* A tab list may hold only tabs, and each of these has a Close button beside it. */}
      <div
        role="tablist"
        aria-label="Documents"
        aria-owns={tabs.map(({ id }) => `document-${id}`).join(' ')}
        className="unseen"
      />
      {tabs.map((tab) => (
        <div
          key={tab.id}
          ref={tab.id === activeId && tabs.length > 1 ? intoView : undefined}
          className={styles.tab}
        >
          <button
            type="button"
            role="tab"
            id={`document-${tab.id}`}
            aria-selected={tab.id === activeId}
            title={isUnsaved(tab) ? `${tab.name} has unsaved changes` : tab.name}
            onClick={() => activate(tab.id)}
            onKeyDown={({ key, currentTarget: { parentElement: own } }) => {
              const beside = { ArrowLeft: own?.previousElementSibling, ArrowRight: own?.nextElementSibling }[
                key
              ];
              beside?.querySelector('button')?.focus();
            }}
            onAuxClick={({ button }) => button === 1 && closeTab(tab)}
          >
            {tab.name}
          </button>
          {isUnsaved(tab) && <i className={styles.dirty} />}
          <Button look="icon" title={`Close ${tab.name}`} onClick={() => closeTab(tab)}>
            <X size={14} />
          </Button>
        </div>
      ))}
    </div>
  );
}

function FeatureButtons({ hasTabs }: { hasTabs: boolean }): ReactNode {
  return declared('headerButtons')
    .flat()
    .filter(({ when }) => (when === 'no document') !== hasTabs)
    .map(({ runs, label, Icon, when }) => (
      <CommandButton key={runs} runs={runs} className={when === 'wide window' ? styles.roomy : undefined}>
        <Icon size={15} />
        {label}
      </CommandButton>
    ));
}

export const Header = memo(function Header(): ReactNode {
  // The first document's grid comes first, and these buttons in a task of their own.
  const hasTabs = useDeferredValue(useWorkspace(({ tabs, sleeping }) => tabs.length + sleeping.length > 0));
  return (
    <header className={styles.header}>
      <h1 className={styles.brand}>
        <img src="icon.svg" alt="" width={20} height={20} />
        <span>Nybble</span>
      </h1>
      {hasTabs && (
        <div className={styles.documents}>
          <Tabs />
          <CommandButton look="icon" runs="New file">
            <Plus size={16} />
          </CommandButton>
        </div>
      )}
      <div className={styles.actions}>
        <CommandButton runs="Open">
          <FolderOpen size={15} />
          <span className={styles.word}>Open</span>
        </CommandButton>
        {!hasTabs && <FeatureButtons hasTabs={false} />}
        {hasTabs && (
          <>
            {' '}
            <MenuButton contents={() => sharedMenu('save')}>
              <Save size={15} />
              <span className={styles.word}>Save</span>
              <ChevronDown size={12} />
            </MenuButton>
            <hr />
            <CommandButton runs="Undo" aria-label="Undo">
              <Undo2 size={15} />
            </CommandButton>
            <CommandButton runs="Redo" aria-label="Redo">
              <Redo2 size={15} />
            </CommandButton>
            <hr />
            <MenuButton contents={() => sharedMenu('tools')}>
              <Wrench size={15} />
              <span className={styles.word}>Tools</span>
              <ChevronDown size={12} />
            </MenuButton>
            <FeatureButtons hasTabs />
          </>
        )}
        <CommandButton runs="Commands" look="outline" className={styles.commands}>
          <Search size={14} />
          <span className={styles.word}>Commands</span>
          <kbd aria-hidden>{shortcutLabel('Mod+K')}</kbd>
        </CommandButton>
      </div>
    </header>
  );
});
