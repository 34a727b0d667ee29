// The open documents. Actions live in the modules beside this one, and all change a tab through `updateTab`.
import { create } from 'zustand';
import { type Content, startHistory } from '../document/history';
import { nextId } from '../document/piece';
import { lengthOf } from '../document/tree';
import { focusGrid } from './screen';
import { caret, type Tab } from './tab';
import type { View } from './view';

interface Workspace {
  tabs: readonly Tab[];
  activeId?: number;
}

export const useWorkspace = create<Workspace>(() => ({ tabs: [] }));

export const selectActive = ({ tabs, activeId }: Workspace): Tab | undefined =>
  tabs.find((tab) => tab.id === activeId);
export const activeTab = (): Tab | undefined => selectActive(useWorkspace.getState());
export const allTabs = (): readonly Tab[] => useWorkspace.getState().tabs;
export const tabById = (id: number): Tab | undefined => allTabs().find((tab) => tab.id === id);

/** For a notice that holds only while a tab is open, and `holds` of it. */
export const whileTab =
  (id: number, holds: (tab: Tab) => boolean = () => true) =>
  (): boolean => {
    const tab = tabById(id);
    return tab !== undefined && holds(tab);
  };

/** Does nothing when the tab has been closed. */
export function updateTab(id: number, change: Partial<Tab> | ((tab: Tab) => Partial<Tab>)): void {
  useWorkspace.setState(({ tabs }) => ({
    tabs: tabs.map((tab) =>
      tab.id === id ? { ...tab, ...(typeof change === 'function' ? change(tab) : change) } : tab,
    ),
  }));
}

export function activate(id: number): void {
  useWorkspace.setState({ activeId: id });
  focusGrid();
}

/** Below this, sixteen bytes and their text do not fit beside a panel. */
const NARROW_WINDOW = 1100;

function defaultView(): View {
  return {
    width: innerWidth < NARROW_WINDOW ? 'fit' : 16,
    group: 1,
    little: false,
    radix: 16,
    addressRadix: 16,
    encoding: 'ASCII',
  };
}

export function newTab(name: string, content: Content): Tab {
  return {
    id: nextId(),
    name,
    history: startHistory(content),
    saved: content,
    files: new Set(),
    selection: caret(0),
    column: 'numbers',
    inserting: lengthOf(content.tree) === 0,
    view: defaultView(),
    topOffset: 0,
    overlays: [],
    bookmarks: [],
    jumps: { back: [], forward: [] },
  };
}

export function addTab(name: string, content: Content, more: Partial<Tab> = {}): Tab {
  const tab = { ...newTab(name, content), ...more };
  useWorkspace.setState(({ tabs }) => ({ tabs: [...tabs, tab], activeId: tab.id }));
  focusGrid();
  return tab;
}

const lives = new Map<number, AbortController>();
useWorkspace.subscribe(() => {
  for (const [id, life] of lives) {
    if (tabById(id)) continue;
    lives.delete(id);
    life.abort();
  }
});

/** Ends work whose result only this tab could use. */
export function untilClosed(id: number): AbortSignal {
  if (!tabById(id)) return AbortSignal.abort();
  const life = lives.get(id) ?? new AbortController();
  lives.set(id, life);
  return life.signal;
}

export function removeTab(id: number): void {
  useWorkspace.setState(({ tabs, activeId }) => {
    const rest = tabs.filter((tab) => tab.id !== id);
    const neighbour = rest[tabs.findIndex((tab) => tab.id === id)] ?? rest.at(-1);
    return { tabs: rest, activeId: activeId === id ? neighbour?.id : activeId };
  });
}

export function cycleTabs(step: 1 | -1): void {
  const { tabs, activeId } = useWorkspace.getState();
  const next = tabs.at((tabs.findIndex((tab) => tab.id === activeId) + step) % tabs.length);
  if (next) activate(next.id);
}

/** "untitled.bin", then "untitled 2.bin". */
export function unusedName(stem: string, extension = '.bin'): string {
  for (let n = 1; ; n++) {
    const name = `${stem}${n > 1 ? ` ${n}` : ''}${extension}`;
    if (!allTabs().some((tab) => tab.name === name)) return name;
  }
}
