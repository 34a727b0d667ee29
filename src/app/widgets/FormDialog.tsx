import { type ReactNode, useContext, useState } from 'react';
import { attempt, type Fault, messageOf, type Outcome } from '../../engine/values/input-error';
import { Button } from './Button';
import styles from './dialogs.module.css';
import { FaultNote } from './FaultNote';
import { Modal } from './Modal';
import { DialogCloser } from './surroundings';

interface Props {
  title: string;
  about?: ReactNode;
  confirm?: string;
  wide?: boolean;
  /** Gives `false` to stay open. What it throws is shown. */
  onConfirm(): unknown;
  /** Buttons besides Cancel and the one that confirms. */
  extra?: ReactNode;
  cancel?: boolean;
  /** Whether Enter confirms in a field of several lines too. */
  takesEnter?: boolean;
  children?: ReactNode;
}

export function FormDialog({
  title,
  about,
  confirm = title,
  wide,
  onConfirm,
  extra,
  cancel = true,
  takesEnter = true,
  children,
}: Props): ReactNode {
  const [error, setError] = useState<string>();
  const close = useContext(DialogCloser);
  const [busy, setBusy] = useState(false);

  async function submit(): Promise<void> {
    try {
      let result = onConfirm();
      if (result instanceof Promise) {
        setBusy(true);
        result = await result.finally(() => setBusy(false));
      }
      if (result !== false) close();
    } catch (thrown) {
      setError(messageOf(thrown));
    }
  }

  return (
    <Modal name={title} wide={wide}>
      <form
        className={styles.form}
        onChange={() => setError(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          if (!busy) void submit();
        }}
        onKeyDown={(event) => {
          const { key, shiftKey, target } = event;
          // A browser confirms a form from a one-line field only.
          if (key !== 'Enter' || !takesEnter || shiftKey || !(target as Element).matches('textarea, select'))
            return;
          event.preventDefault();
          event.currentTarget.requestSubmit();
        }}
      >
        <div className={styles.title}>
          <h2>{title}</h2>
          {about && <p>{about}</p>}
        </div>
        {children}
        {error && <FaultNote fault={{ message: error }} />}
        <div className={styles.buttons}>
          {extra}
          {cancel && (
            <Button look="outline" onClick={close}>
              Cancel
            </Button>
          )}
          <Button look="primary" type="submit" aria-busy={busy}>
            {confirm}
          </Button>
        </div>
      </form>
    </Modal>
  );
}

export interface Entry<T> {
  /** What the text means, if it is good. */
  value?: T;
  /** Why it is not, otherwise. */
  problem?: string;
  /** As `value`, and from now on the field shows its fault. */
  take(): T | undefined;
  field: { value: string; onChange(text: string): void; fault?: Fault };
}

/** The state of a field whose text is read by `read`. Half-typed text is not complained about, unless `isEager`. */
export function useEntry<T>(initial: string, read: (text: string) => T, isEager = false): Entry<T> {
  const [text, setText] = useState(initial);
  const [tried, setTried] = useState(isEager);
  const { value, fault }: Outcome<T> = attempt(() => read(text));
  return {
    value,
    problem: fault?.message,
    take() {
      setTried(true);
      return value;
    },
    field: { value: text, onChange: setText, fault: tried ? fault : undefined },
  };
}
