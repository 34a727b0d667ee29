/** A fault in what the user gave us. `at` is an index into that text, where the fault has a place. */
export class InputError extends Error {
  override name = 'InputError';
  constructor(
    message: string,
    readonly at?: number,
    readonly length = 1,
  ) {
    super(message);
  }
}

/** An error as plain data, which survives `postMessage`. */
export interface Fault {
  message: string;
  at?: number;
  length?: number;
}

export type Outcome<T> = { value: T; fault?: undefined } | { value?: undefined; fault: Fault };

/** Runs `work`, and turns bad input into a value. Any other error is a bug or an I/O fault, and is thrown. */
export function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: { message: error.message, at: error.at, length: error.length } };
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** User text inside a message: quoted, and cut short so that the message stays readable. */
export function quote(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** The 1-based line and column of an index into `text`. */
export function placeOf(text: string, at: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let i = 0; i < at; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10)) {
      line++;
      lineStart = i + 1;
    }
  }
  return { line, column: at - lineStart + 1 };
}
