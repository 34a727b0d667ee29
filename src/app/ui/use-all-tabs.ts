import { useEffect } from 'react';
import { wakeAll } from '../state/kept/restoring';
import type { Tab } from '../state/tab';
import { useWorkspace } from '../state/workspace';

/** For a choice among the open documents. Those that are still asleep are read for it. */
export function useAllTabs(): readonly Tab[] {
  useEffect(() => void wakeAll(), []);
  return useWorkspace((state) => state.tabs);
}
