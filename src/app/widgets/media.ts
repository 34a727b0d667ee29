// The kinds of screen. The style sheets use the same conditions.
import { useCallback, useSyncExternalStore } from 'react';

/** A window that is narrower or lower than this has room for one panel. */
const PHONE = { width: 760, height: 480 };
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

export const isPhone = (): boolean => innerWidth < PHONE.width || innerHeight < PHONE.height;
export const useIsPhone = (): boolean => useMedia(`(width < ${PHONE.width}px), (height < ${PHONE.height}px)`);
export const useIsTouch = (): boolean => useMedia('(pointer: coarse), (width < 560px)');

/** For a row that can be clicked. */
export const useRowHeight = (usual: number): number => (useIsTouch() ? Math.max(usual, FINGER) : usual);
