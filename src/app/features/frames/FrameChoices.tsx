import { type ReactNode, useMemo } from 'react';
import { DIRECTIONS, type FrameList, longestOf } from '../../../engine/formats/log/frame-list';
import type { FramesPage } from '../../../engine/jobs/frame-jobs';
import { formatCount } from '../../../engine/values/quantity';
import { named, Select } from '../../widgets/Choice';
import type { Tab } from '../../workspace/tab';
import { choicesOf, choose } from './state';

const MAX_LISTED_IDS = 2048;
const MAX_PLOTTED_BYTE = 64;

/** The commonest, in the order of their names. */
function identifiersOf({ names, ids }: FrameList): [string, string][] {
  const counts = new Uint32Array(names.length);
  for (const id of ids) (counts[id] as number)++;
  return names
    .map((name, i) => ({ name, count: counts[i] ?? 0 }))
    .slice(1)
    .sort((a, b) => b.count - a.count)
    .slice(0, MAX_LISTED_IDS)
    .sort((a, b) => a.name.length - b.name.length || (a.name < b.name ? -1 : 1))
    .map(({ name, count }) => [name, `${name} (${formatCount(count)})`]);
}

export function Filters({ tab, list }: { tab: Tab; list: FrameList }): ReactNode {
  const { id = '', direction = '' } = choicesOf(tab);
  const ids = useMemo(() => identifiersOf(list), [list]);
  const directions = useMemo(
    () => DIRECTIONS.filter((name, i) => name && list.directions.includes(i)),
    [list],
  );
  return (
    <>
      {ids.length > 0 && (
        <Select
          label="Identifier"
          value={id}
          options={[['', 'All'], ...ids]}
          onChange={(chosen) => choose(tab, { id: chosen || undefined })}
        />
      )}
      {directions.length > 1 && (
        <Select
          label="Direction"
          value={direction}
          options={[['', 'All'], ...named(directions)]}
          onChange={(chosen) => choose(tab, { direction: chosen || undefined })}
        />
      )}
    </>
  );
}

export function PlotChoice({
  tab,
  list,
  columns,
}: {
  tab: Tab;
  list: FrameList;
  columns: FramesPage['columns'];
}): ReactNode {
  const longest = useMemo(() => longestOf(list), [list]);
  const options: [string | number, string][] = [
    ['', 'Nothing'],
    ...named(columns.filter(({ isNumber }) => isNumber).map(({ name }) => name)),
    ...Array.from({ length: Math.min(longest, MAX_PLOTTED_BYTE) }, (_, i): [number, string] => [
      i,
      `Byte ${i}`,
    ]),
  ];
  const { plotted } = choicesOf(tab);
  return (
    <Select
      label="Plot"
      value={options.find(([option]) => option === plotted)?.[0] ?? ''}
      options={options}
      onChange={(chosen) => choose(tab, { plotted: chosen === '' ? undefined : chosen })}
    />
  );
}
