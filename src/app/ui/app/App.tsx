import type { ReactNode } from 'react';
import { report } from '../../state/notices';
import { FILE_INPUT_ID, openFiles } from '../../state/opening';
import { closeDialog } from '../../state/screen';
import { isDirty } from '../../state/tab';
import { selectActive, useWorkspace } from '../../state/workspace';
import { Dialogs } from '../dialogs/Dialogs';
import { useMenu } from '../menu/open-menu';
import { onFirstUse } from '../on-first-use';
import { StartScreen } from '../start/StartScreen';
import styles from './app.module.css';
import { Boundary } from './Boundary';
import { EarlyKeys } from './EarlyKeys';
import { Errors } from './Errors';
import { Header } from './Header';
import { StatusBar } from './StatusBar';
import { useDragging, useDropTarget } from './window-events';

const Menu = onFirstUse(async () => (await import('../menu/Menu')).Menu);
const Editor = onFirstUse(async () => (await import('./Editor')).Editor);
// The first sign of a user, or of a link, comes well before a document does.
for (const type of ['pointermove', 'keydown', 'dragenter', 'paste', 'change'])
  addEventListener(type, Editor.fetch, { once: true, capture: true });
if (location.hash) Editor.fetch();

function closePopups(error: unknown): void {
  closeDialog();
  useMenu.setState({ menu: undefined });
  report(error);
}

export function App(): ReactNode {
  const tab = useWorkspace(selectActive);
  const isWaking = useWorkspace(({ activeId }) => activeId !== undefined);
  const menu = useMenu((state) => state.menu);
  const isDragging = useDragging();
  const dropPrompt = useDropTarget(({ target }) => target?.prompt ?? 'Drop to open');
  return (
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
      <Errors />
      <Boundary onError={closePopups}>
        {' '}
        <Dialogs />
        {menu && <Menu key={`${menu.x},${menu.y}`} {...menu} />}
      </Boundary>
      {isDragging && <div className={styles.dropping}>{dropPrompt}</div>}
    </div>
  );
}
