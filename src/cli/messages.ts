// Notes, warnings, errors and progress. They go to standard error, so that standard output holds only the result.
import type { SingleBar } from 'cli-progress';
import type { Progress } from '../engine/io/progress';

/** Work that takes longer shows its progress. */
const QUICK_MS = 200;

let bar: SingleBar | undefined;

/** Text from a file must not steer the terminal, nor break its line. */
export const printable = (text: string): string =>
  text
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);

function endProgress(): void {
  bar?.stop();
  bar = undefined;
}

export function say(message: string): void {
  endProgress();
  process.stderr.write(`nybble: ${printable(message)}\n`);
}

export const warn = (message: string): void => say(`warning: ${message}`);

/** The bar shows only on a terminal, and not while `work` prints there. */
export async function withProgress<T>(
  label: string,
  work: (progress: Progress) => Promise<T>,
  printsToTerminal = false,
): Promise<T> {
  if (!process.stderr.isTTY || printsToTerminal) return work(() => {});
  const { SingleBar } = (await import('cli-progress')).default;
  const start = performance.now();
  try {
    return await work((fraction) => {
      if (performance.now() - start < QUICK_MS) return;
      if (!bar) {
        bar = new SingleBar({
          format: `${label} [{bar}] {percentage} %`,
          clearOnComplete: true,
          linewrap: true,
          barsize: 30,
        });
        bar.start(1000, 0);
      }
      bar.update(Math.round(1000 * Math.min(1, fraction)));
    });
  } finally {
    endProgress();
  }
}
