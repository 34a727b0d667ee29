import { type MouseEvent, type ReactNode, useContext, useLayoutEffect, useRef } from 'react';
import styles from './dialogs.module.css';
import { DialogCloser } from './surroundings';

interface Props {
  name: string;
  wide?: boolean;
  children: ReactNode;
}

/** A press on the backdrop comes to the dialog itself, from outside its box. */
function isOnBackdrop({ target, currentTarget, clientX: x, clientY: y }: MouseEvent): boolean {
  const { left, right, top, bottom } = currentTarget.getBoundingClientRect();
  return target === currentTarget && (x < left || x > right || y < top || y > bottom);
}

/** It has the focus before the next key arrives, so nothing typed ahead is lost. */
export function Modal({ name, wide, children }: Props): ReactNode {
  const closeDialog = useContext(DialogCloser);
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    if (!dialog) return;
    dialog.showModal();
    const first =
      dialog.querySelector<HTMLElement>('input:enabled, textarea, select') ??
      dialog.querySelector<HTMLElement>('[type=submit]');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    // This gives the focus back to what had it.
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={ref}
      aria-label={name}
      data-wide={wide}
      className={styles.modal}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' || event.defaultPrevented) return;
        // The browser would close it a task later, and in Chromium whether or not its owner agrees.
        event.preventDefault();
        closeDialog();
      }}
      // A phone's Back button. A file picker that is dismissed sends the same event.
      onCancel={({ target }) => target === ref.current && closeDialog()}
      onMouseDown={(event) => {
        if (!isOnBackdrop(event)) return;
        // It would take the focus from the dialog, or from what gets it next.
        event.preventDefault();
        // The second click of a double click on what opened it lands here.
        if (!wide && event.detail < 2) closeDialog();
      }}
    >
      {children}
    </dialog>
  );
}
