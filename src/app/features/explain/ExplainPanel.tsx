import { type ReactNode, useCallback, useEffect, useMemo } from 'react';
import { MAX_SAMPLES } from '../../../engine/analysis/known-value/limits';
import type { Tree } from '../../../engine/document/piece';
import { lengthOf, slice } from '../../../engine/document/tree';
import type { findKnownValue } from '../../../engine/jobs/known-values';
import { highlight } from '../../grid/highlight';
import { wakeAll } from '../../persistence/restoring';
import { Button } from '../../widgets/Button';
import { FaultNote } from '../../widgets/FaultNote';
import { Field, Hint } from '../../widgets/Field';
import { useLastingState } from '../../widgets/lasting-state';
import panel from '../../widgets/panel.module.css';
import { useShallowMemo } from '../../widgets/use-shallow-memo';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { RangeChoice } from '../../workspace/controls/RangeChoice';
import { useFocusOn } from '../../workspace/controls/use-focus';
import { useScan } from '../../workspace/controls/use-scan';
import { QUICK, type Scan } from '../../workspace/scanning';
import { sizeOf, type Tab, treeOf } from '../../workspace/tab';
import { updateTab, useWorkspace } from '../../workspace/workspace';
import { GuessPanel } from '../numbers/GuessPanel';
import { knownValueCommand } from './command-line';
import styles from './explain.module.css';
import { ReadingList } from './ReadingList';
import { SampleRow } from './SampleRow';
import type { OtherSample } from './tab-state';
import { faultOfValue, NO_SAMPLES, useOtherSamples } from './use-samples';

/** Trying every reading on more bytes than these would hold up the screen's worker. */
const QUICK_SIZE = 128;
const FIRST_READINGS = 3;

type Found = Awaited<ReturnType<typeof findKnownValue>>;

function scanOf(values: string[], trees: Tree[]): Scan<Found> {
  const size = lengthOf(trees[0] ?? null);
  return {
    label: 'Looking for the value',
    size: size <= QUICK_SIZE ? size : QUICK + size,
    run: (call, progress) => call('findKnownValue', values, progress, ...trees),
  };
}

export function ExplainPanel({ tab }: { tab: Tab }): ReactNode {
  const { id, knownValue = '', otherSamples = NO_SAMPLES, guessRange: range } = tab;
  const setValue = useCallback((text: string) => updateTab(id, { knownValue: text }), [id]);
  const box = useFocusOn('guess', setValue);
  const [showsAll, setShowsAll] = useLastingState('all readings', false);
  const others = useWorkspace((state) => state.tabs).filter((other) => other.id !== id);
  const hasSamples = otherSamples.length > 0;
  // Any open tab may be a sample, also one that has not been read since the restart.
  useEffect(() => void (hasSamples && wakeAll()), [hasSamples]);
  const read = useOtherSamples(tab, others);
  useEffect(() => () => highlight(), []);

  const fault = faultOfValue(knownValue);
  const tree = treeOf(tab);
  const own = useMemo(() => (range ? slice(tree, range.start, range.end) : tree), [tree, range]);
  const usable = otherSamples.flatMap(({ value }, i) => {
    const bytes = read?.[i]?.bytes;
    return bytes && value.trim() && !faultOfValue(value) ? { bytes, value } : [];
  });
  const values = useShallowMemo([knownValue, ...usable.map(({ value }) => value)]);
  const trees = useShallowMemo([own, ...usable.map(({ bytes }) => bytes)]);
  const isAsked = Boolean(knownValue.trim() && !fault && own && read);
  const {
    value: found,
    error,
    retry,
  } = useScan(useMemo(() => (isAsked ? scanOf(values, trees) : undefined), [isAsked, values, trees]));

  const setSamples = (samples: readonly OtherSample[]): void => updateTab(id, { otherSamples: samples });
  function addSample(): void {
    // Files of one size are most likely the same kind of thing.
    const twin = others.find(
      (other) => sizeOf(other) === sizeOf(tab) && !otherSamples.some(({ tabName }) => tabName === other.name),
    );
    setSamples([...otherSamples, { value: '', text: '', tabName: twin?.name }]);
  }
  const { readings = [], advice, remarks = [] } = found ?? {};
  const waiting = otherSamples.length - usable.length;

  return (
    <>
      <div ref={box} className={panel.top} aria-busy={isAsked && !found && !error}>
        <Field
          label="A value that you know is in there"
          placeholder="23.5, or 2024-03-31 14:05"
          hint={!knownValue && 'Type what the device’s display shows, with all its digits.'}
          value={knownValue}
          fault={fault}
          onChange={setValue}
        />
        {otherSamples.map((sample, i) => (
          <SampleRow
            key={i}
            number={i + 2}
            sample={sample}
            read={read?.[i]}
            tabNames={others.map(({ name }) => name)}
            onChange={(next) => setSamples(next ? otherSamples.with(i, next) : otherSamples.toSpliced(i, 1))}
          />
        ))}
        {(knownValue || otherSamples.length > 0) && (
          <p className={`${panel.quiet} ${styles.actions}`}>
            <Button look="outline" disabled={otherSamples.length + 1 >= MAX_SAMPLES} onClick={addSample}>
              Add a sample
            </Button>
            {!range && 'In the whole document.'}
            <RangeChoice tab={tab} of="guessRange" least={8} />
            {found && <CopyCommand make={() => knownValueCommand(tab)} />}
          </p>
        )}
        {error && (
          <div>
            <FaultNote fault={{ message: error }} />
            <Button look="link" onClick={retry}>
              Try again
            </Button>
          </div>
        )}
        {isAsked && !found && !error && <Hint>Looking…</Hint>}
        {found && waiting > 0 && <Hint>A sample is left out until it has both its bytes and its value.</Hint>}
        {found && (advice || remarks.length > 0) && (
          <p role="status">{[advice, ...remarks].filter(Boolean).join(' ')}</p>
        )}
        {readings.length > 0 && (
          <ReadingList
            tab={tab}
            readings={showsAll ? readings : readings.slice(0, FIRST_READINGS)}
            origin={range?.start ?? 0}
          />
        )}
        {readings.length > FIRST_READINGS && (
          <p>
            <Button look="link" onClick={() => setShowsAll(!showsAll)}>
              {showsAll ? 'Show only the best' : `Show ${readings.length - FIRST_READINGS} less likely`}
            </Button>
          </p>
        )}
      </div>
      <h3 className={styles.heading}>As an array of numbers</h3>
      <GuessPanel tab={tab} />
    </>
  );
}
