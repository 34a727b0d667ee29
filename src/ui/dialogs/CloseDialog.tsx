import type { ReactNode } from 'react';
import { guarded } from '../../state/notices';
import { canSaveInPlace, save } from '../../state/saving';
import { closeDialog } from '../../state/screen';
import { isDirty, type Tab } from '../../state/tab';
import { removeTab, tabById } from '../../state/workspace';
import { Button } from '../controls/Button';
import { FormDialog } from './FormDialog';

async function saveAndClose(tab: Tab): Promise<void> {
  await save(tab);
  // It stays open if the save failed, or if more was typed meanwhile.
  const now = tabById(tab.id);
  if (now && !isDirty(now)) removeTab(tab.id);
}

export function CloseDialog({ tab }: { tab: Tab }): ReactNode {
  const discard = (): void => {
    removeTab(tab.id);
    closeDialog();
  };
  return (
    <FormDialog
      title={`Close ${tab.name}?`}
      about="It has changes that are not saved."
      confirm={canSaveInPlace() ? 'Save and close' : 'Download and close'}
      onConfirm={() => guarded(() => saveAndClose(tab))}
      extra={
        <Button look="outline" onClick={discard}>
          Discard changes
        </Button>
      }
    />
  );
}
