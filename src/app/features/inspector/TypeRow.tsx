import { ChevronDown, ChevronRight } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import { attempt, type Fault } from '../../../engine/values/input-error';
import type { Inspection } from '../../../engine/values/inspect';
import { toBytes, toUnsigned } from '../../../engine/values/integer';
import { type Order, reorder } from '../../../engine/values/order';
import type { ValueType } from '../../../engine/values/types';
import { highlight } from '../../grid/highlight';
import { FaultNote } from '../../widgets/FaultNote';
import { ValueCell } from '../../workspace/controls/ValueCell';
import { writeValue } from '../../workspace/editing';
import { tabById } from '../../workspace/workspace';
import { FLOAT_PARTS } from './float-parts';
import styles from './inspector.module.css';

interface Props {
  tabId: number;
  type: ValueType;
  orders: readonly Order[];
  at: number;
  bytes: Uint8Array;
  readings: Inspection[string];
}

export const TypeRow = memo(function TypeRow({ tabId, type, orders, at, bytes, readings }: Props): ReactNode {
  const [refusal, setRefusal] = useState<{ at: number; fault?: Fault }>();
  const [isOpen, setOpen] = useState(false);
  const onFault = (fault: Fault | undefined): void => setRefusal({ at, fault });
  const { name, float } = type;

  function write(order: Order, encode: () => Uint8Array): Fault | undefined {
    const tab = tabById(tabId);
    const oldSize = readings[order]?.value?.size;
    return tab && attempt(() => writeValue(tab, `Edit ${name}`, at, encode(), oldSize)).fault;
  }

  function valueCell(order: Order, label: string): ReactNode {
    const reading = readings[order];
    const size = reading?.value?.size;
    return (
      <td
        key={order}
        onPointerEnter={() => highlight(size ? { start: at, end: at + size } : undefined)}
        onPointerLeave={() => highlight()}
      >
        {!reading && <small title="This order needs whole 16-bit words">does not apply</small>}
        {reading && (
          <ValueCell
            // A half-typed value must not follow the cursor to other bytes.
            key={at}
            name={label}
            text={reading.value?.text}
            absent={
              <span className={styles.absent} title={reading.fault?.message}>
                –
              </span>
            }
            onWrite={(text) => write(order, () => type.write(text, order))}
            onFault={onFault}
          />
        )}
      </td>
    );
  }

  function partCell(part: (typeof FLOAT_PARTS)[number], order: Order): ReactNode {
    if (!float || !readings[order]?.value) return <td key={order} />;
    const bits = toUnsigned(reorder(bytes.subarray(0, type.size), order));
    return (
      <td key={order}>
        <ValueCell
          key={at}
          name={`${name} ${order} ${part.name}`}
          text={part.read(float, bits)}
          onWrite={(text) =>
            write(order, () => reorder(toBytes(part.write(float, bits, text), type.size), order))
          }
          onFault={onFault}
        />
        <small>{part.explain(float, bits)}</small>
      </td>
    );
  }

  return (
    <>
      <tr>
        <th scope="row">
          {float ? (
            <button
              type="button"
              aria-expanded={isOpen}
              title="Sign, exponent and fraction"
              onClick={() => setOpen(!isOpen)}
            >
              {name}
              {isOpen ? <ChevronDown size={12} /> : <ChevronRight size={12} />}
            </button>
          ) : (
            name
          )}
        </th>
        {type.orders.length
          ? orders.map((order) => valueCell(order, `${name} ${order}`))
          : [valueCell('big', name), <td key="none" />]}
      </tr>
      {isOpen &&
        FLOAT_PARTS.map((part) => (
          <tr key={part.name} className={styles.part}>
            <th scope="row">{part.name}</th>
            {orders.map((order) => partCell(part, order))}
          </tr>
        ))}
      {refusal?.fault && refusal.at === at && (
        <tr>
          <td colSpan={3} className={styles.refusal}>
            <FaultNote fault={refusal.fault} />
          </td>
        </tr>
      )}
    </>
  );
});
