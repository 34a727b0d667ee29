import type { ReactNode } from 'react';
import { FILE_INPUT_ID, openFiles } from '../files/opening';
import { loadMarks } from '../grid/feature-marks';
import { useIsPhone } from '../widgets/media';
import { onFirstUse } from '../widgets/on-first-use';
import { FocusReturner } from '../widgets/surroundings';
import { useDropTarget } from '../workspace/drop-target';
import { useMenu } from '../workspace/menus';
import { report } from '../workspace/notices';
import { closeDialog, focusGrid } from '../workspace/screen';
import { isDirty } from '../workspace/tab';
import { loadEditorParts, partWithEditor } from '../workspace/with-editor';
import { selectActive, useWorkspace } from '../workspace/workspace';
import styles from './app.module.css';
import { Boundary } from './Boundary';
import { Dialogs } from './Dialogs';
import { EarlyKeys } from './EarlyKeys';
import { Errors } from './Errors';
import { Header } from './Header';
import { StartScreen } from './StartScreen';
import { StatusBar } from './StatusBar';
import { useDragging } from './window-events';

const Menu = onFirstUse(async () => (await import('./Menu')).Menu);
const ToolBar = partWithEditor(async () => (await import('./ToolList')).ToolBar);
const Editor = onFirstUse(async () => {
  const [editor] = await Promise.all([import('./Editor'), loadMarks(), loadEditorParts()]);
  return editor.Editor;
});

/** The first sign of a user, or of a link, comes well before a document does. The features must be installed. */
export function fetchEditorEarly(): void {
  for (const type of ['pointermove', 'keydown', 'dragenter', 'paste', 'change'])
    addEventListener(type, Editor.fetch, { once: true, capture: true });
  if (location.hash) Editor.fetch();
}

function closePopups(error: unknown): void {
  closeDialog();
  useMenu.setState({ menu: undefined });
  report(error);
}

/** Above an open dialog too. */
const showOnTop = (element: HTMLElement | null): void => element?.showPopover();

export function App(): ReactNode {
  const tab = useWorkspace(selectActive);
  const isWaking = useWorkspace(({ activeId }) => activeId !== undefined);
  const menu = useMenu((state) => state.menu);
  const isPhone = useIsPhone();
  const isDragging = useDragging();
  const dropPrompt = useDropTarget(({ target }) => target?.prompt ?? 'Drop to open');
  return (
    <FocusReturner value={focusGrid}>
      <div className={styles.app}>
        <title>{tab ? `${isDirty(tab) ? '• ' : ''}${tab.name} – Nybble` : 'Nybble'}</title>
        <EarlyKeys />
        <Header />
        <main className={styles.main}>
          <Boundary>{tab ? <Editor tab={tab} /> : !isWaking && <StartScreen />}</Boundary>
          <input
            id={FILE_INPUT_ID}
            type="file"
            multiple
            aria-label="Open files"
            tabIndex={-1}
            className="unseen"
            onChange={({ target }) => {
              openFiles([...(target.files ?? [])]);
              target.value = '';
            }}
          />
        </main>
        <StatusBar tab={tab} />
        {isPhone && tab && <ToolBar />}
        <Errors />
        <Boundary onError={closePopups}>
          <Dialogs />
          {menu && <Menu key={`${menu.x},${menu.y}`} {...menu} />}
        </Boundary>
        {isDragging && (
          <div ref={showOnTop} popover="manual" className={styles.dropping}>
            {dropPrompt}
          </div>
        )}
      </div>
    </FocusReturner>
  );
}
