import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect } from 'react';
import { NO_RELATIVE_MATCH } from '../../../engine/analysis/search/character-forms';
import { MAX_MATCH, type Query, SEARCH_KINDS } from '../../../engine/analysis/search/query';
import { formatCount, formatSize } from '../../../engine/values/quantity';
import { Button } from '../../widgets/Button';
import { named, Segmented } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { Field, Hint } from '../../widgets/Field';
import styles from '../../widgets/panel.module.css';
import { runCommand } from '../../workspace/commands';
import { Actions, CommandButton } from '../../workspace/controls/CommandButton';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { RangeChoice } from '../../workspace/controls/RangeChoice';
import { useFocusOn } from '../../workspace/controls/use-focus';
import { QUICK, SETTLE_MS } from '../../workspace/scanning';
import { focusGrid, useScreen } from '../../workspace/screen';
import { rangeOf, sizeOf, type Tab } from '../../workspace/tab';
import { tableOf } from '../../workspace/tab-table';
import { clearSearch, countOfMatches, refreshSearch, selectedMatch, startSearch } from './actions';
import { findCommand } from './command-line';
import { FindOptions } from './FindOptions';
import own from './find.module.css';
import { followTable } from './following-table';
import { MatchList } from './MatchList';
import { changeQuery, type Question, resultsFor, type SearchResults, useSearch } from './matches';

const HINTS: Record<Query['kind'], [find: string, replace?: string]> = {
  Hex: ['DE AD ?? EF, or 4? for any low digit', 'Leave empty to delete'],
  Text: ['Any text', 'Leave empty to delete'],
  Regex: ['\\x7fELF[\\x01\\x02], v\\d+\\.\\d+', '\\x00 is a byte, $1 or \\1 a group'],
  Number: ['1024, 10..20, or 3.14 +- 0.01', 'A number of the same type'],
  Strings: ['Type to narrow the list of strings'],
  Relative: ['A word that the text has, such as Princess'],
};

function Tally({ tab, results, current }: { tab: Tab; results: SearchResults; current?: number }): ReactNode {
  const { status, count, error, isCut, isAwaited } = results;
  const { query } = results.sought;
  return (
    <>
      <div className={styles.buttons}>
        {status === 'done' ? (
          <output aria-label="Matches">{countOfMatches(count)}</output>
        ) : (
          <span>
            {formatCount(count)} {status === 'running' ? 'so far…' : 'found before the search stopped'}
          </span>
        )}
        {status === 'stopped' && (
          <Button look="link" onClick={() => startSearch(tab, query)}>
            Try again
          </Button>
        )}
        <span className={styles.quiet} style={{ flex: 1 }}>
          {current !== undefined && `Match ${formatCount(current + 1)} is selected`}
        </span>
        {query.kind !== 'Strings' && (
          <span data-option>
            <CopyCommand make={() => findCommand(tab, query)} />
          </span>
        )}
        <CommandButton look="icon" runs="Find previous">
          <ChevronUp size={15} />
        </CommandButton>
        <CommandButton look="icon" runs="Find next">
          <ChevronDown size={15} />
        </CommandButton>
        <Button look="icon" title="Clear the matches" onClick={clearSearch}>
          <X size={14} />
        </Button>
      </div>
      {isAwaited && status === 'running' && <Hint>Replace all will go ahead when the search ends.</Hint>}
      {query.kind === 'Relative' && status === 'done' && count === 0 && <Hint>{NO_RELATIVE_MATCH}</Hint>}
      {error && <FaultNote fault={{ message: error }} />}
      {isCut && (
        <Hint>A match is longer than {formatSize(MAX_MATCH)}, so some may be cut short or missing.</Hint>
      )}
    </>
  );
}

function Choices({ question }: { question: Question }): ReactNode {
  return (
    <div className={own.question}>
      <FaultNote fault={{ message: question.text }} />
      <Actions actions={question.choices} />
    </div>
  );
}

export function FindPanel({ tab }: { tab: Tab }): ReactNode {
  const { query, replacement, fault, replacementFault, results: last } = useSearch();
  const results = resultsFor(tab, last);
  const top = useFocusOn('find');
  const { encoding } = tab.view;
  const table = tableOf(tab);
  useEffect(() => followTable(encoding, table), [encoding, table]);
  useEffect(() => {
    if (results) return;
    const timer = setTimeout(() => refreshSearch(tab, query), sizeOf(tab) > QUICK ? 4 * SETTLE_MS : 0);
    return () => clearTimeout(timer);
  }, [tab, query, results]);

  const onKeys =
    (plain: string, shifted: string) =>
    (event: KeyboardEvent): void => {
      if (event.key === 'Enter') runCommand(event.shiftKey ? shifted : plain);
      if (event.key === 'Escape') focusGrid();
    };
  function chooseKind(kind: Query['kind']): void {
    // Text is looked for as the text column shows it.
    if (kind === 'Text' && encoding !== 'ASCII') changeQuery({ encoding });
    changeQuery(kind === 'Strings' ? { kind, text: '' } : { kind });
    followTable(encoding, table);
    useScreen.setState({ focus: 'find' });
    if (kind === 'Strings') runCommand('Find next');
  }
  const { start, end } = rangeOf(tab.selection);
  const current = selectedMatch(tab, results);
  const [findHint, replaceHint] = HINTS[query.kind];
  return (
    <>
      <div ref={top} className={`${styles.top} ${own.form}`}>
        <div className={own.fields}>
          <div className={styles.entry}>
            <Field
              label="Search"
              placeholder={findHint}
              value={query.text}
              fault={fault}
              onChange={(text) => changeQuery({ text })}
              onKeyDown={onKeys('Find next', 'Find previous')}
            />
            <CommandButton look="primary" runs="Find next">
              Find all
            </CommandButton>
          </div>
          {replaceHint && (
            <div data-option={!replacementFault} className={styles.entry}>
              <Field
                label="Replace with"
                placeholder={replaceHint}
                value={replacement}
                fault={replacementFault}
                onChange={(text) => useSearch.setState({ replacement: text, replacementFault: undefined })}
                onKeyDown={onKeys('Replace one', 'Replace one')}
              />
              <CommandButton look="outline" runs="Replace one">
                Replace
              </CommandButton>
              <CommandButton look="outline" runs="Replace all" />
            </div>
          )}
        </div>
        <div className={styles.line}>
          <Segmented
            label="What to find"
            value={query.kind}
            options={named(SEARCH_KINDS)}
            onChange={chooseKind}
          />
          <FindOptions query={query} table={table} />
          <p data-option={!tab.findRange} className={`${styles.quiet} ${own.range}`}>
            {!tab.findRange && 'In the whole document.'}
            <RangeChoice tab={tab} of="findRange" least={current === undefined ? 1 : end - start} />
          </p>
        </div>
        {query.kind === 'Regex' && (
          <Hint>A match longer than {formatSize(MAX_MATCH)} may be cut or missed.</Hint>
        )}
        {query.kind === 'Relative' && !results && (
          <Hint>
            Finds a word by the distances between its letters, whatever code A has. Any character but a letter
            matches anything.
          </Hint>
        )}
        {results?.question?.replacement === replacement && <Choices question={results.question} />}
        {results && <Tally tab={tab} results={results} current={current} />}
      </div>
      {results && <MatchList results={results} current={current} />}
    </>
  );
}
