// Searching the field list. It takes the place of the list's headings, and so no height of its own.
import { ChevronDown, ChevronUp, Search, X } from 'lucide-react';
import { type CSSProperties, type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { FieldHit } from '../../../engine/jobs/field-search';
import type { Placement } from '../../../engine/jobs/layout-queries';
import { formatCount, plural } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { VERBATIM } from '../../widgets/Field';
import { type Tab, treeOf } from '../../workspace/tab';
import { FieldHeads } from './FieldLine';
import layout from './layout.module.css';
import { overlayOf } from './overlay';
import { updateOverlay } from './overlays';
import styles from './search.module.css';
import { type FieldHits, useFieldHits } from './use-field-hits';

/** The search stays at least this many hits ahead of the user. */
const AHEAD = 1000;

interface Props {
  tab: Tab;
  placement: Placement;
  onHit(hit: FieldHit): void;
}

const setSearch = (tab: Tab, search?: string): void =>
  updateOverlay(tab.id, tab.overlayId, () => ({ search }));

function countText({ hits, state }: FieldHits, index: number): string {
  if (hits.length === 0) return { done: 'No match', cancelled: 'Cancelled' }[state as string] ?? 'Searching…';
  if (index < 0 && state === 'done') return plural(hits.length, 'field');
  const count = formatCount(hits.length) + (state === 'done' ? '' : '+');
  return index < 0 ? `${count} fields` : `${formatCount(index + 1)} of ${count}`;
}

function SearchBar({ tab, placement, text, onHit }: Props & { text: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [chosen, setChosen] = useState(-1);
  const found = useFieldHits(
    treeOf(tab),
    placement,
    text,
    AHEAD * (2 + Math.floor(Math.max(0, chosen) / AHEAD)),
  );
  const { hits, state, problem } = found;
  const index = Math.min(chosen, hits.length - 1);

  // Only typing goes to the first hit. An edit or a reload searches again too, and must not move the cursor.
  const awaitsFirst = useRef(false);
  useEffect(() => {
    if (!awaitsFirst.current || !hits[0]) return;
    awaitsFirst.current = false;
    setChosen(0);
    onHit(hits[0]);
  });
  const isNew = text === '';
  useEffect(() => {
    // The palette gives the focus back to the bytes as it closes, so this comes after that.
    const timer = setTimeout(() => isNew && input.current?.focus());
    return () => clearTimeout(timer);
  }, [isNew]);

  function step(by: 1 | -1): void {
    const next = Math.max(index, by < 0 ? 0 : -1) + by;
    const wanted = state === 'done' ? (next + hits.length) % hits.length : next;
    const hit = hits[wanted];
    if (!hit) return;
    setChosen(wanted);
    onHit(hit);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') step(event.shiftKey ? -1 : 1);
    if (event.key === 'Escape') setSearch(tab);
  }

  return (
    <>
      <div className={styles.bar}>
        <input
          {...VERBATIM}
          ref={input}
          aria-label="Field name or value"
          placeholder="A name or a value"
          value={text}
          onKeyDown={onKeyDown}
          onChange={({ target }) => {
            awaitsFirst.current = true;
            setChosen(-1);
            setSearch(tab, target.value);
          }}
        />
        <output aria-label="Fields found">{text.trim() && countText(found, index)}</output>
        <Button
          look="icon"
          repeats
          aria-label="Previous field"
          disabled={!hits.length}
          onClick={() => step(-1)}
        >
          <ChevronUp size={14} />
        </Button>
        <Button look="icon" repeats aria-label="Next field" disabled={!hits.length} onClick={() => step(1)}>
          <ChevronDown size={14} />
        </Button>
        <Button look="icon" aria-label="Close the field search" onClick={() => setSearch(tab)}>
          <X size={14} />
        </Button>
      </div>
      {problem && <p className={styles.problem}>{problem}</p>}
    </>
  );
}

export function FieldSearch({ widths, ...props }: Props & { widths: CSSProperties }): ReactNode {
  const text = overlayOf(props.tab)?.search;
  if (text !== undefined) return <SearchBar {...props} text={text} />;
  return (
    <div className={styles.heads}>
      <FieldHeads style={widths} />
      <div data-option className={layout.line} style={widths}>
        <Button look="link" aria-label="Search fields" onClick={() => setSearch(props.tab, '')}>
          <Search size={12} /> Search
        </Button>
      </div>
    </div>
  );
}
