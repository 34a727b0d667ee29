// Buttons that run commands, offer actions or open menus.

import type { ReactNode } from 'react';
import type { ButtonProps } from '../../widgets/Button';
import { Button } from '../../widgets/Button';
import { shortcutLabel } from '../../widgets/shortcuts';
import type { Action } from '../action';
import { command, runCommand } from '../commands';
import type { MenuContents } from '../menus';
import { openMenu } from '../menus';
import { guarded } from '../notices';
import { selectActive, useWorkspace } from '../workspace';

/** Runs a command, and is disabled while that cannot run. */
export function CommandButton({ runs, children, ...rest }: ButtonProps & { runs: string }): ReactNode {
  const { obstacle, keys, repeats } = command(runs);
  const reason = useWorkspace((state) => obstacle(selectActive(state)));
  const title = reason ?? (keys?.[0] ? `${runs} (${shortcutLabel(keys[0])})` : runs);
  return (
    <Button
      title={title}
      disabled={reason !== undefined}
      repeats={repeats}
      // The focus stays where typing goes.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => runCommand(runs)}
      {...rest}
    >
      {children ?? runs}
    </Button>
  );
}

/** Links within a sentence. */
export function Actions({ actions, onRun }: { actions?: readonly Action[]; onRun?(): void }): ReactNode {
  return actions?.map(({ label, run }) => (
    <Button
      key={label}
      look="link"
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => {
        onRun?.();
        guarded(run);
      }}
    >
      {label}
    </Button>
  ));
}

export function MenuButton({ contents, ...rest }: ButtonProps & { contents(): MenuContents }): ReactNode {
  return (
    <Button
      aria-haspopup="menu"
      onClick={({ currentTarget }) => {
        const { left, top, bottom } = currentTarget.getBoundingClientRect();
        openMenu(contents(), left, bottom + 4, top - 4);
      }}
      {...rest}
    />
  );
}
