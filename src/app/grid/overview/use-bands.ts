import { useEffect, useState } from 'react';
import type { Band } from '../../../engine/analysis/overview';
import type { Tree } from '../../../engine/document/piece';
import { lengthOf } from '../../../engine/document/tree';
import { reporter } from '../../../engine/io/progress';
import { ask } from '../../../hosts/browser/client';
import { QUICK } from '../../workspace/scanning';
import { bandsIn } from './bands';

/** A large document is sampled at this many places, a few at a time, so that the grid's own reads come between. */
const [SAMPLES, AT_ONCE, SAMPLE_SIZE] = [128, 4, 1 << 13];
/** The first screen and a run of typing go first. */
const PAUSE_MS = 250;

/** Bands of equal size over `data`. Until new ones have come, those of the state before stand. */
export function useSampledBands(data: Tree): readonly (Band | undefined)[] {
  const [bands, setBands] = useState<(Band | undefined)[]>([]);
  useEffect(() => {
    let isWanted = true;
    const isSmall = lengthOf(data) <= QUICK;
    const count = isSmall ? bandsIn(lengthOf(data)) : SAMPLES;
    async function sample(): Promise<void> {
      if (count === 0) setBands([]);
      const found: (Band | undefined)[] = [];
      const show = reporter(
        () => [...found],
        (known) =>
          setBands((old) =>
            Array.from({ length: count }, (_, i) => known[i] ?? (old.length === count ? old[i] : undefined)),
          ),
      );
      for (let start = 0, step = isSmall ? count : AT_ONCE; start < count; start += step) {
        found.push(...(await ask('sampleBands', data, count, { start, end: start + step }, SAMPLE_SIZE)));
        if (!isWanted) return;
        show(start + step >= count);
      }
    }
    // The grid says when a file cannot be read.
    const timer = setTimeout(() => sample().catch(() => isWanted && setBands([])), PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [data]);
  return bands;
}
