import { type RefObject, useLayoutEffect, useRef } from 'react';
import { useScreen } from '../state/screen';

/** Gives a ref for a panel, whose first field takes the focus when a command asks for that. */
export function useFocusOn(panel: 'find' | 'convert'): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  const isWanted = useScreen((state) => state.focus === panel && !state.dialog);
  useLayoutEffect(() => {
    if (!isWanted) return;
    const field = ref.current?.querySelector<HTMLInputElement>('input, textarea');
    field?.focus();
    field?.select();
    useScreen.setState({ focus: undefined });
  }, [isWanted]);
  return ref;
}
