// Turns what is typed into the Explain panel into bytes and values, or into faults beside their fields.
import { useMemo } from 'react';
import { readExpected } from '../../../engine/analysis/known-value/expected';
import type { Tree } from '../../../engine/document/piece';
import { lengthOf, slice } from '../../../engine/document/tree';
import { contentOfReading } from '../../../engine/jobs/opening';
import { attempt, type Fault } from '../../../engine/values/input-error';
import { formatSize } from '../../../engine/values/quantity';
import { readText } from '../../files/pasting/importing';
import { useShallowMemo } from '../../widgets/use-shallow-memo';
import { useQuery } from '../../workspace/controls/use-query';
import { sizeOf, type Tab, treeOf } from '../../workspace/tab';
import type { OtherSample } from './tab-state';

export const NO_SAMPLES: readonly OtherSample[] = [];

export interface ReadSample {
  /** Absent while there are none, or they cannot be read. */
  bytes?: NonNullable<Tree>;
  /** How a text was read. */
  remark?: string;
  fault?: Fault;
}

export const faultOfValue = (text: string): Fault | undefined =>
  text.trim() ? attempt(() => readExpected(text)).fault : undefined;

async function readTyped(text: string): Promise<ReadSample> {
  if (!text.trim()) return {};
  const { reading, fault, label, isText } = await readText(text, undefined);
  if (fault) return { fault };
  if (isText)
    return { fault: { message: 'No bytes were found in this text. Type them as hex, such as 01 03 00 EB.' } };
  const { tree } = contentOfReading(reading, 'the sample');
  return {
    bytes: tree ?? undefined,
    remark: [`${label}: ${formatSize(lengthOf(tree))}.`, ...(reading.warnings ?? [])].join(' '),
  };
}

/** One for each of the tab's other samples. Nothing while a text is being read. */
export function useOtherSamples(tab: Tab, others: readonly Tab[]): ReadSample[] | undefined {
  const { otherSamples = NO_SAMPLES, guessRange: range } = tab;
  const texts = useShallowMemo(otherSamples.map(({ text, tabName }) => (tabName === undefined ? text : '')));
  const { value: typed, isCurrent } = useQuery(
    useMemo(() => () => Promise.all(texts.map(readTyped)), [texts]),
  );
  const sources = useShallowMemo(
    otherSamples.map(({ tabName }) => others.find(({ name }) => name === tabName)),
  );
  const names = useShallowMemo(otherSamples.map(({ tabName }) => tabName));
  return useMemo(() => {
    if (!isCurrent) return undefined;
    return names.map((name, i): ReadSample => {
      const source = sources[i];
      if (name === undefined) return typed?.[i] ?? {};
      if (!source)
        return { fault: { message: `${name} is not open. Open it again, or choose other bytes.` } };
      const bytes = slice(
        treeOf(source),
        range?.start ?? 0,
        Math.min(sizeOf(source), range?.end ?? sizeOf(source)),
      );
      return bytes ? { bytes } : { fault: { message: `${name} has no bytes in this range.` } };
    });
  }, [names, sources, typed, isCurrent, range]);
}
