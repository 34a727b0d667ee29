import { ArrowLeft, ArrowRight, ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { ALIGN_REACH, MAX_SHIFTS } from '../../../engine/analysis/compare/align';
import { COMPARE_MODES } from '../../../engine/analysis/compare/stretches';
import { addressAt, addressDigits, formatOffset } from '../../../engine/document/address';
import { formatCount, formatSize, plural } from '../../../engine/values/quantity';
import { useAllTabs } from '../../persistence/use-all-tabs';
import { Button } from '../../widgets/Button';
import { named, Segmented, Select } from '../../widgets/Choice';
import panel from '../../widgets/panel.module.css';
import { RowList } from '../../widgets/rows/RowList';
import toolbar from '../../widgets/rows/toolbar.module.css';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { useQuery } from '../../workspace/controls/use-query';
import { guarded } from '../../workspace/notices';
import { jumpTo } from '../../workspace/selecting';
import { contentOf, cursorOf, type Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { overlayOf } from '../layouts/overlay';
import { choicesOf, setChoices } from './choices';
import { compareCommand, compareFieldsCommand } from './command-line';
import styles from './compare.module.css';
import { copyAcross, type Rival, rivalChoices, rivalOf } from './comparing';
import { useDifferences } from './differences';
import { FieldChanges } from './FieldChanges';
import { RivalClosed } from './RivalClosed';
import { SideBySide } from './SideBySide';
import { type Comparison, useComparison } from './use-comparison';
import { countOf, rowsOf, useCurrentDifference } from './use-current-difference';

function summaryOf({ a, totals, verdict, error }: Comparison, [ours, theirs]: [string, string]): string {
  const { differences, bytes, bits, onlyA, onlyB } = totals;
  const { swapped, lostAt, hasTooManyShifts } = verdict ?? {};
  if (differences === 0) return verdict ? 'They are the same.' : (error ?? 'Comparing…');
  const counts = [
    bytes > 0 && `${plural(bytes, 'byte')} and ${plural(bits, 'bit')} differ`,
    onlyA > 0 && `${plural(onlyA, 'byte')} only in ${ours}`,
    onlyB > 0 && `${plural(onlyB, 'byte')} only in ${theirs}`,
  ];
  const sentences = [
    `${plural(differences, 'difference')}${verdict ? '' : ' so far'}: ${counts.filter(Boolean).join('; ')}.`,
    swapped &&
      `One is the other with ${swapped.how}${swapped.bytes ? `, except for ${plural(swapped.bytes, 'byte')}` : ''}.`,
    lostAt !== undefined &&
      `They have nothing in common for ${formatSize(ALIGN_REACH)} from ${formatOffset(a.base, lostAt)}, so that part is compared byte for byte.`,
    hasTooManyShifts &&
      `After ${formatCount(MAX_SHIFTS)} insertions and deletions, the rest is compared byte for byte.`,
    error,
  ];
  return sentences.filter(Boolean).join(' ');
}

function Compared({ tab, tabs, rival }: { tab: Tab; tabs: readonly Tab[]; rival: Rival }): ReactNode {
  const [comparison, retry] = useComparison(contentOf(tab), rival.content, rival.mode);
  const { a, b, mode, stretches, cells } = comparison;
  const isFresh = a === contentOf(tab) && b === rival.content && mode === rival.mode;
  useEffect(() => {
    if (isFresh) useDifferences.setState({ differing: { tabId: tab.id, a: a.tree, b: b.tree, cells } });
    return () => useDifferences.setState({ differing: undefined });
  }, [a, b, cells, isFresh, tab.id]);
  const pick = useCallback((offset: number) => jumpTo(tab, offset), [tab]);
  const [window, setWindow] = useState({ start: 0, end: 0 });
  const rows =
    useQuery(useMemo(() => () => rowsOf({ a, b, cells }, window.start, window.end), [a, b, cells, window]))
      .value ?? [];

  const { current, goTo, leadOn } = useCurrentDifference(tab, comparison, isFresh);

  function copy(to: 'a' | 'b'): void {
    const [target, source] = to === 'a' ? [tab, rival.tab] : [rival.tab, tab];
    if (!current || !target) return;
    guarded(() =>
      copyAcross(
        target,
        to,
        to === 'a' ? rival.content : contentOf(tab),
        (source ?? tab).files,
        current,
        rival.mode,
      ),
    );
    leadOn();
  }

  function renderRow(row: number): ReactNode {
    const found = rows[row - (rows[0]?.index ?? 0)];
    const side = found?.only ?? 'a';
    return (
      found && (
        <button
          type="button"
          className={panel.place}
          aria-current={row === current?.index}
          onClick={() => guarded(() => goTo(row))}
        >
          <code>{addressDigits(addressAt(comparison[side].base, found[side]))}</code>
          <span>{formatSize(found.length)}</span>
          {found.only && <small>{side === 'a' ? 'left' : 'right'} only</small>}
        </button>
      )
    );
  }

  const names: [string, string] = [tab.name, rival.tab ? rival.name : `${tab.name} as saved`];
  const otherTab = rival.tab;
  const overlay = overlayOf(tab);
  const showsFields = overlay?.applied !== undefined && !choicesOf(tab).showsBytes;
  const canCopy = current !== undefined;
  const shownSide = current?.only ?? 'a';
  const choose = (change: Tab['compare']): void => {
    updateTab(tab.id, { compare: { ...tab.compare, ...change } });
    leadOn();
  };
  return (
    <>
      <div data-option className={`${toolbar.toolbar} ${toolbar.settings}`}>
        <Select<number | 'saved'>
          label="Compare with"
          value={rival.tab?.id ?? 'saved'}
          options={rivalChoices(tab, tabs)}
          onChange={(other) => choose({ with: other })}
        />
        <Segmented
          label="How to line up the bytes"
          value={rival.mode}
          options={named(COMPARE_MODES)}
          onChange={(other) => choose({ mode: other })}
        />
        {overlay?.applied && (
          <Segmented
            label="What to list"
            value={showsFields ? 'Fields' : 'Bytes'}
            options={named(['Fields', 'Bytes'])}
            onChange={(shown) => setChoices(tab, { showsBytes: shown === 'Bytes' })}
          />
        )}
        {otherTab && (
          <CopyCommand
            make={() =>
              showsFields
                ? compareFieldsCommand(tab, otherTab, rival.mode, overlay)
                : compareCommand(tab, otherTab, rival.mode)
            }
          />
        )}
        {tabs.length === 1 && (
          <>
            <CommandButton look="link" runs="Open">
              Open another file
            </CommandButton>
            <CommandButton look="link" runs="Open pasted text">
              Paste other bytes
            </CommandButton>
          </>
        )}
        <div className={styles.steps}>
          <span className={`${panel.quiet} ${styles.target}`}>
            {current &&
              `${formatSize(current.length)} at ${formatOffset(comparison[shownSide].base, current[shownSide])}${shownSide === 'b' ? ' on the right' : ''}`}
          </span>
          <Button
            title={`Copy this difference into ${names[0]}`}
            disabled={!canCopy}
            onClick={() => copy('a')}
          >
            <ArrowLeft size={14} /> Copy left
          </Button>
          {rival.tab && (
            <Button
              title={`Copy this difference into ${names[1]}`}
              disabled={!canCopy}
              onClick={() => copy('b')}
            >
              Copy right <ArrowRight size={14} />
            </Button>
          )}
          <CommandButton look="icon" runs="Previous difference">
            <ChevronUp size={15} />
          </CommandButton>
          <CommandButton look="icon" runs="Next difference">
            <ChevronDown size={15} />
          </CommandButton>
        </div>
      </div>
      <div className={toolbar.toolbar}>
        <p>
          <output aria-label="Comparison" aria-busy={!isFresh || !(comparison.verdict ?? comparison.error)}>
            {isFresh ? summaryOf(comparison, names) : 'Comparing…'}
          </output>
          {isFresh && comparison.error && (
            <Button look="link" onClick={retry}>
              Try again
            </Button>
          )}
        </p>
      </div>
      {showsFields ? (
        <FieldChanges tab={tab} overlay={overlay} rival={rival} names={names} />
      ) : (
        <div className={styles.body}>
          <SideBySide
            comparison={{ a, b, mode, stretches }}
            names={names}
            current={current}
            cursor={cursorOf(tab)}
            onPick={pick}
          />
          <div className={styles.list}>
            <RowList
              name="Differences"
              count={countOf(comparison)}
              current={current?.index}
              onWindow={setWindow}
              renderRow={renderRow}
            />
          </div>
        </div>
      )}
    </>
  );
}

export function ComparePanel({ tab }: { tab: Tab }): ReactNode {
  const tabs = useAllTabs();
  const rival = rivalOf(tab, tabs);
  // A tab that has been shown as the rival counts as chosen, so that no other takes its place unasked.
  const shownId = rival?.tab?.id;
  useEffect(() => {
    if (shownId !== undefined)
      updateTab(tab.id, ({ compare }) => ({ compare: { ...compare, with: shownId } }));
  }, [tab.id, shownId]);
  return rival ? <Compared tab={tab} tabs={tabs} rival={rival} /> : <RivalClosed tab={tab} tabs={tabs} />;
}
