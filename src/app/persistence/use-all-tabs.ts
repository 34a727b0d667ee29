import { useEffect } from 'react';
import type { Tab } from '../workspace/tab';
import { useWorkspace } from '../workspace/workspace';
import { wakeAll } from './restoring';

/** For a choice among the open documents. Those that are still asleep are read for it. */
export function useAllTabs(): readonly Tab[] {
  useEffect(() => void wakeAll(), []);
  return useWorkspace((state) => state.tabs);
}
