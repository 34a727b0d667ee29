import type { ComponentProps, ReactNode } from 'react';
import { command, runCommand } from '../workspace/commands';
import { type MenuContents, openMenu } from '../workspace/controls/open-menu';
import { type Action, guarded } from '../workspace/notices';
import { selectActive, useWorkspace } from '../workspace/workspace';
import styles from './controls.module.css';
import { shortcutLabel } from './shortcuts';

interface Props extends ComponentProps<'button'> {
  look?: 'quiet' | 'outline' | 'primary' | 'link' | 'icon';
  /** Each of several quick clicks counts, as on Undo. */
  repeats?: boolean;
}

/** A double click acts once. Its second click would land on whatever the first has put under the pointer. */
export function Button({ look = 'quiet', className = '', repeats, onClick, ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      data-look={look}
      className={`${styles.button} ${className}`}
      onClick={(event) => (event.detail > 1 && !repeats ? event.preventDefault() : onClick?.(event))}
      {...rest}
    />
  );
}

/** Runs a command, and is disabled while that cannot run. */
export function CommandButton({ runs, children, ...rest }: Props & { runs: string }): ReactNode {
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

export function MenuButton({ contents, ...rest }: Props & { contents(): MenuContents }): ReactNode {
  return (
    <Button
      aria-haspopup="menu"
      onClick={({ currentTarget }) => {
        const { left, bottom } = currentTarget.getBoundingClientRect();
        openMenu(contents(), left, bottom + 4);
      }}
      {...rest}
    />
  );
}
