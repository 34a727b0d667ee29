import type { ReactNode } from 'react';
import { formatSize } from '../../engine/values/quantity';
import { Button } from '../widgets/Button';
import styles from '../widgets/dialogs.module.css';
import { Modal } from '../widgets/Modal';
import { type Pickable, PickList } from '../widgets/PickList';
import { runCommand } from '../workspace/commands';
import { closeDialog } from '../workspace/screen';
import { sizeOf } from '../workspace/tab';
import { activate, isAsleep, isUnsaved, listedTabs, useWorkspace } from '../workspace/workspace';

export function TabListDialog(): ReactNode {
  const workspace = useWorkspace();
  const tabs = listedTabs(workspace);
  function find(query: string): Pickable[] {
    const words = query.split(/\s+/);
    return tabs
      .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
      .sort((a, b) => Number(b.name.toLowerCase() === query) - Number(a.name.toLowerCase() === query))
      .map((tab) => ({
        key: tab.id,
        name: tab.name,
        remark: [
          !isAsleep(tab) && formatSize(sizeOf(tab)),
          isUnsaved(tab) && 'unsaved changes',
          tab.id === workspace.activeId && 'shown now',
        ]
          .filter(Boolean)
          .join(', '),
        run() {
          closeDialog();
          activate(tab.id);
        },
      }));
  }
  return (
    <Modal name="All tabs">
      <PickList
        label="Tab name"
        placeholder="Type a part of a tab’s name"
        empty="No tab has such a name."
        find={find}
      />
      <div className={styles.footer}>
        {['Open', 'Close tab', ...(tabs.length > 1 ? ['Close other tabs'] : [])].map((title) => (
          <Button
            key={title}
            look="link"
            onClick={() => {
              closeDialog();
              runCommand(title);
            }}
          >
            {title}
          </Button>
        ))}
      </div>
    </Modal>
  );
}
