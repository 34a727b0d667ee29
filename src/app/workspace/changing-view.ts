import type { Tab } from './tab';
import type { View } from './view';
import { changeView } from './view';
import { updateTab } from './workspace';

export const setView = (tab: Pick<Tab, 'id' | 'view'>, change: Partial<View>): void =>
  updateTab(tab.id, { view: changeView(tab.view, change), typing: undefined });
