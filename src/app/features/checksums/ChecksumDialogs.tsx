import { type ReactNode, useEffect, useState } from 'react';
import { nameOfCrc, readCrcModel } from '../../../engine/analysis/checksums/crc-parameters';
import { evaluateAddress } from '../../../engine/document/arithmetic';
import { slice } from '../../../engine/document/tree';
import { fromHex, toHex } from '../../../engine/values/hex';
import { formatSize } from '../../../engine/values/quantity';
import { highlight } from '../../grid/highlight';
import { named, Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { Field, Hint } from '../../widgets/Field';
import { FormDialog, useEntry } from '../../widgets/FormDialog';
import { addressIn, writeValue } from '../../workspace/editing';
import { contentOf, cursorOf, sizeOf, type Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { orderForChecksum, useChecking } from './checking';

export function CrcDialog(): ReactNode {
  const model = useEntry('width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0', readCrcModel);
  function add(): boolean {
    const taken = model.take();
    if (taken) useChecking.setState(({ names }) => ({ names: [...new Set([...names, nameOfCrc(taken)])] }));
    return taken !== undefined;
  }
  return (
    <FormDialog wide title="Custom CRC" confirm="Add" onConfirm={add}>
      <Field
        label="Parameters"
        hint="refin takes each byte’s lowest bit first, and refout reflects the result. If you omit refout, it equals refin. Give poly and init unreflected, with 0x for hex. If you add check=, the parameters are tested against it."
        {...model.field}
      />
    </FormDialog>
  );
}

export function WriteChecksumDialog({
  tab,
  name,
  value,
}: {
  tab: Tab;
  name: string;
  value: string;
}): ReactNode {
  const content = contentOf(tab);
  const range = tab.checkRange ?? { start: 0, end: sizeOf(tab) };
  const assumed = orderForChecksum(tab, name);
  const [order, setOrder] = useState(assumed.order);
  const cursor = cursorOf(tab);
  const isCursorOutside = cursor < range.start || cursor > range.end;
  const address = useEntry(addressIn(tab, isCursorOutside ? cursor : range.end), (text) =>
    evaluateAddress(text, content, cursor),
  );
  const bytes = order === 'big' ? fromHex(value) : fromHex(value).reverse();
  const at = address.value;
  const under = at === undefined ? null : slice(content.tree, at, at + bytes.length);
  const overwritten = under ? under.length - under.missing : 0;
  useEffect(() => {
    if (at === undefined) return;
    updateTab(tab.id, { reveal: { offset: at, centre: true } });
    highlight({ start: at, end: at + bytes.length });
    return () => highlight();
  }, [tab.id, at, bytes.length]);

  function write(): boolean {
    const start = address.take();
    if (start === undefined) return false;
    writeValue({ ...tab, inserting: false }, `Write ${name}`, start, bytes);
    // The table goes on showing the checksum of the bytes before it.
    if (start >= range.end) updateTab(tab.id, { checkRange: range });
    return true;
  }

  return (
    <FormDialog
      title="Write the checksum"
      about={`${name} of ${tab.checkRange ? '' : 'the whole document, '}${formatSize(range.end - range.start)} from ${addressIn(tab, range.start)}.`}
      confirm="Write"
      onConfirm={write}
    >
      <div className={styles.pair}>
        <Field label="Address" hint="+0 is the cursor" {...address.field} />
        <Select stacked label="Order" value={order} options={named(['big', 'little'])} onChange={setOrder} />
      </div>
      {order === assumed.order && bytes.length > 1 && <Hint>{assumed.reason}</Hint>}
      {at !== undefined && (
        <dl className={styles.preview}>
          <dt>
            {overwritten ? `Overwrites ${formatSize(overwritten)}` : 'Adds'} at {addressIn(tab, at)}
          </dt>
          <dd>{toHex(bytes, ' ')}</dd>
        </dl>
      )}
      {at !== undefined && at < range.end && at + bytes.length > range.start && (
        <p>This address is inside the checksummed range, so writing here will change the checksum.</p>
      )}
    </FormDialog>
  );
}
