import { type ReactNode, useMemo, useState } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { literal } from '../../../engine/document/piece';
import { toHex } from '../../../engine/values/hex';
import { plural } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { Button } from '../../widgets/Button';
import styles from '../../widgets/dialogs.module.css';
import { Field } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { useQuery } from '../../workspace/controls/use-query';
import { edit } from '../../workspace/editing';
import { guarded, notify } from '../../workspace/notices';
import { closeDialog } from '../../workspace/screen';
import { writeClipboard } from '../../workspace/system-clipboard';
import { caret, contentOf, cursorOf, type Tab } from '../../workspace/tab';
import { addTab, tabById, unusedName } from '../../workspace/workspace';
import { overlayOf } from './overlay';
import { addLayout } from './overlays';

const PREVIEW_BYTES = 2048;

function insertAtCursor(tab: Tab, bytes: Uint8Array): void {
  const start = cursorOf(tab);
  edit(tab, 'Pack', [{ start, end: start, insert: literal(bytes) }], {
    selection: caret(start + bytes.length),
  });
  notify(`Inserted ${plural(bytes.length, 'byte')} at ${formatOffset(contentOf(tab).base, start)}`);
}

export function PackDialog({ tab }: { tab?: Tab }): ReactNode {
  const overlay = tab && overlayOf(tab);
  const [source, setSource] = useState(overlay?.source ?? { text: '' });
  const [values, setValues] = useState('');
  const [isTried, setTried] = useState(false);
  const repeats = Boolean(overlay?.repeats);
  const question = useMemo(
    () => async () => {
      const { fault: layoutFault } = await ask('checkLayout', source);
      return layoutFault ? { layoutFault } : ask('packValues', source, values, repeats);
    },
    [source, values, repeats],
  );
  const { value: result } = useQuery(question);
  const { value: bytes, fault } = result && !('layoutFault' in result) ? result : {};

  /** Hands over the bytes of what is typed now, which the preview may not show yet. */
  async function deliver(use: (packed: Uint8Array) => void): Promise<boolean> {
    const latest = await question();
    const packed = 'value' in latest ? latest.value : undefined;
    setTried(true);
    if (packed?.length) use(packed);
    return Boolean(packed?.length);
  }

  function put(packed: Uint8Array): void {
    const now = tab && tabById(tab.id);
    if (now) insertAtCursor(now, packed);
    else
      guarded(() => addLayout(addTab(unusedName('packed'), { tree: literal(packed), base: 0n }).id, source));
  }

  function copy(packed: Uint8Array): void {
    writeClipboard(toHex(packed, ' '));
    notify(`Copied ${plural(packed.length, 'byte')} as hex`);
    closeDialog();
  }

  return (
    <FormDialog
      wide
      title="Pack values"
      about="Turns values into bytes, as struct.pack does."
      confirm={tab ? 'Insert at the cursor' : 'Open as a document'}
      onConfirm={() => deliver(put)}
      extra={
        <Button look="outline" onClick={() => guarded(() => deliver(copy))}>
          Copy as hex
        </Button>
      }
    >
      <Field
        label="Layout"
        rows={source.text.includes('\n') ? 6 : 1}
        placeholder=">i3I"
        value={source.text}
        fault={result && 'layoutFault' in result ? result.layoutFault : undefined}
        onChange={(text) => setSource({ ...source, text })}
      />
      <Field
        label="Values"
        rows={3}
        placeholder="3, 1, 2, 3"
        hint={`List the values in field order, or by name as in JSON: {"id": 7}.${repeats ? ' More values make more records.' : ''}`}
        value={values}
        fault={values || isTried ? fault : undefined}
        onChange={setValues}
      />
      <textarea
        readOnly
        aria-label="Packed"
        className={`${styles.text} ${styles.short}`}
        value={
          bytes
            ? toHex(bytes.subarray(0, PREVIEW_BYTES), ' ') + (bytes.length > PREVIEW_BYTES ? ' …' : '')
            : ''
        }
      />
      <p>{bytes && plural(bytes.length, 'byte')}&nbsp;</p>
    </FormDialog>
  );
}
