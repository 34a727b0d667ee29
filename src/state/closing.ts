// Closing a tab.
import { focusGrid, openDialog } from './screen';
import { isDirty, type Tab } from './tab';
import { activate, removeTab, tabById } from './workspace';

export function closeTab(tab: Tab): void {
  if (isDirty(tab)) {
    activate(tab.id);
    openDialog({ kind: 'close' });
  } else {
    removeTab(tab.id);
    focusGrid();
  }
}

/** It stays open if the save failed, or if more was typed meanwhile. */
export function closeIfSaved(id: number): void {
  const tab = tabById(id);
  if (tab && !isDirty(tab)) removeTab(id);
}
