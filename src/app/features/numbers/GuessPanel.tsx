import { type ReactNode, useMemo } from 'react';
import { nameOfReading } from '../../../engine/analysis/reading-name';
import { lengthOf } from '../../../engine/document/tree';
import { formatSize, plural } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { FaultNote } from '../../widgets/FaultNote';
import { Actions } from '../../workspace/controls/CommandButton';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { RangeChoice } from '../../workspace/controls/RangeChoice';
import { useQuery } from '../../workspace/controls/use-query';
import { partOf } from '../../workspace/panel-ranges';
import { selectRange } from '../../workspace/selecting';
import { type Tab, treeOf } from '../../workspace/tab';
import { offersFor } from '../../workspace/tab-note';
import { guessCommand } from './command-line';
import { shareOf } from './draw';
import styles from './guess.module.css';
import { describeReading, showGuess, showNumbers } from './numbers';

function Sparkline({ values }: { values: number[] }): ReactNode {
  const finite = values.filter(Number.isFinite);
  const range: [number, number] = [Math.min(...finite), Math.max(...finite)];
  const points = finite.map(
    (value, i) =>
      `${(100 * i) / Math.max(1, finite.length - 1)},${(29 - 28 * shareOf(value, range)).toFixed(1)}`,
  );
  return (
    <svg aria-hidden="true" viewBox="0 0 100 30" preserveAspectRatio="none">
      <polyline points={points.join(' ')} />
    </svg>
  );
}

export function GuessPanel({ tab }: { tab: Tab }): ReactNode {
  const [tree, range] = [treeOf(tab), tab.guessRange];
  const { part, start, isCut } = useMemo(() => partOf(tree, range), [tree, range]);
  const { value, error, isCurrent } = useQuery(useMemo(() => () => ask('guess', part), [part]));
  const { guesses = [], recordLength, recordsStart = 0 } = value ?? {};
  const searched = { start, end: start + lengthOf(part) };
  return (
    <div className={styles.panel}>
      <p>
        {!range &&
          `The likeliest ways to read ${isCut ? `the first segment (${formatSize(lengthOf(part))})` : 'the document'} as an array of numbers, best first. Click one to see its values.`}
        <RangeChoice tab={tab} of="guessRange" least={8} />
        <CopyCommand make={() => guessCommand(tab)} />
      </p>
      {error && <FaultNote fault={{ message: error }} />}
      {/* It is there only once it is final, so that an empty list means that nothing fits. */}
      {value && isCurrent && (
        <ol aria-label="Guesses">
          {guesses.map((guess) => (
            <li key={nameOfReading(guess)}>
              <button
                type="button"
                title="Show these numbers"
                onClick={() => showGuess(tab.id, guess, searched, range)}
              >
                <b>{nameOfReading(guess)}</b> <Sparkline values={guess.spark} />
                <code>{guess.first.join(', ')}, …</code>{' '}
                <small>
                  {describeReading(guess)}. {guess.reason}
                </small>
              </button>
              <p>
                {plural(guess.count, 'value')}
                {start + guess.end < searched.end &&
                  `, and then ${plural(lengthOf(part) - guess.end, 'other byte')}`}
                .
                <Actions
                  actions={[
                    {
                      label: 'Select the bytes',
                      run: () => selectRange(tab, { start: start + guess.skip, end: start + guess.end }),
                    },
                  ]}
                />
              </p>
            </li>
          ))}
        </ol>
      )}
      {value && guesses.length === 0 && (
        <p>
          <b>Nothing fits.</b> These bytes do not look like an array of numbers. They may be text, compressed,
          random, all the same or too few. If only a small part holds numbers, select that part.
          <Actions actions={[{ label: 'Choose a type myself', run: () => showNumbers(tab.id, {}, range) }]} />
        </p>
      )}
      {recordLength && (
        <p>
          <b>The data repeats every {recordLength} bytes.</b>
          <Actions actions={offersFor(tab.id, { recordLength, recordsStart: start + recordsStart })} />
        </p>
      )}
    </div>
  );
}
