import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import { VERBATIM } from '../widgets/Field';
import { panelById } from '../workspace/installed';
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
    if (event.key === 'Enter') panelById(panel)?.earlyKeys?.onEnter(event.shiftKey);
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
        onChange={({ target }) => panelById(panel)?.earlyKeys?.onText(target.value)}
        onKeyDown={onKeyDown}
      />
    )
  );
}
