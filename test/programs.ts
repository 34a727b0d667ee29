import { execFileSync } from 'node:child_process';

/** A Python that has NumPy, if there is one. Debian's package serves the system's Python only. */
export const numpy = ['/usr/bin/python3', 'python3'].find((python) => {
  try {
    return execFileSync(python, ['-c', 'import numpy; print(1)'], { stdio: 'pipe' });
  } catch {
    return false;
  }
});
