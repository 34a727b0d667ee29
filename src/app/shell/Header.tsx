import { ChevronDown, FolderOpen, Redo2, Save, Search, Undo2 } from 'lucide-react';
import { memo, type ReactNode, useDeferredValue } from 'react';
import { shortcutLabel } from '../widgets/shortcuts';
import { CommandButton, MenuButton } from '../workspace/controls/CommandButton';
import { declared } from '../workspace/installed';
import { sharedMenu } from '../workspace/menus';
import { partWithEditor } from '../workspace/with-editor';
import { useWorkspace } from '../workspace/workspace';
import styles from './header.module.css';

const DocumentTabs = partWithEditor(async () => (await import('./DocumentTabs')).DocumentTabs);

export const Header = memo(function Header(): ReactNode {
  // The first document's grid comes first, and these buttons in a task of their own.
  const hasTabs = useDeferredValue(useWorkspace(({ tabs, sleeping }) => tabs.length + sleeping.length > 0));
  return (
    <header className={styles.header} data-has-tabs={hasTabs}>
      <h1 className={styles.brand}>
        <img src="icon.svg" alt="" width={20} height={20} />
        <span>Nybble</span>
      </h1>
      {hasTabs && <DocumentTabs />}
      <div className={styles.actions}>
        <CommandButton runs="Open" className={styles.roomy}>
          <FolderOpen size={15} />
          <span className={styles.word}>Open</span>
        </CommandButton>
        {hasTabs && (
          <>
            <MenuButton contents={() => sharedMenu('save')}>
              <Save size={15} />
              <span className={styles.word}>Save</span>
              <ChevronDown size={12} className={styles.roomy} />
            </MenuButton>
            <hr />
            <CommandButton runs="Undo" aria-label="Undo">
              <Undo2 size={15} />
            </CommandButton>
            <CommandButton runs="Redo" aria-label="Redo">
              <Redo2 size={15} />
            </CommandButton>
            <hr />
          </>
        )}
        {declared('headerButtons')
          .flat()
          .map(({ runs, Icon }) => (
            <CommandButton key={runs} runs={runs} className={styles.roomy}>
              <Icon size={15} />
              <span className={hasTabs ? 'unseen' : styles.word}>{runs}</span>
            </CommandButton>
          ))}
        <CommandButton runs="Commands" look="outline" className={styles.commands}>
          <Search size={14} />
          <span className={styles.word}>Commands</span>
          <kbd aria-hidden>{shortcutLabel('Mod+K')}</kbd>
        </CommandButton>
      </div>
    </header>
  );
});
