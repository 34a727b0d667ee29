import { type ReactNode, useState } from 'react';
import { nameOfCrc, readCrcModel } from '../../analysis/checksums/crc-parameters';
import { formatOffset } from '../../document/address';
import { evaluateAddress } from '../../document/arithmetic';
import { useChecking } from '../../state/checking';
import { writeValue } from '../../state/editing';
import { contentOf, cursorOf, sizeOf, type Tab } from '../../state/tab';
import { updateTab } from '../../state/workspace';
import { fromHex, toHex } from '../../values/hex';
import { named, Select } from '../controls/Choice';
import { Field } from '../controls/Field';
import styles from '../dialogs/dialogs.module.css';
import { FormDialog, useEntry } from '../dialogs/FormDialog';

export function CrcDialog(): ReactNode {
  const model = useEntry('width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0', readCrcModel);
  function add(): boolean {
    const taken = model.take();
    if (taken) useChecking.setState(({ names }) => ({ names: [...new Set([...names, nameOfCrc(taken)])] }));
    return taken !== undefined;
  }
  return (
    <FormDialog wide title="A CRC of my own" confirm="Add" onConfirm={add}>
      <Field
        label="Parameters"
        hint="refin takes each byte’s lowest bit first, and refout reflects the result. Without refout, it is the same as refin. poly and init are unreflected; write hex with 0x. A check= is verified."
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
  const [content, range] = [contentOf(tab), tab.checkRange ?? { start: 0, end: sizeOf(tab) }];
  const [order, setOrder] = useState<'big' | 'little'>('big');
  const address = useEntry(formatOffset(content.base, range.end), (text) =>
    evaluateAddress(text, content, cursorOf(tab)),
  );
  const bytes = order === 'big' ? fromHex(value) : fromHex(value).reverse();
  const at = address.value ?? range.end;
  function write(): boolean {
    if (address.take() === undefined) return false;
    writeValue({ ...tab, inserting: false }, `Write ${name}`, at, bytes);
    // The table goes on showing the checksum of the bytes before it.
    if (at >= range.end) updateTab(tab.id, { checkRange: range });
    return true;
  }
  return (
    <FormDialog title="Write the checksum" about={name} confirm="Write" onConfirm={write}>
      <div className={styles.pair}>
        <Field label="Address" hint="+0 is the cursor" {...address.field} />
        <Select stacked label="Order" value={order} options={named(['big', 'little'])} onChange={setOrder} />
      </div>
      <dl className={styles.preview}>
        <dt>{at < sizeOf(tab) ? 'Overwrites with' : 'Appends'}</dt>
        <dd>{toHex(bytes, ' ')}</dd>
      </dl>
      {at < range.end && at + bytes.length > range.start && (
        <p>This lies within the bytes that were checked, so their checksum will change.</p>
      )}
    </FormDialog>
  );
}
