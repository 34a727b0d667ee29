import { type ReactNode, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import type { NarrowQuery } from '../../../engine/analysis/compare/narrow-query';
import { addressAt, addressDigits } from '../../../engine/document/address';
import { lengthOf } from '../../../engine/document/tree';
import type { Narrowed } from '../../../engine/jobs/compare-narrowing';
import { ORDERS, type Order } from '../../../engine/values/order';
import { formatCount, plural } from '../../../engine/values/quantity';
import { NUMBER_TYPES } from '../../../engine/values/types';
import { useAllTabs } from '../../persistence/use-all-tabs';
import { Button } from '../../widgets/Button';
import { named, Select } from '../../widgets/Choice';
import panel from '../../widgets/panel.module.css';
import { RowList } from '../../widgets/rows/RowList';
import toolbar from '../../widgets/rows/toolbar.module.css';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';
import { selectRange } from '../../workspace/selecting';
import { contentOf, rangeOf, type Tab, treeOf } from '../../workspace/tab';
import { activate, useWorkspace } from '../../workspace/workspace';
import { type Choices, choicesOf, queryOf, setChoices } from './choices';
import { narrowCommand } from './command-line';
import { NarrowFiles } from './NarrowFiles';
import styles from './narrow.module.css';

/** Trying the readings costs about this many times as much as reading the bytes. */
const COST = 32;

const takesPart = (tab: Tab): boolean => !choicesOf(tab).isLeftOut;

function summaryOf({ counts, places, remark }: Narrowed, files: readonly Tab[]): string {
  const left = counts.at(-1) ?? 0;
  const sentences = [
    left === 0
      ? `Nothing fits, from ${files[counts.indexOf(0)]?.name} on. Try another type, or “Not sure” for a step.`
      : `${plural(left, 'place')} ${left === 1 ? 'fits' : 'fit'}.`,
    places.length < left &&
      `The first ${formatCount(places.length)} are listed. Add a file or a known value.`,
    remark,
    new Set(files.map((file) => contentOf(file).base)).size > 1 &&
      'The files begin at different addresses, and are paired by position.',
  ];
  return sentences.filter(Boolean).join(' ');
}

function useNarrowing(query: NarrowQuery): ReturnType<typeof useScan<Narrowed>> {
  const trees = useWorkspace(useShallow(({ tabs }) => tabs.filter(takesPart).map(treeOf)));
  // As text, the query stays the same while only the cursor moves.
  const asked = JSON.stringify(query);
  return useScan(
    useMemo(
      (): Scan<Narrowed> | undefined =>
        trees.length < 2
          ? undefined
          : {
              label: 'Narrowing down',
              size: COST * trees.reduce((sum, tree) => sum + lengthOf(tree), 0),
              run: (call, progress) => call('narrow', JSON.parse(asked), progress, ...trees),
            },
      [trees, asked],
    ),
  );
}

export function NarrowPanel({ tab }: { tab: Tab }): ReactNode {
  const tabs = useAllTabs();
  const files = tabs.filter(takesPart);
  const query = queryOf(files);
  const { type, order } = query;
  const { value, error, retry } = useNarrowing(query);
  const [first, ...later] = files;
  const shown = takesPart(tab) ? tab : (first ?? tab);
  const selected = rangeOf(shown.selection);

  function choose(change: Pick<Choices, 'type' | 'order'>): void {
    for (const each of tabs) setChoices(each, { type, order, ...change });
  }

  function renderRow(row: number): ReactNode {
    const place = value?.places[row];
    if (!place) return null;
    const range = { start: place.offset, end: place.offset + place.length };
    const values = place.texts.join(' → ');
    return (
      <button
        type="button"
        className={panel.place}
        title={values}
        aria-current={selected.start === range.start && selected.end === range.end}
        onClick={() => {
          if (shown !== tab) activate(shown.id);
          selectRange(shown, range);
        }}
      >
        <code>{addressDigits(addressAt(contentOf(shown).base, place.offset))}</code>
        <span>{values}</span>
        <small>{[place.type, place.order].join(' ').trim()}</small>
      </button>
    );
  }

  const waiting =
    files.length < 2
      ? 'This takes two or more files, such as one saved before and one after each change of a setting.'
      : 'Narrowing down…';
  return (
    <>
      <div data-option className={`${toolbar.toolbar} ${toolbar.settings}`}>
        <Select
          label="Type"
          value={type ?? ''}
          options={[['', 'the common ones'], ...named(NUMBER_TYPES)]}
          onChange={(name) => choose({ type: name || undefined })}
        />
        <Select<Order | ''>
          label="Order"
          value={order ?? (type ? 'little' : '')}
          options={[...(type ? [] : [['', 'little or big'] as const]), ...named(ORDERS)]}
          onChange={(name) => choose({ order: name || undefined })}
        />
        <CommandButton look="link" runs="Open">
          Open another file
        </CommandButton>
        {first && later.length > 0 && <CopyCommand make={() => narrowCommand(first, later, query)} />}
      </div>
      <div className={styles.body}>
        <NarrowFiles tabs={tabs} files={files} counts={value?.counts} />
        <div className={styles.places}>
          <p>
            <output aria-label="Places left" aria-busy={files.length > 1 && !value && !error}>
              {value ? summaryOf(value, files) : (error ?? waiting)}
            </output>
            {retry && (
              <Button look="link" onClick={retry}>
                Try again
              </Button>
            )}
          </p>
          <RowList name="Places" count={value?.places.length ?? 0} renderRow={renderRow} />
        </div>
      </div>
    </>
  );
}
