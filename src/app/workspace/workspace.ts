// The open documents. Actions live in the modules beside this one, and all change a tab through `updateTab`.
import { create } from 'zustand';
import { type Content, startHistory } from '../../engine/document/history';
import { nextId } from '../../engine/document/piece';
import { lengthOf } from '../../engine/document/tree';
import { fieldsFromFeatures } from './installed';
import { preferences, usualOrder } from './preferences';
import { focusGrid } from './screen';
import { caret, isDirty, type Tab } from './tab';
import type { View } from './view';

/** A tab that came back from storage, and whose document is read only when it is wanted. */
export interface SleepingTab extends Pick<Tab, 'id' | 'name' | 'order' | 'link'> {
  isAsleep: true;
  isDirty: boolean;
}

export interface ClosedTab {
  tab: Tab | SleepingTab;
  closedAt: number;
  /** It holds work, and so stays in storage. */
  isStored: boolean;
}

interface Workspace {
  /** In their order on screen. */
  tabs: readonly Tab[];
  sleeping: readonly SleepingTab[];
  /** Those that can be reopened. The latest is last. */
  closed: readonly ClosedTab[];
  /** It is a sleeping tab's while that is being read. */
  activeId?: number;
}

export const NO_TABS: Workspace = { tabs: [], sleeping: [], closed: [], activeId: undefined };
export const useWorkspace = create<Workspace>(() => NO_TABS);

export const isAsleep = (tab: Tab | SleepingTab): tab is SleepingTab => 'isAsleep' in tab;
export const isUnsaved = (tab: Tab | SleepingTab): boolean => (isAsleep(tab) ? tab.isDirty : isDirty(tab));
export const inOrder = <T extends Pick<Tab, 'order'>>(tabs: readonly T[]): T[] =>
  tabs.toSorted((a, b) => a.order - b.order);

/** Every tab that the header shows. */
export const listedTabs = ({ tabs, sleeping } = useWorkspace.getState()): (Tab | SleepingTab)[] =>
  inOrder([...tabs, ...sleeping]);

export const selectActive = ({ tabs, activeId }: Workspace): Tab | undefined =>
  tabs.find((tab) => tab.id === activeId);
export const activeTab = (): Tab | undefined => selectActive(useWorkspace.getState());
export const allTabs = (): readonly Tab[] => useWorkspace.getState().tabs;
/** The closed tabs whose documents are in memory. */
export const closedTabs = (): Tab[] =>
  useWorkspace.getState().closed.flatMap(({ tab }) => (isAsleep(tab) ? [] : tab));
export const tabById = (id: number): Tab | undefined => allTabs().find((tab) => tab.id === id);

/** For a notice that holds only while a tab is open, and `holds` of it. */
export const whileTab =
  (id: number, holds: (tab: Tab) => boolean = () => true) =>
  (): boolean => {
    const tab = tabById(id);
    return tab !== undefined && holds(tab);
  };

/** Also for a closed tab that can be reopened, so that work which ends later leaves it right. */
export function updateTab(id: number, change: Partial<Tab> | ((tab: Tab) => Partial<Tab>)): void {
  const changed = (tab: Tab): Tab => ({ ...tab, ...(typeof change === 'function' ? change(tab) : change) });
  useWorkspace.setState(({ tabs, closed }) => {
    const index = closed.findIndex(({ tab }) => tab.id === id);
    const entry = closed[index];
    if (entry && !isAsleep(entry.tab))
      return { closed: closed.with(index, { ...entry, tab: changed(entry.tab) }) };
    return { tabs: tabs.map((tab) => (tab.id === id ? changed(tab) : tab)) };
  });
}

export function activate(id: number): void {
  useWorkspace.setState({ activeId: id });
  focusGrid();
}

/** Below this, sixteen bytes and their text do not fit beside a panel. */
const NARROW_WINDOW = 1100;

export function defaultView(): View {
  const { width, group } = preferences();
  const automatic = innerWidth < NARROW_WINDOW ? 'fit' : 16;
  return {
    width: width === 'automatic' ? automatic : width,
    group,
    little: usualOrder('big') === 'little',
    radix: 16,
    addressRadix: 16,
    encoding: 'ASCII',
  };
}

function nextOrder(): number {
  const { tabs, sleeping, closed } = useWorkspace.getState();
  const others = [...tabs, ...sleeping, ...closed.map(({ tab }) => tab)];
  return others.reduce((most, { order }) => Math.max(most, order + 1), Date.now());
}

export function newTab(name: string, content: Content): Tab {
  return {
    id: nextId(),
    name,
    order: nextOrder(),
    history: startHistory(content),
    saved: content,
    files: new Set(),
    selection: caret(0),
    column: 'numbers',
    inserting: lengthOf(content.tree) === 0,
    view: defaultView(),
    topOffset: 0,
    jumps: { back: [], forward: [] },
    ...fieldsFromFeatures(({ initial }) => initial),
  } as Tab;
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

export function removeTab(id: number, closed = useWorkspace.getState().closed): void {
  useWorkspace.setState((state) => {
    const listed = listedTabs(state);
    const index = listed.findIndex((tab) => tab.id === id);
    const neighbour = listed[index + 1] ?? listed[index - 1];
    return {
      tabs: state.tabs.filter((tab) => tab.id !== id),
      sleeping: state.sleeping.filter((tab) => tab.id !== id),
      closed,
      activeId: state.activeId === id ? neighbour?.id : state.activeId,
    };
  });
}

export function cycleTabs(step: 1 | -1): void {
  const listed = listedTabs();
  const index = listed.findIndex((tab) => tab.id === useWorkspace.getState().activeId);
  const next = listed.at((index + step) % listed.length);
  if (next) activate(next.id);
}

/** "untitled.bin", then "untitled 2.bin". */
export function unusedName(stem: string, extension = '.bin'): string {
  const taken = new Set(listedTabs().map(({ name }) => name));
  for (let n = 1; ; n++) {
    const name = `${stem}${n > 1 ? ` ${n}` : ''}${extension}`;
    if (!taken.has(name)) return name;
  }
}
