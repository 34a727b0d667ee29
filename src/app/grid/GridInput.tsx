import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { formatOffset } from '../../engine/document/address';
import { HEX_BYTES } from '../../engine/values/hex';
import { plural } from '../../engine/values/quantity';
import { VERBATIM } from '../widgets/Field';
import { shortcutOf } from '../widgets/shortcuts';
import { guarded } from '../workspace/notices';
import { ByteState, peek } from '../workspace/pages';
import { useScreen } from '../workspace/screen';
import { contentOf, cursorOf, hasSelection, rangeOf, type Tab, treeOf } from '../workspace/tab';
import { typeText } from '../workspace/typing';
import { tabById } from '../workspace/workspace';
import styles from './grid.module.css';
import { pressKey, type Viewport } from './keys';

const WITHOUT_VALUE: Record<number, string> = {
  [ByteState.Absent]: 'end of the document',
  [ByteState.Unreadable]: 'cannot be read',
  [ByteState.Gap]: 'no data',
};

function describe(tab: Tab): string {
  const { start, end } = rangeOf(tab.selection);
  const address = formatOffset(contentOf(tab).base, start);
  if (hasSelection(tab)) return `${plural(end - start, 'byte')} selected from ${address}`;
  const {
    bytes: [byte = 0],
    states: [state = 0],
  } = peek(treeOf(tab), cursorOf(tab), cursorOf(tab) + 1);
  const value = state === ByteState.Ready ? HEX_BYTES[byte] : WITHOUT_VALUE[state];
  return value ? `${address}: ${value}, ${tab.column} column` : '';
}

/** The grid's one focus target. It is a real text field, so dead keys, IME and phone keyboards work. */
export function GridInput({
  tab,
  viewport,
  onMenu,
}: {
  tab: Tab;
  viewport: Viewport;
  onMenu(): void;
}): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const isWanted = useScreen((state) => state.focus === 'grid' && !state.dialog);
  useLayoutEffect(() => {
    if (!isWanted) return;
    input.current?.focus({ preventScroll: true });
    // A closing dialog gives the focus back without the caret, and then typing goes nowhere.
    input.current?.select();
    useScreen.setState({ focus: undefined });
  }, [isWanted]);

  function take(field: HTMLInputElement): void {
    const text = field.value;
    field.value = '';
    // Keys meant for a dialog or editor that is still loading must not change bytes.
    const { dialog, focus } = useScreen.getState();
    if (!dialog && (focus ?? 'grid') === 'grid') guarded(() => typeText(tab.id, text));
  }

  return (
    <>
      <input
        {...VERBATIM}
        ref={input}
        data-grid
        aria-label="Bytes"
        aria-describedby={id}
        className={styles.input}
        onInput={(event) => (event.nativeEvent as InputEvent).isComposing || take(event.currentTarget)}
        onCompositionEnd={(event) => take(event.currentTarget)}
        onWheel={({ deltaY, deltaMode }) =>
          viewport.scrollBy(deltaMode ? deltaY : deltaY / viewport.rowHeight)
        }
        onContextMenu={(event) => {
          event.preventDefault();
          onMenu();
        }}
        onKeyDown={(event) => {
          const [shortcut, now] = [shortcutOf(event.nativeEvent), tabById(tab.id)];
          if (shortcut && now && pressKey(shortcut, now, viewport)) event.preventDefault();
        }}
      />
      <span id={id} aria-live="polite" className="unseen">
        {describe(tab)}
      </span>
    </>
  );
}
