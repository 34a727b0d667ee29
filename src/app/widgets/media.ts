// The kinds of screen. The style sheets use the same conditions.
import { useCallback, useSyncExternalStore } from 'react';

const PHONE_WIDTH = 760;
/** The least size of something that a finger must hit, in pixels. */
const FINGER = 44;

export function useMedia(query: string): boolean {
  const watch = useCallback(
    (onChange: () => void) => {
      const media = matchMedia(query);
      media.addEventListener('change', onChange);
      return () => media.removeEventListener('change', onChange);
    },
    [query],
  );
  return useSyncExternalStore(watch, () => matchMedia(query).matches);
}

export const isPhone = (): boolean => innerWidth < PHONE_WIDTH;
export const useIsPhone = (): boolean => useMedia(`(width < ${PHONE_WIDTH}px)`);
export const useIsTouch = (): boolean => useMedia('(pointer: coarse), (width < 560px)');

/** For a row that can be clicked. */
export const useRowHeight = (usual: number): number => (useIsTouch() ? Math.max(usual, FINGER) : usual);
