import { type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { type Fault, messageOf, quote } from '../../../engine/values/input-error';
import styles from '../../widgets/controls.module.css';
import { VERBATIM } from '../../widgets/Field';
import { shortcutOf } from '../../widgets/shortcuts';
import { notify, untilNextChange } from '../notices';
import { openEntry } from '../open-entry';
import { writeClipboard } from '../system-clipboard';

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
  /** What this returns is called when the field closes, or goes. */
  whileOpen?(): () => void;
  onWrite(text: string): Fault | undefined | Promise<Fault | undefined>;
  /** The owner shows the fault where it has room. */
  onFault(fault: Fault | undefined): void;
}

/** A value that can be copied, and that a click or Enter opens for editing. Enter or leaving it writes. */
export function ValueCell({
  name,
  text,
  absent,
  oneLine,
  choices,
  onOpen,
  whileOpen,
  onWrite,
  onFault,
}: Props): ReactNode {
  const [draft, setDraft] = useState<{ text: string; isTyped?: boolean; refused?: boolean }>();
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

  /** Set from the moment that the field is being closed, by which it also loses the focus. */
  const isEnding = useRef(false);

  function close(): void {
    isEnding.current = true;
    refocus.current = document.activeElement === input.current;
    setDraft(undefined);
    onFault(undefined);
  }

  /** A value that is refused stays for mending, unless the user has left it. What is shown then is what holds. */
  async function commit(isLeft: boolean): Promise<void> {
    if (!draft || isEnding.current) return;
    isEnding.current = true;
    const typed = draft.text;
    let fault: Fault | undefined;
    try {
      // The text that it opened with may be older than the bytes, and must not be written over them.
      if (draft.isTyped && typed !== (text ?? '')) fault = await onWrite(typed);
    } catch (error) {
      fault = { message: messageOf(error) };
    }
    if (fault && !isLeft && document.activeElement === input.current) {
      isEnding.current = false;
      setDraft({ ...draft, refused: true });
      return onFault(fault);
    }
    close();
    if (fault)
      notify(`${quote(typed)} was not written to ${name}. ${fault.message}`, 'error', [], untilNextChange());
  }

  const leave = useRef(commit);
  useLayoutEffect(() => {
    leave.current = commit;
  });
  useLayoutEffect(() => {
    if (!isEditing) return;
    const finish = (): Promise<void> => leave.current(true);
    openEntry.finish = finish;
    return () => {
      if (openEntry.finish === finish) openEntry.finish = undefined;
      // Its row was scrolled away, or its panel has gone.
      void finish();
    };
  }, [isEditing]);

  const opened = useRef(whileOpen);
  useLayoutEffect(() => {
    opened.current = whileOpen;
  });
  useLayoutEffect(() => (isEditing ? opened.current?.() : undefined), [isEditing]);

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
          onChange={({ target }) => setDraft({ ...draft, text: target.value, isTyped: true })}
          // Someone who looks a number up in another window has not left the field.
          onBlur={({ target }) => document.activeElement !== target && void commit(true)}
          onKeyDown={(event) => {
            if (event.key === 'Escape') {
              event.preventDefault();
              close();
            }
            if (event.key !== 'Enter') return;
            // Otherwise the same key press would click the button that takes the field's place.
            event.preventDefault();
            void commit(false);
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
          isEnding.current = false;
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
