import { type ReactNode, useMemo } from 'react';
import type { ChannelSummary } from '../../../engine/analysis/numbers/summary';
import { lengthOf } from '../../../engine/document/tree';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';
import { Canvas } from './Canvas';
import { drawHistogram } from './draw';
import type { Shown } from './use-array';

const MOST_BINS = 128;

/** Whole numbers get bins of a whole width, since otherwise some bins would hold more of them than others. */
function binsOf({ array }: Shown, whole: ChannelSummary[]): { range: [number, number]; bins: number } {
  const [least, most] = [
    Math.min(...whole.map((each) => each.least)),
    Math.max(...whole.map((each) => each.most)),
  ];
  const wanted = Math.max(8, Math.min(MOST_BINS, Math.ceil(2 * Math.sqrt(array.frames))));
  if (!(least <= most)) return { range: [0, 1], bins: 1 };
  if (array.type.group !== 'Integers' || array.scale || most - least > 2 ** 40)
    return { range: [least, most], bins: wanted };
  const width = Math.ceil((most - least + 1) / wanted);
  const bins = Math.ceil((most - least + 1) / width);
  return { range: [least - 0.5, least - 0.5 + bins * width], bins };
}

export function Histogram({ shown, whole }: { shown: Shown; whole?: ChannelSummary[] }): ReactNode {
  const binning = useMemo(() => whole && binsOf(shown, whole), [shown, whole]);
  const scan = useMemo(
    (): Scan<Float64Array[]> | undefined =>
      binning && {
        label: 'Counting the values',
        size: lengthOf(shown.part),
        run: (call, progress) =>
          call('histogram', shown.part, shown.array.spec, binning.range, binning.bins, progress),
      },
    [shown, binning],
  );
  const { value: counts } = useScan(scan);
  return (
    <Canvas
      role="img"
      aria-label={`Histogram of ${binning?.bins ?? 0} bins`}
      aria-busy={!counts}
      draw={(frame) => counts && binning && drawHistogram(frame, counts, binning.range)}
    />
  );
}
