import { type ReactNode, useDeferredValue, useLayoutEffect, useRef } from 'react';
import { useScreen } from '../workspace/screen';

/**
 * A dialog must close, and hand the focus on, before the next key. What it changed in these children is drawn in a task
 * of its own, so that neither is long.
 */
export function AfterDialog({ children }: { children: ReactNode }): ReactNode {
  const isOpen = useScreen(({ dialog }) => dialog !== undefined);
  const isClosing = useDeferredValue(isOpen) && !isOpen;
  const last = useRef(children);
  useLayoutEffect(() => {
    if (!isClosing) last.current = children;
  });
  return isClosing ? last.current : children;
}
