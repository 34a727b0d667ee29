// What is typed in the dialog stays with the tab until it is used or discarded.
import { useEffect, useRef } from 'react';
import { runCommand } from '../../workspace/commands';
import { notify } from '../../workspace/notices';
import type { TabTable } from '../../workspace/tab-table';
import { tabById, updateTab } from '../../workspace/workspace';

/** Gives what keeps a draft, or drops it. If one was kept, closing the dialog says so. */
export function useDraft(tabId: number): (draft?: TabTable) => void {
  const isChanged = useRef(false);
  useEffect(
    () => () => {
      if (!isChanged.current || !tabById(tabId)?.tableDraft) return;
      notify('Your changes to the text table are kept as a draft, and are not in use yet.', 'hint', [
        { label: 'Edit text table', run: () => runCommand('Edit text table') },
      ]);
    },
    [tabId],
  );
  return (tableDraft) => {
    isChanged.current = true;
    updateTab(tabId, { tableDraft });
  };
}
