import { type ReactNode, useState } from 'react';
import { importText } from '../../state/importing';
import type { Dialog } from '../../state/screen';
import { Field } from '../controls/Field';
import { FormDialog } from './FormDialog';

export function PasteDialog({
  text: given,
  fault: first,
  tabId,
}: Extract<Dialog, { kind: 'paste' }>): ReactNode {
  const [{ text, fault }, setState] = useState({ text: given, fault: first });
  return (
    <FormDialog
      wide
      title={tabId === undefined ? 'Open pasted text' : 'Paste'}
      about={first && 'This could not be read, so nothing has changed. Mend it here.'}
      confirm={tabId === undefined ? 'Open' : 'Paste'}
      onConfirm={async () => {
        const found = await importText(text, tabId);
        setState({ text, fault: found });
        return !found;
      }}
    >
      <Field
        label="Text"
        rows={10}
        value={text}
        fault={fault}
        onChange={(next) => setState({ text: next, fault: undefined })}
      />
    </FormDialog>
  );
}
