import { type KeyboardEvent, type ReactNode, useDeferredValue, useId, useState } from 'react';
import styles from '../widgets/dialogs.module.css';
import { VERBATIM } from '../widgets/Field';
import { intoView } from '../widgets/into-view';
import { Modal } from '../widgets/Modal';
import { shortcutLabel } from '../widgets/shortcuts';
import type { Command } from '../workspace/command';
import { allCommands, runCommand } from '../workspace/commands';
import { closeDialog } from '../workspace/screen';
import type { Tab } from '../workspace/tab';

const FIRST_SCREEN = 13;

/** Lower is better. An exact title always comes first, which scripts rely on. */
function rank({ title, group, also = '' }: Command, query: string): number | undefined {
  const name = title.toLowerCase();
  const words = query.split(/\s+/);
  const tests = [name === query, name.startsWith(query), words.every((word) => name.includes(word))];
  tests.push(words.every((word) => `${name} ${group.toLowerCase()} ${also}`.includes(word)));
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

function matching(query: string, tab: Tab | undefined): Command[] {
  const score = (row: Command): number => {
    const place = rank(row, query) ?? 0;
    return place && row.obstacle(tab) ? place + 10 : place;
  };
  return allCommands()
    .filter((row) => rank(row, query) !== undefined)
    .sort((a, b) => score(a) - score(b));
}

function run(title: string): void {
  closeDialog();
  runCommand(title);
}

export function Palette({ tab }: { tab?: Tab }): ReactNode {
  const id = useId();
  const [{ query, index }, setState] = useState({ query: '', index: 0 });
  const found = matching(query.trim().toLowerCase(), tab);
  // The rows below the first screen follow in a task of their own.
  const isSettled = useDeferredValue(true, false);
  const drawn = isSettled ? found : found.slice(0, Math.max(FIRST_SCREEN, index + 1));

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    const current = found[index];
    if (!current || (step === undefined && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step === undefined) run(current.title);
    else setState({ query, index: (index + step) % found.length });
  }

  return (
    <Modal name="Commands">
      <div className={styles.palette}>
        <input
          {...VERBATIM}
          role="combobox"
          aria-label="Command"
          aria-expanded
          aria-controls={id}
          aria-activedescendant={found.length ? `${id}-${index}` : undefined}
          placeholder="Type a command"
          value={query}
          onChange={({ target }) => setState({ query: target.value, index: 0 })}
          onKeyDown={onKeyDown}
        />
        <div id={id} role="listbox" aria-label="Results">
          {drawn.map(({ title, group, keys, obstacle }, i) => (
            <button
              key={title}
              id={`${id}-${i}`}
              ref={i === index ? intoView : undefined}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={i === index}
              data-blocked={Boolean(obstacle(tab))}
              onClick={() => run(title)}
            >
              {title}
              <small aria-hidden>{obstacle(tab) ?? group}</small>
              {keys?.[0] && <kbd aria-hidden>{shortcutLabel(keys[0])}</kbd>}
            </button>
          ))}
        </div>
        {found.length === 0 && <p>No command matches.</p>}
      </div>
    </Modal>
  );
}
