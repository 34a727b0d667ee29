// The system's errors, in words.
import { InputError } from '../../engine/values/input-error';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  ELOOP: 'Its symbolic links form a loop.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be larger than the system allows.',
};

/** Node puts U+FFFD in place of the bytes of a name that are not UTF-8, which makes it the name of another file. */
export function checkName(path: string): void {
  if (path.includes('\ufffd'))
    throw new InputError(`${path}: This name is not valid UTF-8, or holds U+FFFD. Use another name.`);
}

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs `work`, and puts `subject` and the cause into any error of the system's. */
export async function explained<T>(subject: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const code = codeOf(error);
    if (!code || code === 'EPIPE') throw error;
    if (code === 'ENOENT') checkName(subject);
    throw Object.assign(new InputError(`${subject}: ${CAUSES[code] ?? (error as Error).message}`), {
      cause: error,
    });
  }
}
