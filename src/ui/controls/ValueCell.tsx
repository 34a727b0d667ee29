import { type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { notify } from '../../state/notices';
import { shortcutOf } from '../../state/shortcuts';
import { writeClipboard } from '../../state/system-clipboard';
import { type Fault, messageOf, quote } from '../../values/input-error';
import styles from './controls.module.css';
import { VERBATIM } from './Field';

interface Props {
  /** Which value this is, for a screen reader: "u16 little". */
  name: string;
  /** Absent where the bytes hold no such value; one can still be typed. */
  text?: string;
  /** Shown where there is no `text`. */
  absent?: ReactNode;
  oneLine?: boolean;
  /** Offered while typing. */
  choices?: readonly string[];
  onOpen?(): void;
  onWrite(text: string): Fault | undefined | Promise<Fault | undefined>;
  /** The owner shows the fault where it has room. */
  onFault(fault: Fault | undefined): void;
}

/** A value that can be copied, and that a click or Enter opens for editing. */
export function ValueCell({
  name,
  text,
  absent,
  oneLine,
  choices,
  onOpen,
  onWrite,
  onFault,
}: Props): ReactNode {
  const [draft, setDraft] = useState<{ text: string; refused?: boolean }>();
  const listId = useId();
  const input = useRef<HTMLInputElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const isEditing = draft !== undefined;
  const refocus = useRef(false);

  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
    if (!isEditing && refocus.current) button.current?.focus();
    refocus.current = false;
  }, [isEditing]);

  function close(): void {
    refocus.current = document.activeElement === input.current;
    setDraft(undefined);
    onFault(undefined);
  }

  async function commit(typed: string): Promise<void> {
    let fault: Fault | undefined;
    try {
      if (typed !== text) fault = await onWrite(typed);
    } catch (error) {
      fault = { message: messageOf(error) };
    }
    if (!fault) return close();
    setDraft({ text: typed, refused: true });
    onFault(fault);
  }

  function copy(): void {
    if (text === undefined) return;
    writeClipboard(text);
    notify(`Copied ${quote(text)}`);
  }

  function copyByKey(event: KeyboardEvent): void {
    if (shortcutOf(event.nativeEvent) !== 'Mod+C') return;
    event.preventDefault();
    copy();
  }

  if (draft) {
    return (
      <div className={styles.cell}>
        <input
          {...VERBATIM}
          ref={input}
          aria-label={name}
          list={choices && listId}
          aria-invalid={draft.refused}
          value={draft.text}
          onChange={({ target }) => setDraft({ ...draft, text: target.value })}
          onBlur={() => draft.text === (text ?? '') && close()}
          onKeyDown={(event) => {
            if (event.key === 'Escape' && !event.nativeEvent.isComposing) {
              event.preventDefault();
              close();
            }
            if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
            // Otherwise the same key press would click the button that takes the field's place.
            event.preventDefault();
            void commit(draft.text);
          }}
        />
        {choices && (
          <datalist id={listId}>
            {choices.map((choice) => (
              <option key={choice} value={choice} />
            ))}
          </datalist>
        )}
      </div>
    );
  }
  return (
    <div className={`${styles.cell} ${oneLine ? styles.oneLine : ''}`}>
      <button
        ref={button}
        type="button"
        className={styles.value}
        title={`Edit ${name}`}
        onClick={() => {
          setDraft({ text: text ?? '' });
          onOpen?.();
        }}
        onKeyDown={copyByKey}
      >
        {text ?? absent}
      </button>
      {text !== undefined && (
        <button
          type="button"
          tabIndex={-1}
          className={styles.copy}
          aria-label={`Copy ${name}`}
          title="Copy"
          onClick={copy}
        />
      )}
    </div>
  );
}
