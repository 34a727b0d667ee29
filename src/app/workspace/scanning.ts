import type { Progress } from '../../engine/io/progress';
import { ask, type Call, withWorker } from '../../hosts/browser/client';
import { runTask } from './tasks';

/** The screen's worker reads this much in a few hundredths of a second. */
export const QUICK = 1 << 20;
/** A long scan that starts by itself waits this long, in case the user is still zooming or typing. */
export const SETTLE_MS = 120;

export interface Scan<T> {
  label: string;
  /** The bytes that it reads. */
  size: number;
  /** `progress` is given when it has a worker of its own. */
  run(call: Call, progress?: Progress): Promise<T>;
}

/** Runs a scan: a small one at once, and a large one as a task that can be cancelled. */
export function runScan<T>({ label, size, run }: Scan<T>, signal?: AbortSignal): Promise<T> {
  if (size <= QUICK) return run(ask);
  return runTask(label, (task) =>
    withWorker(signal ? AbortSignal.any([signal, task.signal]) : task.signal, (call) =>
      run(call, task.step(label)),
    ),
  );
}
