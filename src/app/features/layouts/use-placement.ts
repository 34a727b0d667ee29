import { useMemo } from 'react';
import type { Placement } from '../../../engine/jobs/layout-queries';
import type { Overlay } from './overlay';
import { placementOf } from './overlays';

/** It stays the same object while only the layout's filter, sort or search changes, so no question is asked again. */
export function usePlacement(overlay: Overlay | undefined): Placement | undefined {
  const { applied, start = 0, length, repeats } = overlay ?? {};
  return useMemo(() => placementOf({ applied, start, length, repeats }), [applied, start, length, repeats]);
}
