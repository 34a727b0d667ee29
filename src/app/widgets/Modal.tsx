import { type ReactNode, useContext, useLayoutEffect, useRef } from 'react';
import styles from './dialogs.module.css';
import { DialogCloser } from './surroundings';

const STOPS = ':is(a[href], button, input, select, textarea, summary, [tabindex]):not(:disabled)';

/** Sends the focus back whenever it leaves the dialog, and closes that on Escape, until `signal`. */
function holdKeyboard(dialog: HTMLElement, signal: AbortSignal, closeDialog: () => void): void {
  let tabbing: 'forward' | 'back' | undefined;
  function onKey(event: KeyboardEvent): void {
    const isDown = event.type === 'keydown' && !event.defaultPrevented;
    tabbing = isDown && event.key === 'Tab' ? (event.shiftKey ? 'back' : 'forward') : undefined;
    if (!isDown || event.key !== 'Escape') return;
    event.preventDefault();
    closeDialog();
  }
  function onFocus({ target, relatedTarget: left }: FocusEvent): void {
    if (dialog.contains(target as Node)) return;
    const stops = [...dialog.querySelectorAll<HTMLElement>(STOPS)].filter(
      (stop) => stop.tabIndex >= 0 && stop.offsetParent,
    );
    const wasTaken = !tabbing && left instanceof HTMLElement && dialog.contains(left);
    (wasTaken ? left : (stops.at(tabbing === 'back' ? -1 : 0) ?? dialog)).focus();
  }
  addEventListener('keydown', onKey, { signal });
  addEventListener('keyup', onKey, { signal });
  addEventListener('focusin', onFocus, { signal });
}

/**
 * It has the focus before the next key arrives, so nothing typed ahead is lost. `showModal` would make the page inert,
 * and so have every element styled again on opening and on closing, which costs more than the dialog does.
 */
export function Modal({
  name,
  wide,
  children,
}: {
  name: string;
  wide?: boolean;
  children: ReactNode;
}): ReactNode {
  const closeDialog = useContext(DialogCloser);
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    if (!dialog) return;
    const closed = new AbortController();
    const before = document.activeElement as HTMLElement | null;
    dialog.show();
    const first =
      dialog.querySelector<HTMLElement>('input:enabled, textarea, select') ??
      dialog.querySelector<HTMLElement>('[type=submit]');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    holdKeyboard(dialog, closed.signal, closeDialog);
    return () => {
      closed.abort();
      // Not `close`, which would lay the page out in the middle of its change. Mostly the grid has asked for the focus.
      queueMicrotask(
        () => document.activeElement === document.body && before?.focus({ preventScroll: true }),
      );
    };
  }, []);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: Escape does the same.
    <div
      className={styles.veil}
      onMouseDown={(event) => {
        if (event.target !== event.currentTarget) return;
        // It would take the focus from the dialog, or from what gets it next.
        event.preventDefault();
        // The second click of a double click on what opened it lands here.
        if (!wide && event.detail < 2) closeDialog();
      }}
    >
      <dialog
        ref={ref}
        aria-modal
        aria-label={name}
        data-wide={wide}
        className={styles.modal}
        // A phone's Back button. A file picker that is dismissed sends the same event.
        closedby="closerequest"
        onCancel={({ target }) => target === ref.current && closeDialog()}
      >
        {children}
      </dialog>
    </div>
  );
}
