import type { ReactNode } from 'react';
import { formatSize } from '../../engine/values/quantity';
import { Modal } from '../widgets/Modal';
import { type Pickable, PickList } from '../widgets/PickList';
import { Actions } from '../workspace/controls/CommandButton';
import { closeDialog } from '../workspace/screen';
import { sizeOf } from '../workspace/tab';
import { activate, isAsleep, isUnsaved, listedTabs, useWorkspace } from '../workspace/workspace';
import { closeTab } from './closing';
import { closeOtherTabs } from './closing-others';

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
  function footer({ key, name }: Pickable): ReactNode {
    const tab = tabs.find(({ id }) => id === key);
    if (!tab) return null;
    const actions = [
      { label: `Close ${name}`, run: () => closeTab(tab) },
      ...(tabs.length > 1 ? [{ label: 'Close all but that one', run: () => closeOtherTabs(tab.id) }] : []),
    ];
    return <Actions actions={actions} onRun={closeDialog} />;
  }
  return (
    <Modal name="All tabs">
      <PickList
        label="Tab name"
        placeholder="Type a part of a tab’s name"
        empty="No tab has such a name."
        find={find}
        firstIndex={Math.max(
          0,
          tabs.findIndex(({ id }) => id === workspace.activeId),
        )}
        footer={footer}
      />
    </Modal>
  );
}
