import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import { changeQuery } from '../features/find/matches';
import { VERBATIM } from '../widgets/Field';
import { runCommand } from '../workspace/commands';
import { focusGrid, useScreen } from '../workspace/screen';

/**
 * Stands in for the field of a panel whose code is still on its way, so that no key is lost or reaches the grid.
 * The panel takes over from it, and so must come later in the tree.
 */
export function EarlyKeys(): ReactNode {
  const panel = useScreen(({ focus, dialog }) => !dialog && focus !== 'grid' && focus);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (panel) input.current?.focus({ preventScroll: true });
  }, [panel]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Tab') event.preventDefault();
    if (event.key === 'Escape') focusGrid();
    if (event.key === 'Enter' && panel === 'find') runCommand(event.shiftKey ? 'Find previous' : 'Find next');
  }

  return (
    panel && (
      <input
        {...VERBATIM}
        key={panel}
        ref={input}
        data-early-keys
        aria-label="Type ahead"
        className="unseen"
        onChange={({ target }) => panel === 'find' && changeQuery({ text: target.value })}
        onKeyDown={onKeyDown}
      />
    )
  );
}
