import type { ReactNode } from 'react';
import { FormDialog } from '../widgets/FormDialog';
import { contentOf, type Tab } from '../workspace/tab';
import { ViewControls } from './ViewControls';

export function ViewDialog({ tab }: { tab: Tab }): ReactNode {
  return (
    <FormDialog
      title="View options"
      about="How this document is shown. None of these changes a byte."
      confirm="Close"
      cancel={false}
      onConfirm={() => true}
    >
      <ViewControls id={tab.id} view={tab.view} base={contentOf(tab).base} />
    </FormDialog>
  );
}
