import type { ReactNode } from 'react';
import { GRID_KEYS } from '../grid/keys';
import styles from '../widgets/dialogs.module.css';
import { FormDialog } from '../widgets/FormDialog';
import { shortcutLabel } from '../widgets/shortcuts';
import { allCommands } from '../workspace/commands';

export function ShortcutsDialog(): ReactNode {
  const rows = [
    ...allCommands().flatMap(({ title, keys }) => (keys ? [[title, keys.join(', ')] as const] : [])),
    ...GRID_KEYS,
  ];
  return (
    <FormDialog wide title="Keyboard shortcuts" confirm="Close" cancel={false} onConfirm={() => true}>
      <dl className={styles.keys}>
        {rows.map(([what, keys]) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd>
              <kbd>{keys.split(', ').map(shortcutLabel).join(', ')}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </FormDialog>
  );
}
