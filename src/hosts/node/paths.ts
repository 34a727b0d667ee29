// What a path leads to: one of the program's own streams, its terminal, or a file that has another name too.
import { fstatSync, type Stats, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isatty } from 'node:tty';

/** The shell may have sent the stream to a file, which must be written on and not replaced. */
export function streamAt(path: string): NodeJS.WriteStream | undefined {
  const whole = resolve(path);
  if (/^\/(dev\/stdout|(dev|proc\/self)\/fd\/1)$/.test(whole)) return process.stdout;
  if (/^\/(dev\/stderr|(dev|proc\/self)\/fd\/2)$/.test(whole)) return process.stderr;
  return undefined;
}

export const writeToStream = (stream: NodeJS.WriteStream, bytes: Uint8Array): Promise<void> =>
  new Promise((done, fail) => stream.write(bytes, (error) => (error ? fail(error) : done())));

/** A number stands for a file descriptor. Nothing where there is no such thing. */
function statsOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}

/** Whether it is the terminal that the program runs in. A serial port is not, and takes binary. */
export function isTerminalAt(path: string): boolean {
  const stats = statsOf(path);
  if (!stats?.isCharacterDevice()) return false;
  const terminals = ['/dev/tty', ...[0, 1, 2].filter((descriptor) => isatty(descriptor))];
  return terminals.some((terminal) => statsOf(terminal)?.rdev === stats.rdev);
}

/** Whether both lead to one file, by whatever links. */
export function isSameFile(first: string | number, second: string): boolean {
  const a = statsOf(first);
  const b = statsOf(second);
  return Boolean(a?.isFile() && a.dev === b?.dev && a.ino === b.ino);
}
