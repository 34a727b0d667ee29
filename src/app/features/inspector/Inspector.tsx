import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { gapsOf, slice } from '../../../engine/document/tree';
import { INSPECT_SIZE } from '../../../engine/values/inspect';
import type { Order } from '../../../engine/values/order';
import { ask } from '../../../hosts/browser/client';
import { highlight } from '../../grid/highlight';
import { Button } from '../../widgets/Button';
import { Segmented } from '../../widgets/Choice';
import { Hint } from '../../widgets/Field';
import { useLastingState } from '../../widgets/lasting-state';
import { useQuery } from '../../workspace/controls/use-query';
import { useUnreadable } from '../../workspace/files-in-use';
import { usualOrder } from '../../workspace/preferences';
import { useSettings } from '../../workspace/settings';
import { cursorOf, sizeOf, type Tab, treeOf } from '../../workspace/tab';
import styles from './inspector.module.css';
import { RowChooser } from './RowChooser';
import { sectionsOf, useRowChoices } from './rows';
import { TypeRow } from './TypeRow';

const ORDERS: Record<string, readonly Order[]> = {
  little: ['little', 'big'],
  big: ['big', 'little'],
  mixed: ['CDAB', 'BADC'],
};

export function Inspector({ tab }: { tab: Tab }): ReactNode {
  const [isMixed, setMixed] = useLastingState('mixed orders', false);
  const [isChoosing, setChoosing] = useState(false);
  const choices = useRowChoices();
  const first = useSettings(() => usualOrder('little'));
  const orders = ORDERS[isMixed ? 'mixed' : first] ?? [];
  const tree = treeOf(tab);
  const at = cursorOf(tab);
  const unreadable = useUnreadable();
  const question = useMemo(() => {
    const end = gapsOf(tree, at, at + INSPECT_SIZE)[0]?.start ?? at + INSPECT_SIZE;
    return unreadable && (async () => ({ at, ...(await ask('inspect', slice(tree, at, end))) }));
  }, [tree, at, unreadable]);
  const { value, error, isCurrent } = useQuery(question);
  useEffect(() => () => highlight(), []);

  return (
    <div className={styles.inspector} aria-busy={!isCurrent}>
      <div className={styles.top} data-option>
        {isChoosing ? (
          <Hint>Pinned types come first.</Hint>
        ) : (
          <Segmented
            label="Byte orders"
            value={isMixed}
            options={[
              [false, 'little, big'],
              [true, 'CDAB, BADC'],
            ]}
            onChange={setMixed}
          />
        )}
        <Button look="link" onClick={() => setChoosing(!isChoosing)}>
          {isChoosing ? 'Done' : 'Pin or hide rows'}
          {!isChoosing && choices.hidden.length > 0 && ` (${choices.hidden.length} hidden)`}
        </Button>
      </div>
      {isChoosing && <RowChooser {...choices} />}
      {at >= sizeOf(tab) && <Hint>The cursor is past the last byte. Click a value to add it there.</Hint>}
      {/* The banner above the grid raises the alarm about a file that cannot be read. */}
      {error && <Hint>{error}</Hint>}
      {value && !isChoosing && (
        <table aria-label="Types">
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
          {sectionsOf(choices).map((types) => (
            <tbody key={types[0]?.name}>
              {types.map((type) => (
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
