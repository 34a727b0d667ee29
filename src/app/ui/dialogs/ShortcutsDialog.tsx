import type { ReactNode } from 'react';
import { COMMANDS } from '../../state/commands';
import { shortcutLabel } from '../../state/shortcuts';
import { GRID_KEYS } from '../grid/keys';
import styles from './dialogs.module.css';
import { FormDialog } from './FormDialog';

export function ShortcutsDialog(): ReactNode {
  const rows = [
    ...COMMANDS.flatMap(({ title, keys }) => (keys ? [[title, keys.join(', ')] as const] : [])),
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
