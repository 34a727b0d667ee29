import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { shortcutLabel } from '../widgets/shortcuts';
import { command, runCommand } from '../workspace/commands';
import type { OpenMenu } from '../workspace/menus';
import { useMenu } from '../workspace/menus';
import { focusGrid, useScreen } from '../workspace/screen';
import { activeTab } from '../workspace/workspace';
import styles from './menu.module.css';

function close(): void {
  useMenu.setState({ menu: undefined });
  if (!useScreen.getState().focus) focusGrid();
}

/** Offers those of its commands that can run now. */
export function Menu({ contents, x, y }: OpenMenu): ReactNode {
  const groups = contents
    .map((titles) => titles.map(command).filter(({ obstacle }) => !obstacle(activeTab())))
    .filter((group) => group.length);
  return (
    <DropdownMenu.Root
      open
      modal={false}
      onOpenChange={(open) => open || (useMenu.getState().menu && close())}
    >
      <DropdownMenu.Trigger aria-label="Menu" tabIndex={-1} style={{ position: 'fixed', left: x, top: y }} />
      <DropdownMenu.Content
        align="start"
        loop
        collisionPadding={8}
        className={styles.menu}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        {groups.map((group) => (
          <DropdownMenu.Group key={group[0]?.title} className={styles.group}>
            {group.map(({ title, keys }) => (
              <DropdownMenu.Item
                key={title}
                className={styles.item}
                onSelect={() => {
                  close();
                  runCommand(title);
                }}
              >
                {title}
                {keys?.[0] && <kbd aria-hidden>{shortcutLabel(keys[0])}</kbd>}
              </DropdownMenu.Item>
            ))}
          </DropdownMenu.Group>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
