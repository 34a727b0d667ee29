import { type ReactNode, useState } from 'react';
import { Field } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { onFirstUse } from '../../widgets/on-first-use';
import { Actions } from '../../workspace/controls/CommandButton';
import { closeDialog } from '../../workspace/screen';
import type { TextToReview } from './importing';
import { importText, MAX_MENDED } from './importing';

const PastePreview = onFirstUse(async () => (await import('./PastePreview')).PastePreview);

export function PasteDialog({
  text: given,
  refusal: first,
  about = 'Hex, a dump, a log, an array, Base64, firmware records, or a repeat such as 1024[\\xff].',
  replaced,
  tabId,
  name,
  label: firstLabel,
}: TextToReview): ReactNode {
  const [{ text, refusal }, setState] = useState({ text: given, refusal: first });
  const [label, setLabel] = useState(firstLabel);
  async function read(wanted = label): Promise<boolean> {
    const found = await importText(text, { tabId, name, label: wanted, isPreviewed: true }, replaced);
    setState({ text, refusal: found });
    return !found;
  }
  const others =
    refusal?.others.map((other) => ({
      label: other,
      run: async () => (await read(other)) && closeDialog(),
    })) ?? [];
  const confirm = tabId === undefined ? 'Open' : 'Paste';
  return (
    <FormDialog
      wide
      title={tabId === undefined ? 'Open pasted text' : 'Paste'}
      about={first ? `This looks like ${first.label}, but could not be read, so nothing has changed.` : about}
      confirm={replaced ? 'Read it again' : confirm}
      onConfirm={() => read()}
    >
      {typeof text === 'string' && (text !== given || text.length <= MAX_MENDED) && (
        <Field
          label="Text"
          rows={4}
          value={text}
          fault={refusal?.fault}
          onChange={(next) => setState({ text: next, refusal: undefined })}
        />
      )}
      {others.length > 0 && (
        <p>
          Fix the text above, or read it as <Actions actions={others} />
        </p>
      )}
      {text && !refusal && <PastePreview text={text} tabId={tabId} label={label} onLabel={setLabel} />}
    </FormDialog>
  );
}
