import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { gapsOf, slice } from '../../../engine/document/tree';
import { INSPECT_SIZE } from '../../../engine/values/inspect';
import type { Order } from '../../../engine/values/order';
import { VALUE_TYPES } from '../../../engine/values/types';
import { ask } from '../../../hosts/browser/client';
import { highlight } from '../../grid/highlight';
import { Segmented } from '../../widgets/Choice';
import { Hint } from '../../widgets/Field';
import { useQuery } from '../../workspace/controls/use-query';
import { useUnreadable } from '../../workspace/files-in-use';
import { cursorOf, sizeOf, type Tab, treeOf } from '../../workspace/tab';
import styles from './inspector.module.css';
import { TypeRow } from './TypeRow';

const PLAIN: readonly Order[] = ['little', 'big'];
const MIXED: readonly Order[] = ['CDAB', 'BADC'];
const GROUPS = [...new Set(VALUE_TYPES.map(({ group }) => group))];

export function Inspector({ tab }: { tab: Tab }): ReactNode {
  const [orders, setOrders] = useState(PLAIN);
  const [tree, at] = [treeOf(tab), cursorOf(tab)];
  const unreadable = useUnreadable();
  const question = useMemo(() => {
    const end = gapsOf(tree, at, at + INSPECT_SIZE)[0]?.start ?? at + INSPECT_SIZE;
    return unreadable && (async () => ({ at, ...(await ask('inspect', slice(tree, at, end))) }));
  }, [tree, at, unreadable]);
  const { value, error, isCurrent } = useQuery(question);
  useEffect(() => () => highlight(), []);

  return (
    <div className={styles.inspector} aria-busy={!isCurrent}>
      <div className={styles.top}>
        <Hint>{at < sizeOf(tab) ? 'Click a value to edit it.' : 'Click a value to add it at the end.'}</Hint>
        <Segmented
          label="Orders shown"
          value={orders}
          options={[
            [PLAIN, 'little, big'],
            [MIXED, 'CDAB, BADC'],
          ]}
          onChange={setOrders}
        />
      </div>
      {/* The banner above the grid raises the alarm about a file that cannot be read. */}
      {error && <Hint>{error}</Hint>}
      {value && (
        <table aria-label="Values">
          <thead>
            <tr>
              <th scope="col">Type</th>
              {orders.map((order) => (
                <th key={order} scope="col">
                  {order}
                </th>
              ))}
            </tr>
          </thead>
          {GROUPS.map((group) => (
            <tbody key={group}>
              {VALUE_TYPES.filter((type) => type.group === group).map((type) => (
                <TypeRow
                  key={type.name}
                  tabId={tab.id}
                  type={type}
                  orders={orders}
                  at={value.at}
                  bytes={value.bytes}
                  readings={value.values[type.name] ?? {}}
                />
              ))}
            </tbody>
          ))}
        </table>
      )}
    </div>
  );
}
