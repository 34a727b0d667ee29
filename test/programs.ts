import { execFileSync } from 'node:child_process';

/** A Python that has NumPy, if there is one. Debian's package serves the system's Python only. */
export const numpy = ['/usr/bin/python3', 'python3'].find((python) => {
  try {
    return execFileSync(python, ['-c', 'import numpy; print(1)'], { stdio: 'pipe' });
  } catch {
    return false;
  }
});

/** A Python whose `struct` has the complex codes F and D, which came with 3.14. */
export const complexPython = ['python3.14', 'python3'].find((python) => {
  try {
    return execFileSync(python, ['-c', 'import struct; print(struct.calcsize("F"))'], { stdio: 'pipe' });
  } catch {
    return false;
  }
});
