import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { useCallback, useState } from 'react';
import { shortcutLabel } from '../widgets/shortcuts';
import type { Action } from '../workspace/action';
import { command, runCommand } from '../workspace/commands';
import type { OpenMenu } from '../workspace/menus';
import { useMenu } from '../workspace/menus';
import { guarded } from '../workspace/notices';
import { focusGrid, useScreen } from '../workspace/screen';
import { activeTab } from '../workspace/workspace';
import styles from './menu.module.css';

/** In pixels, between a menu and the window's edge. */
const MARGIN = 8;

function close(): void {
  useMenu.setState({ menu: undefined });
  if (!useScreen.getState().focus) focusGrid();
}

/** Nothing for a command that cannot run now. */
function itemOf(entry: string | Action): (Action & { shortcut?: string }) | [] {
  if (typeof entry !== 'string') return entry;
  const { obstacle, keys } = command(entry);
  return obstacle(activeTab()) ? [] : { label: entry, shortcut: keys?.[0], run: () => runCommand(entry) };
}

export function Menu({ contents, x, y, above = 0 }: OpenMenu): ReactNode {
  const groups = contents.map((entries) => entries.flatMap(itemOf)).filter((group) => group.length);
  // The library could only flip it, which leaves a tall menu half the window.
  const [shift, setShift] = useState({ right: 0, down: 0 });
  const fit = useCallback(
    (menu: HTMLElement | null) => {
      if (!menu) return;
      const { offsetWidth: width, offsetHeight: height } = menu;
      const lowest = innerHeight - MARGIN - height;
      const top = y > lowest && above - height >= MARGIN ? above - height : Math.min(y, lowest);
      setShift({ right: Math.min(0, innerWidth - MARGIN - width - x), down: top - y });
    },
    [x, y, above],
  );
  return (
    <DropdownMenu.Root
      open
      modal={false}
      onOpenChange={(open) => open || (useMenu.getState().menu && close())}
    >
      <DropdownMenu.Trigger
        aria-label="Menu"
        tabIndex={-1}
        style={{ position: 'fixed', left: x, top: y, minWidth: 0, minHeight: 0 }}
      />
      <DropdownMenu.Content
        ref={fit}
        align="start"
        sideOffset={shift.down}
        alignOffset={shift.right}
        loop
        avoidCollisions={false}
        className={styles.menu}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        {groups.map((group) => (
          <DropdownMenu.Group key={group[0]?.label} className={styles.group}>
            {group.map(({ label, shortcut, run }) => (
              <DropdownMenu.Item
                key={label}
                className={styles.item}
                onSelect={() => {
                  close();
                  guarded(run);
                }}
              >
                {label}
                {shortcut && <kbd aria-hidden>{shortcutLabel(shortcut)}</kbd>}
              </DropdownMenu.Item>
            ))}
          </DropdownMenu.Group>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
