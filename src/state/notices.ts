import { create } from 'zustand';
import { messageOf } from '../values/input-error';
import { isFetchFailure } from '../worker/client';

export interface Action {
  label: string;
  run(): unknown;
}

export interface Notice {
  /** A `hint` passes by itself, like `done`. An `error` stays until it is dismissed. */
  tone: 'done' | 'hint' | 'error';
  text: string;
  actions?: Action[];
}

const PASSING_MS = 5000;

export const useNotices = create<{ passing?: Notice; errors: readonly Notice[] }>(() => ({ errors: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ passing, errors }) => ({
    passing: passing === notice ? undefined : passing,
    errors: errors.filter((other) => other !== notice),
  }));
}

export function notify(text: string, tone: Notice['tone'] = 'done', actions?: Action[]): void {
  const notice = { tone, text, actions };
  if (tone === 'error') {
    useNotices.setState(({ errors }) => ({
      errors: [...errors.filter((other) => other.text !== text), notice],
    }));
  } else {
    useNotices.setState({ passing: notice });
    setTimeout(() => dismiss(notice), PASSING_MS);
  }
}

export const isAbort = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'AbortError';

export const RELOAD: Action = { label: 'Reload the page', run: () => location.reload() };

export const explain = (error: unknown): string =>
  isFetchFailure(error)
    ? 'A part of Nybble could not be fetched. Check the connection, and try again.'
    : messageOf(error);

export function report(error: unknown): void {
  if (!isAbort(error)) notify(explain(error), 'error', isFetchFailure(error) ? [RELOAD] : undefined);
}

/** Runs an action that nobody waits for, and shows what it throws. */
export function guarded(action: () => unknown): void {
  try {
    Promise.resolve(action()).catch(report);
  } catch (error) {
    report(error);
  }
}
