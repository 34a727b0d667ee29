// Which records the table shows, and in what order. It is worked out again after each edit.
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { fileSource, type Tree, wholeFile } from '../../../engine/document/piece';
import { lengthOf } from '../../../engine/document/tree';
import type { Table } from '../../../engine/jobs/record-queries';
import type { RecordQuery } from '../../../engine/jobs/record-scan';
import type { QueryFaults } from '../../../engine/jobs/record-selection';
import { ask } from '../../../hosts/browser/client';
import { newTempPath, removeTemp, type TempPath } from '../../../hosts/browser/temp-files';
import { useQuery } from '../../workspace/controls/use-query';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';
import { withScratch } from './query';

export interface Order {
  /** The numbers of the shown records. They stay in a file, and the worker reads those on screen. */
  numbers: Tree;
  query: RecordQuery;
  count: number;
  total: number;
  remarks: string[];
  temp: TempPath;
}

export interface Ordering {
  /** While a new one is worked out, the one before. */
  order?: Order;
  isWorking: boolean;
  faults: QueryFaults;
  error?: string;
  retry?(): void;
}

function scanFor(tree: Tree, table: Table, query: RecordQuery): Scan<Order> {
  return {
    label: query.where ? 'Filtering records' : 'Sorting records',
    size: lengthOf(tree) - table.placement.start,
    async run(call, progress) {
      const temp = newTempPath();
      try {
        const { blob, ...found } = await withScratch(query, (scratch) =>
          call('orderRecords', tree, { ...table, query, scratch }, temp, progress),
        );
        return { ...found, query, temp, numbers: wholeFile(fileSource(blob, 'the order of the records')) };
      } catch (error) {
        void removeTemp(temp);
        throw error;
      }
    },
  };
}

/** While `isHeld`, a new order waits. */
export function useOrder(
  tree: Tree,
  table: Table,
  query: RecordQuery | undefined,
  isHeld: boolean,
): Ordering {
  const check = useMemo(
    () => query && (() => ask('checkRecordQuery', tree, { ...table, query })),
    [tree, table, query],
  );
  const { value: faults = {}, error: unchecked, isCurrent } = useQuery(check);
  const isFaulty = Boolean(faults.where ?? faults.sort ?? unchecked);
  const mayRun = isCurrent && !isFaulty;
  const scan = useMemo(
    () => (query && mayRun ? scanFor(tree, table, query) : undefined),
    [tree, table, query, mayRun],
  );
  const { value, error, retry } = useScan(scan);
  const [previous, setPrevious] = useState<Order>();
  const isOff = !query || isFaulty || error !== undefined;
  const latest = isOff ? undefined : (value ?? previous);
  const order = isHeld ? previous : latest;
  if (order !== previous) setPrevious(order);
  useEffect(() => () => void (order && removeTemp(order.temp)), [order]);
  const shown = useRef(order);
  useLayoutEffect(() => {
    if (order) shown.current = order;
  }, [order]);
  // One that waited may be overtaken, and never shown.
  useEffect(() => () => void (value && value !== shown.current && removeTemp(value.temp)), [value]);
  return { order, isWorking: !isOff && !value, faults, error, retry };
}
