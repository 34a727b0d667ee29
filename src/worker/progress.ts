/** Hears how much of a job is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

const INTERVAL_MS = 100;

/** Each report is a message between threads, so a loop reports through this. */
export function throttled(progress: Progress): Progress {
  let last = 0;
  return (fraction) => {
    const now = performance.now();
    if (now - last < INTERVAL_MS) return;
    last = now;
    progress(fraction);
  };
}

/** Sends what `gather` has, at most as often as progress is. The last call must be waited for: it lets nothing be late. */
export function reporter<T>(
  gather: (isLast: boolean) => T,
  send: (found: T) => unknown,
): (isLast?: boolean) => unknown {
  let last = 0;
  return (isLast = false) => {
    if (!isLast && performance.now() - last < INTERVAL_MS) return undefined;
    last = performance.now();
    return send(gather(isLast));
  };
}
