import pages from 'virtual:manual';
import { ArrowLeft, List, Search, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useContext, useMemo, useRef, useState } from 'react';
import { Button } from '../../widgets/Button';
import { Modal } from '../../widgets/Modal';
import { DialogCloser } from '../../widgets/surroundings';
import { Contents } from './Contents';
import styles from './manual.module.css';
import { PageText } from './PageText';
import { Results, summaryOf } from './Results';
import { SectionOpener } from './SectionLink';
import { indexOf, search } from './search';
import { placeOf } from './sections';

/** What is shown: the results of `query` if there is one, else the section. */
interface Visit {
  section?: string;
  query: string;
  /** The reader has asked for this text, so the focus goes to its heading. */
  takesFocus: boolean;
  /** What Back returns to. */
  previous?: Visit;
  /** Tells one visit from the next, so that a second click on a link scrolls to its section again. */
  number: number;
}

/** The arrow keys go from the search field through the results, and back. */
function stepThroughResults(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, [data-result]')];
  const at = stops.findIndex((stop) => stop.matches(':focus'));
  if (at < 0) return;
  event.preventDefault();
  stops[at + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
}

export function ManualDialog({ section }: { section?: string }): ReactNode {
  const closeDialog = useContext(DialogCloser);
  const field = useRef<HTMLInputElement>(null);
  const [visit, setVisit] = useState<Visit>({ section, query: '', takesFocus: false, number: 0 });
  // Only a narrow window has to choose between the contents and the text.
  const [showsContents, setShowsContents] = useState(false);
  const index = useMemo(() => indexOf(pages), []);
  const results = useMemo(() => search(index, visit.query), [index, visit.query]);
  const isSearching = visit.query.trim() !== '';
  const place = placeOf(visit.section);

  function show(next: Visit): void {
    setVisit(next);
    setShowsContents(false);
  }
  function openSection(name: string): void {
    show({ section: name, query: '', takesFocus: true, previous: visit, number: visit.number + 1 });
  }
  function goBack(): void {
    if (!visit.previous) return;
    show({ ...visit.previous, takesFocus: true });
    if (visit.previous.query.trim()) field.current?.focus();
  }

  return (
    <Modal name="Manual" wide>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: It only hears the keys of the controls within it. */}
      <div className={styles.manual} data-shows-contents={showsContents} onKeyDown={stepThroughResults}>
        <div className={styles.bar}>
          <label>
            <Search size={16} />
            <input
              ref={field}
              type="search"
              aria-label="Search the manual"
              placeholder="Search the manual"
              autoComplete="off"
              spellCheck={false}
              value={visit.query}
              onChange={({ target }) => show({ ...visit, query: target.value, takesFocus: false })}
              onKeyDown={(event) => {
                if (event.key === 'Enter' && results[0]) openSection(results[0].section.id);
              }}
            />
          </label>
          <Button aria-label="Back" title="Back" repeats disabled={!visit.previous} onClick={goBack}>
            <ArrowLeft size={16} />
          </Button>
          <Button
            aria-label="Contents"
            aria-expanded={showsContents}
            className={styles.contentsButton}
            onClick={() => setShowsContents(!showsContents)}
          >
            <List size={16} />
          </Button>
          <Button aria-label="Close" title="Close" onClick={closeDialog}>
            <X size={16} />
          </Button>
        </div>
        <SectionOpener value={openSection}>
          <Contents {...place} />
          {isSearching ? (
            <Results key={visit.query} results={results} />
          ) : (
            <PageText key={visit.number} {...place} takesFocus={visit.takesFocus} />
          )}
        </SectionOpener>
        <span role="status" className="unseen">
          {isSearching && summaryOf(results)}
        </span>
      </div>
    </Modal>
  );
}
