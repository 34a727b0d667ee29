// Dialogs that move the cursor or change the view.
import type { ReactNode } from 'react';
import { addressAt, formatAddress, formatOffset } from '../../engine/document/address';
import { evaluate, evaluateAddress, evaluateCount } from '../../engine/document/arithmetic';
import { checkPlace } from '../../engine/document/image';
import styles from '../widgets/dialogs.module.css';
import { Field } from '../widgets/Field';
import { FormDialog, useEntry } from '../widgets/FormDialog';
import { setView } from '../workspace/changing-view';
import { edit } from '../workspace/editing';
import { jumpTo, selectRange } from '../workspace/selecting';
import { contentOf, cursorOf, rangeOf, sizeOf, type Tab, treeOf } from '../workspace/tab';
import { MAX_ROW_WIDTH } from '../workspace/view';

export function GoToDialog({ tab }: { tab: Tab }): ReactNode {
  const content = contentOf(tab);
  const address = useEntry('', (text) => evaluateAddress(text, content, cursorOf(tab)));
  const found = address.value === undefined ? undefined : addressAt(content.base, address.value);
  return (
    <FormDialog
      title="Go to address"
      confirm="Go"
      onConfirm={() => {
        const offset = address.take();
        return offset !== undefined && jumpTo(tab, offset);
      }}
    >
      <Field
        label="Address"
        placeholder={formatOffset(content.base, cursorOf(tab))}
        hint={
          found === undefined
            ? '0x1f0, 1F0h, 496, +16 from the cursor, end-4, start+3*512'
            : `${formatAddress(found)} = ${found}`
        }
        {...address.field}
      />
    </FormDialog>
  );
}

export function SelectRangeDialog({ tab }: { tab: Tab }): ReactNode {
  const content = contentOf(tab);
  const now = rangeOf(tab.selection);
  const start = useEntry(formatOffset(content.base, now.start), (text) =>
    evaluateAddress(text, content, now.start),
  );
  const length = useEntry(String(now.end - now.start || ''), (text) =>
    evaluateCount(text, 'The length', 0, sizeOf(tab) - (start.value ?? 0)),
  );
  return (
    <FormDialog
      title="Select range"
      confirm="Select"
      onConfirm={() => {
        const [from, count] = [start.take(), length.take()];
        return (
          from !== undefined && count !== undefined && selectRange(tab, { start: from, end: from + count })
        );
      }}
    >
      <div className={styles.pair}>
        <Field label="Start" hint="An address: 0x1f0, end-4" {...start.field} />
        <Field label="Length" hint="In bytes: 512, 0x200, 4 KiB" {...length.field} />
      </div>
    </FormDialog>
  );
}

export function RowWidthDialog({ tab }: { tab: Tab }): ReactNode {
  const width = useEntry(tab.view.width === 'fit' ? '' : String(tab.view.width), (text) =>
    evaluateCount(text, 'The row width', 1, MAX_ROW_WIDTH),
  );
  return (
    <FormDialog
      title="Set row width"
      confirm="Set"
      onConfirm={() => width.take() !== undefined && setView(tab, { width: width.value })}
    >
      <Field
        label="Row width"
        hint={`1 to ${MAX_ROW_WIDTH} bytes. A record’s size lines its fields up.`}
        {...width.field}
      />
    </FormDialog>
  );
}

export function BaseDialog({ tab }: { tab: Tab }): ReactNode {
  const address = useEntry(formatAddress(contentOf(tab).base), (text) => {
    const value = evaluate(text);
    checkPlace({ tree: treeOf(tab), base: value });
    return value;
  });
  return (
    <FormDialog
      title="Set base address"
      about="The address of the first byte. No byte changes."
      confirm="Set"
      onConfirm={() =>
        address.take() !== undefined && edit(tab, 'Set base address', [], { base: address.value })
      }
    >
      <Field label="Base address" hint="Such as 0x08000000" {...address.field} />
    </FormDialog>
  );
}
