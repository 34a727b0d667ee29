import { ChevronDown, Plus, X } from 'lucide-react';
import { type KeyboardEvent, memo, type PointerEvent, type ReactNode, useRef } from 'react';
import { closeTab } from '../files/closing';
import { Button } from '../widgets/Button';
import { intoView } from '../widgets/into-view';
import { useIsPhone } from '../widgets/media';
import { CommandButton } from '../workspace/controls/CommandButton';
import { openMenu } from '../workspace/menus';
import { moveTab } from '../workspace/tab-order';
import { activate, isUnsaved, listedTabs, useWorkspace } from '../workspace/workspace';
import styles from './document-tabs.module.css';

const TAB_MENU = [
  ['Close tab', 'Close other tabs', 'Reopen closed tab'],
  ['Move tab left', 'Move tab right', 'Show all tabs'],
];

function closeById(id: number): void {
  const tab = listedTabs().find((each) => each.id === id);
  if (tab) closeTab(tab);
}

function focusNeighbour({ key, currentTarget }: KeyboardEvent): void {
  const all = [
    ...(currentTarget.closest('[data-documents]')?.querySelectorAll<HTMLElement>('[role=tab]') ?? []),
  ];
  const here = all.indexOf(currentTarget as HTMLElement);
  all[{ ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: all.length - 1 }[key] ?? -1]?.focus();
}

interface Props {
  id: number;
  name: string;
  isActive: boolean;
  hasChanges: boolean;
  /** Another tab's name starts the same way, so it is the start that gives way. */
  isCutAtStart: boolean;
  /** A change of this brings the active tab into view again. */
  index: number;
}

const DocumentTab = memo(function DocumentTab({
  id,
  name,
  isActive,
  hasChanges,
  isCutAtStart,
  index,
}: Props): ReactNode {
  return (
    <div
      ref={isActive ? (element) => intoView(element) : undefined}
      data-id={id}
      data-index={index}
      className={styles.tab}
      style={{ minWidth: `calc(${Math.min(name.length, 13)}ch + 36px)` }}
    >
      <button
        type="button"
        role="tab"
        dir={isCutAtStart ? 'rtl' : undefined}
        id={`document-${id}`}
        tabIndex={isActive || index === 0 ? 0 : -1}
        aria-selected={isActive}
        title={hasChanges ? `${name} has unsaved changes` : name}
        onClick={() => activate(id)}
        onKeyDown={focusNeighbour}
        onAuxClick={({ button }) => button === 1 && closeById(id)}
        onContextMenu={(event) => {
          event.preventDefault();
          useWorkspace.setState({ activeId: id });
          openMenu(TAB_MENU, event.clientX, event.currentTarget.getBoundingClientRect().bottom + 4);
        }}
      >
        <bdi>{name}</bdi>
      </button>
      {hasChanges && <i className={styles.dirty} />}
      <Button look="icon" title={`Close ${name}`} tabIndex={isActive ? 0 : -1} onClick={() => closeById(id)}>
        <X size={14} />
      </Button>
    </div>
  );
});

export function DocumentTabs(): ReactNode {
  const workspace = useWorkspace();
  const tabs = listedTabs(workspace);
  const dragged = useRef<number>(undefined);
  const tabAt = ({ target }: PointerEvent): HTMLElement | null => (target as Element).closest('[data-id]');

  /** The dragged tab takes another's place once the pointer is where it would then stand, so that it does not flicker. */
  function drag(event: PointerEvent): void {
    const over = tabAt(event);
    const own = event.currentTarget.querySelector(`[data-id="${dragged.current}"]`)?.getBoundingClientRect();
    if (event.buttons !== 1) dragged.current = undefined;
    if (dragged.current === undefined || !over || !own) return;
    const { left, right } = over.getBoundingClientRect();
    const isThere = left > own.left ? event.clientX > right - own.width : event.clientX < left + own.width;
    if (isThere) moveTab(dragged.current, Number(over.dataset.index));
  }

  const startOf = ({ name }: { name: string }): string => name.slice(0, 9);
  const starts = tabs.map(startOf);
  const active = tabs.find(({ id }) => id === workspace.activeId);
  if (useIsPhone())
    return (
      <CommandButton runs="Show all tabs" className={styles.switcher}>
        <span>{active?.name ?? 'Choose a tab'}</span>
        {active && isUnsaved(active) && <i className={styles.dirty} />}
        {tabs.length > 1 && <small>+{tabs.length - 1}</small>}
        <ChevronDown size={14} />
      </CommandButton>
    );
  return (
    <div className={styles.documents}>
      <div
        data-documents
        className={styles.tabs}
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
        onPointerDown={(event) => {
          dragged.current = event.pointerType === 'touch' ? undefined : Number(tabAt(event)?.dataset.id);
        }}
        onPointerMove={drag}
      >
        {/* A tab list may hold only tabs, and each of these has a Close button beside it. */}
        <div
          role="tablist"
          aria-label="Documents"
          aria-owns={tabs.map(({ id }) => `document-${id}`).join(' ')}
          className="unseen"
        />
        {tabs.map((tab, index) => (
          <DocumentTab
            key={tab.id}
            id={tab.id}
            name={tab.name}
            index={index}
            isCutAtStart={starts.indexOf(startOf(tab)) !== starts.lastIndexOf(startOf(tab))}
            isActive={tab === active}
            hasChanges={isUnsaved(tab)}
          />
        ))}
      </div>
      {tabs.length > 1 && (
        <CommandButton runs="Show all tabs" className={styles.all}>
          {tabs.length} tabs <ChevronDown size={12} />
        </CommandButton>
      )}
      <CommandButton look="icon" runs="New file">
        <Plus size={16} />
      </CommandButton>
    </div>
  );
}
