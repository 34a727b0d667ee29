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
