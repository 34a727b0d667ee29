import { useEffect, useState } from 'react';
import { isAbort } from '../state/notices';
import { runTask } from '../state/tasks';
import { messageOf } from '../values/input-error';
import { ask, type Call, withWorker } from '../worker/client';
import type { Progress } from '../worker/progress';

/** The screen's worker reads this much in a few hundredths of a second. */
const QUICK = 1 << 20;
/** A long scan waits this long, in case the user is still zooming or typing. */
const SETTLE_MS = 120;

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

/** The result of a memoised scan. One that is replaced is stopped, and `value` is never that of another. */
export function useScan<T>(scan: Scan<T> | undefined): { value?: T; error?: string; retry?(): void } {
  const [state, setState] = useState<{ of?: Scan<T>; value?: T; error?: string }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    if (!scan || round < 0) return;
    const controller = new AbortController();
    const start = (): Promise<void> =>
      runScan(scan, controller.signal).then(
        (value) => void (controller.signal.aborted || setState({ of: scan, value })),
        (error) =>
          void (
            controller.signal.aborted ||
            setState({ of: scan, error: isAbort(error) ? 'Cancelled.' : messageOf(error) })
          ),
      );
    const timer = setTimeout(start, scan.size > QUICK ? SETTLE_MS : 0);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [scan, round]);
  function retry(): void {
    setState({});
    setRound(round + 1);
  }
  return state.of === scan
    ? { value: state.value, error: state.error, retry: state.error ? retry : undefined }
    : {};
}
