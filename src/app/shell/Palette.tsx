import type { ReactNode } from 'react';
import { Modal } from '../widgets/Modal';
import { type Pickable, PickList } from '../widgets/PickList';
import { runCommand } from '../workspace/commands';
import { closeDialog } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { addRecent, matchingCommands, recentTitles } from './palette-search';

export function Palette({ tab }: { tab?: Tab }): ReactNode {
  function find(query: string): Pickable[] {
    const recent = recentTitles();
    return matchingCommands(query, tab).map(({ title, group, keys, obstacle }) => ({
      key: title,
      name: title,
      remark: obstacle(tab) ?? (recent.includes(title) ? 'Recently used' : group),
      shortcut: keys?.[0],
      isBlocked: obstacle(tab) !== undefined,
      run() {
        closeDialog();
        addRecent(title);
        runCommand(title);
      },
    }));
  }
  return (
    <Modal name="Commands">
      <PickList
        label="Command"
        placeholder="Type a command, or what you want to do"
        empty="No command matches. Try another word."
        find={find}
      />
    </Modal>
  );
}
