import type { ReactNode } from 'react';
import { quote } from '../../engine/values/input-error';
import { Button } from '../widgets/Button';
import { FormDialog } from '../widgets/FormDialog';
import { putAway, workIn } from '../workspace/closed-tabs';
import { guarded } from '../workspace/notices';
import { closeDialog, openDialog } from '../workspace/screen';
import { contentOf, isDirty, type Tab } from '../workspace/tab';
import { closeIfSaved } from './closing';
import { canSaveInPlace } from './saving/abilities';
import { ownTarget, save } from './saving/saving';

export function CloseDialog({ tab }: { tab: Tab }): ReactNode {
  const downloaded = tab.downloaded?.content === contentOf(tab) ? tab.downloaded : undefined;
  const canWrite = canSaveInPlace() || ownTarget(tab) !== undefined;

  function discard(): void {
    putAway(tab);
    closeDialog();
  }

  /** After a download the dialog stays, since only the user can see whether that finished. */
  function confirm(): boolean {
    if (canWrite && !ownTarget(tab)) openDialog({ kind: 'saveAs', closes: true });
    else guarded(() => save(tab).then(() => closeIfSaved(tab.id)));
    return canWrite;
  }

  if (!isDirty(tab))
    return (
      <FormDialog
        title={`Close ${tab.name}?`}
        about={`It has ${workIn(tab).join(' and ') || 'no unsaved changes'}. Nybble is not storing your work on this device, so it can be reopened only until this page closes.`}
        confirm="Close"
        onConfirm={() => putAway(tab)}
      />
    );
  return (
    <FormDialog
      title={`Close ${tab.name}?`}
      about={
        downloaded
          ? `It was sent to your downloads as ${quote(downloaded.name)}. A page cannot see whether a download finished, so check that the file is there.`
          : 'It has changes that are not saved.'
      }
      confirm={canWrite ? 'Save and close' : downloaded ? 'Download again' : 'Download'}
      onConfirm={confirm}
      extra={
        <Button look="outline" onClick={discard}>
          {downloaded ? 'I have the file, close the tab' : 'Discard changes'}
        </Button>
      }
    />
  );
}
