import { useShallow } from 'zustand/react/shallow';

/** Gives the same array for as long as its items are the same. */
export const useShallowMemo = <T>(items: T[]): T[] => useShallow((same: T[]) => same)(items);
