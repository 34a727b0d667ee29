import { inOrder, listedTabs, useWorkspace } from './workspace';

/** The tabs trade their numbers among themselves, so those that do not move are not stored again. */
export function moveTab(id: number, to: number): void {
  const listed = listedTabs();
  const from = listed.findIndex((tab) => tab.id === id);
  if (from < 0 || from === to || !listed[to]) return;
  const ids = listed
    .map((tab) => tab.id)
    .toSpliced(from, 1)
    .toSpliced(to, 0, id);
  let last = Number.NEGATIVE_INFINITY;
  const orders = listed.map(({ order }) => {
    // Tabs that came from two windows may have the same number.
    last = Math.max(order, last + 1);
    return last;
  });
  function placed<T extends { id: number; order: number }>(tab: T): T {
    const order = orders[ids.indexOf(tab.id)] ?? tab.order;
    return order === tab.order ? tab : { ...tab, order };
  }
  useWorkspace.setState(({ tabs, sleeping }) => ({
    tabs: inOrder(tabs.map(placed)),
    sleeping: sleeping.map(placed),
  }));
}

export const placeOfTab = (id: number): number => listedTabs().findIndex((tab) => tab.id === id);
