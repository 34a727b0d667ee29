/** Hears how much of a job is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** For a job that should stream, where nobody watches it. */
export const ignoreProgress: Progress = () => {};

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 400];

/** Says whether a report is due. Each has the page drawn again, which takes time from the job, so they grow rarer. */
function pacer(): () => boolean {
  let [due, pause] = [0, FIRST_PAUSE_MS];
  return () => {
    const now = performance.now();
    if (now < due) return false;
    [due, pause] = [now + pause, Math.min(LONGEST_PAUSE_MS, 2 * pause)];
    return true;
  };
}

/** A loop reports through this. */
export function throttled(progress: Progress): Progress {
  const isDue = pacer();
  return (fraction) => {
    if (isDue()) progress(fraction);
  };
}

/** Sends what `gather` has, at most as often as progress is. The last call must be waited for: it lets nothing be late. */
export function reporter<T>(
  gather: (isLast: boolean) => T,
  send: (found: T) => unknown,
): (isLast?: boolean) => unknown {
  const isDue = pacer();
  return (isLast = false) => (isLast || isDue() ? send(gather(isLast)) : undefined);
}
