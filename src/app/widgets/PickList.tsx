import { type KeyboardEvent, type ReactNode, useDeferredValue, useId, useState } from 'react';
import styles from './dialogs.module.css';
import { VERBATIM } from './Field';
import { intoView } from './into-view';
import { shortcutLabel } from './shortcuts';

const FIRST_SCREEN = 13;

export interface Pickable {
  key: string | number;
  name: string;
  remark?: string;
  shortcut?: string;
  isBlocked?: boolean;
  run(): void;
}

interface Props {
  label: string;
  placeholder: string;
  /** What it says when nothing matches. */
  empty: string;
  /** The query is trimmed, and in lower case. */
  find(query: string): Pickable[];
  /** The row that is highlighted at first. */
  firstIndex?: number;
  /** What stands under the list, given the highlighted row. */
  footer?(row: Pickable): ReactNode;
}

/** A field, and a list that narrows as it is typed in. Enter runs the highlighted row. */
export function PickList({ label, placeholder, empty, find, firstIndex = 0, footer }: Props): ReactNode {
  const id = useId();
  const [{ query, index }, setState] = useState({ query: '', index: firstIndex });
  const rows = find(query.trim().toLowerCase());
  // The rows below the first screen follow in a task of their own.
  const isSettled = useDeferredValue(true, false);
  const drawn = isSettled ? rows : rows.slice(0, Math.max(FIRST_SCREEN, index + 1));

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: rows.length - 1 }[event.key];
    const current = rows[index];
    if (!current || (step === undefined && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step === undefined) current.run();
    else setState({ query, index: (index + step) % rows.length });
  }

  return (
    <div className={styles.palette}>
      <input
        {...VERBATIM}
        role="combobox"
        aria-label={label}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={rows.length ? `${id}-${index}` : undefined}
        placeholder={placeholder}
        value={query}
        onChange={({ target }) => setState({ query: target.value, index: 0 })}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label="Results">
        {drawn.map(({ key, name, remark, shortcut, isBlocked, run }, i) => (
          <button
            key={key}
            id={`${id}-${i}`}
            ref={i === index ? intoView : undefined}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={i === index}
            data-blocked={isBlocked}
            onClick={run}
          >
            <span>{name}</span>
            <small aria-hidden>{remark}</small>
            {shortcut && <kbd aria-hidden>{shortcutLabel(shortcut)}</kbd>}
          </button>
        ))}
      </div>
      {rows.length === 0 && <p>{empty}</p>}
      {footer && rows[index] && <div className={styles.footer}>{footer(rows[index])}</div>}
    </div>
  );
}
