import { type RefObject, useLayoutEffect, useRef } from 'react';
import type { PanelId } from '../screen';
import { useScreen } from '../screen';

/**
 * Gives a ref for a panel, whose first field takes the focus when a command asks for that. `onEarly` hears what was
 * typed into `EarlyKeys` meanwhile, and must be stable.
 */
export function useFocusOn(
  panel: PanelId,
  onEarly?: (text: string) => void,
): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  const isWanted = useScreen((state) => state.focus === panel && !state.dialog);
  useLayoutEffect(() => {
    if (!isWanted) return;
    const early = document.querySelector<HTMLInputElement>('[data-early-keys]');
    const field = ref.current?.querySelector<HTMLInputElement>('input, textarea');
    field?.focus();
    if (early?.value) {
      field?.setSelectionRange(early.selectionStart, early.selectionEnd);
      onEarly?.(early.value);
    } else {
      field?.select();
    }
    useScreen.setState({ focus: undefined });
  }, [isWanted, onEarly]);
  return ref;
}
