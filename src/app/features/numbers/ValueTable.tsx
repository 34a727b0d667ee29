import { type ReactNode, useMemo, useState } from 'react';
import { attempt, type Fault } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';
import { DataTable, NO_WINDOW } from '../../widgets/rows/DataTable';
import { useQuery } from '../../workspace/controls/use-query';
import { ValueCell } from '../../workspace/controls/ValueCell';
import { writeValue } from '../../workspace/editing';
import { selectRange } from '../../workspace/selecting';
import { cursorOf, type Tab } from '../../workspace/tab';
import styles from './numbers.module.css';
import type { Shown } from './use-array';

export function ValueTable({
  tab,
  shown,
  onFault,
}: {
  tab: Tab;
  shown: Shown;
  onFault(fault?: Fault): void;
}): ReactNode {
  const { array, part, start } = shown;
  const { channels, skip } = array.spec;
  const [{ rows }, setWindow] = useState(NO_WINDOW);
  const question = useMemo(() => () => ask('numberRows', part, array.spec, rows), [part, array, rows]);
  const { value: page } = useQuery(question);
  const current = Math.floor((cursorOf(tab) - start - skip) / array.stride);
  const pick = (from: number, size: number): void =>
    selectRange(tab, { start: start + from, end: start + from + size });

  function renderCell(frame: number, channel: number): ReactNode {
    const text = page?.rows[frame - page.first]?.[channel];
    const at = array.offsetOf(frame, channel);
    if (text === undefined) return null;
    return (
      <div className={styles.cell}>
        <ValueCell
          oneLine
          name={channels > 1 ? `channel ${channel} of value ${frame}` : `value ${frame}`}
          text={text || undefined}
          absent="–"
          onOpen={() => pick(at, array.type.size)}
          onWrite={(typed) =>
            attempt(() => writeValue(tab, 'Edit a value', start + at, array.encode(typed))).fault
          }
          onFault={onFault}
        />
      </div>
    );
  }

  return (
    <DataTable
      name="Numbers"
      count={array.frames}
      columns={Array.from({ length: channels }, (_, i) => ({
        name: channels > 1 ? `channel ${i}` : 'value',
        label: channels > 1 ? '' : array.type.name,
      }))}
      current={current >= 0 && current < array.frames ? current : undefined}
      onWindow={setWindow}
      onPickRow={(frame) => pick(array.offsetOf(frame), array.payload)}
      renderCell={renderCell}
    />
  );
}
