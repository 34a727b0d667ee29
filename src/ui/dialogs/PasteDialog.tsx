import { type ReactNode, useState } from 'react';
import { importText } from '../../state/importing';
import { closeDialog, type Dialog } from '../../state/screen';
import { Actions } from '../controls/Button';
import { Field } from '../controls/Field';
import { FormDialog } from './FormDialog';

export function PasteDialog({
  text: given,
  refusal: first,
  tabId,
}: Extract<Dialog, { kind: 'paste' }>): ReactNode {
  const [{ text, refusal }, setState] = useState({ text: given, refusal: first });
  async function read(label?: string): Promise<boolean> {
    const found = await importText(text, { tabId, label });
    setState({ text, refusal: found });
    return !found;
  }
  const others =
    refusal?.others.map((label) => ({ label, run: async () => (await read(label)) && closeDialog() })) ?? [];
  return (
    <FormDialog
      wide
      title={tabId === undefined ? 'Open pasted text' : 'Paste'}
      about={
        first
          ? `This looks like ${first.label}, but could not be read, so nothing has changed.`
          : 'Hex, a dump, an array, Base64, firmware records, or a repeat such as 1024[\\xff].'
      }
      confirm={tabId === undefined ? 'Open' : 'Paste'}
      onConfirm={read}
    >
      <Field
        label="Text"
        rows={10}
        value={text}
        fault={refusal?.fault}
        onChange={(next) => setState({ text: next, refusal: undefined })}
      />
      {others.length > 0 && (
        <p>
          Mend it above, or read it as <Actions actions={others} />
        </p>
      )}
    </FormDialog>
  );
}
