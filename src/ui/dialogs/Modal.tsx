import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { closeDialog } from '../../state/screen';
import styles from './dialogs.module.css';

/** The browser's own modal. It has the focus before the next key arrives, so nothing typed ahead is lost. */
export function Modal({
  name,
  wide,
  children,
}: {
  name: string;
  wide?: boolean;
  children: ReactNode;
}): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    const first =
      dialog?.querySelector<HTMLElement>('input:enabled, textarea, select') ??
      dialog?.querySelector<HTMLElement>('[type=submit]');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      aria-label={name}
      data-wide={wide}
      className={styles.modal}
      onCancel={closeDialog}
      onPointerDown={({ target }) => target === ref.current && !wide && closeDialog()}
    >
      {children}
    </dialog>
  );
}
