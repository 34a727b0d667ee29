import { useEffect, useState } from 'react';
import { messageOf } from '../../../engine/values/input-error';
import { isAbort } from '../notices';
import { QUICK, runScan, type Scan, SETTLE_MS } from '../scanning';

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
