// Every panel and the main dialogs, grouped by what people are doing: a list at the left, or a bar on a phone.
import {
  ArrowLeftRight,
  BookOpenText,
  ChartLine,
  Ellipsis,
  PanelLeftClose,
  PanelLeftOpen,
  Search,
} from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Button } from '../widgets/Button';
import { useMedia } from '../widgets/media';
import { shortcutLabel } from '../widgets/shortcuts';
import { command, runCommand } from '../workspace/commands';
import { CommandButton, MenuButton } from '../workspace/controls/CommandButton';
import { ACTIVITIES, type Panel, type Tool } from '../workspace/feature-type';
import { allPanels, declared } from '../workspace/installed';
import type { MenuContents } from '../workspace/menus';
import { usePanes } from '../workspace/panes';
import { focusGrid, focusPanel, showPanel } from '../workspace/screen';
import { useShownPanels } from '../workspace/shown-panels';
import { activeTab } from '../workspace/workspace';
import styles from './tool-list.module.css';

const ACTIVITY_ICONS = { Read: BookOpenText, Search, Analyse: ChartLine, Change: ArrowLeftRight };

const toolsFor = (activity: Tool['activity']): (Tool | Panel)[] =>
  [...allPanels(), ...declared('tools').flat()].filter((tool) => tool.activity === activity);

/** A panel whose command cannot run yet opens all the same, and says what it needs. */
function open(tool: Tool | Panel): void {
  const tab = activeTab();
  // The panel that has the focus may be about to go.
  if (!document.activeElement?.closest('nav')) focusGrid();
  if (tool.command && !('id' in tool && command(tool.command).obstacle(tab))) runCommand(tool.command);
  else if ('id' in tool) (tab && tool.awaitsTyping?.(tab) ? focusPanel : showPanel)(tool.id);
}

function titleOf({ name, about, command: title }: Tool): string {
  const shortcut = title && command(title).keys?.[0];
  return `${name}${shortcut ? ` (${shortcutLabel(shortcut)})` : ''}: ${about}`;
}

function Group({ activity, shown }: { activity: Tool['activity']; shown: readonly unknown[] }): ReactNode {
  return (
    <div className={styles.group}>
      <h2>{activity}</h2>
      {toolsFor(activity).map((tool) => (
        <Button
          key={tool.name}
          title={titleOf(tool)}
          aria-current={shown.includes(tool)}
          aria-haspopup={'id' in tool ? undefined : 'dialog'}
          // The focus stays where typing goes.
          onMouseDown={(event) => event.preventDefault()}
          onPointerEnter={() => 'Shown' in tool && tool.Shown.fetch?.()}
          onClick={() => open(tool)}
        >
          <tool.Icon size={15} />
          <span>{tool.name}</span>
        </Button>
      ))}
    </div>
  );
}

export const ToolList = memo(function ToolList({ isSettled }: { isSettled: boolean }): ReactNode {
  const shown = Object.values(useShownPanels());
  const isTight = useMedia('(width < 1000px)');
  const isFolded = usePanes().isToolListFolded || isTight;
  return (
    <nav aria-label="Tools" data-part data-folded={isFolded} className={styles.list}>
      {isSettled && ACTIVITIES.map((activity) => <Group key={activity} activity={activity} shown={shown} />)}
      {isSettled && !isTight && (
        <CommandButton look="icon" runs="Fold or unfold the list of tools" className={styles.fold}>
          {isFolded ? <PanelLeftOpen size={15} /> : <PanelLeftClose size={15} />}
        </CommandButton>
      )}
    </nav>
  );
});

const moreMenu = (): MenuContents => [
  ['Open', 'New file', 'Open pasted text'],
  ['View options', 'Switch insert and overwrite'],
  declared('headerButtons').flatMap((buttons) => buttons.map(({ runs }) => runs)),
];

export const ToolBar = memo(function ToolBar(): ReactNode {
  const shown = Object.values(useShownPanels());
  return (
    <nav aria-label="Tools" data-part className={styles.bar}>
      {ACTIVITIES.map((activity) => {
        const Icon = ACTIVITY_ICONS[activity];
        return (
          <MenuButton
            key={activity}
            aria-current={shown.some((panel) => panel?.activity === activity)}
            contents={() => [toolsFor(activity).map((tool) => ({ label: tool.name, run: () => open(tool) }))]}
          >
            <Icon size={16} />
            {activity}
          </MenuButton>
        );
      })}
      <MenuButton contents={moreMenu}>
        <Ellipsis size={16} />
        More
      </MenuButton>
    </nav>
  );
});
