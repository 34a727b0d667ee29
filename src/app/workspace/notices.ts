import { create } from 'zustand';
import { messageOf } from '../../engine/values/input-error';
import { isFetchFailure } from '../../hosts/browser/client';
import type { Action } from './action';
import { activeTab, useWorkspace, whileTab } from './workspace';

/** What ends a notice, besides time and the user. */
export interface Scope {
  /** A later notice on the same topic takes its place, and `withdraw` removes it. */
  topic?: string;
  /** Asked at each change to the tabs. The notice goes once this is false. */
  holds?(): boolean;
}

export interface Notice extends Scope {
  /** `done` and `hint` pass by themselves. An `error` or an `offer` stays while its cause does, or until it is dismissed. */
  tone: 'done' | 'hint' | 'error' | 'offer';
  text: string;
  actions?: Action[];
}

const PASSING_MS = 5000;

export const useNotices = create<{ passing?: Notice; lasting: readonly Notice[] }>(() => ({ lasting: [] }));

function removeWhere(isOver: (notice: Notice) => boolean): void {
  const { passing, lasting } = useNotices.getState();
  if (passing && isOver(passing)) useNotices.setState({ passing: undefined });
  if (lasting.some(isOver)) useNotices.setState({ lasting: lasting.filter((notice) => !isOver(notice)) });
}

export const dismiss = (notice: Notice): void => removeWhere((other) => other === notice);
export const withdraw = (topic: string): void => removeWhere((notice) => notice.topic === topic);

useWorkspace.subscribe((now, before) => {
  // What was said of one document does not hold for the next.
  if (now.activeId !== before.activeId) useNotices.setState({ passing: undefined });
  removeWhere(({ holds }) => holds?.() === false);
});

export function notify(text: string, tone: Notice['tone'] = 'done', actions?: Action[], scope?: Scope): void {
  const notice = { tone, text, actions, ...scope };
  removeWhere((other) => other.text === text || (other.topic !== undefined && other.topic === scope?.topic));
  if (tone === 'error' || tone === 'offer') {
    useNotices.setState(({ lasting }) => ({ lasting: [...lasting, notice] }));
  } else {
    useNotices.setState({ passing: notice });
    // One with something to click stays for longer.
    setTimeout(() => dismiss(notice), actions ? 3 * PASSING_MS : PASSING_MS);
  }
}

/** For a notice about the active document as it is now. It goes at the next change to that, or when it closes. */
export function untilNextChange(topic?: string): Scope {
  const tab = activeTab();
  return { topic, holds: tab && whileTab(tab.id, ({ history }) => history === tab.history) };
}

export const isAbort = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'AbortError';

export const RELOAD: Action = { label: 'Reload the page', run: () => location.reload() };

export const explain = (error: unknown): string =>
  isFetchFailure(error)
    ? 'A part of Nybble could not be fetched. Check the connection, and try again.'
    : messageOf(error);

export function report(error: unknown, scope?: Scope): void {
  if (!isAbort(error)) notify(explain(error), 'error', isFetchFailure(error) ? [RELOAD] : undefined, scope);
}

/** Runs an action that nobody waits for, and shows what it throws. What it threw the last time goes, if it has a topic. */
export function guarded(action: () => unknown, scope?: Scope): void {
  if (scope?.topic) withdraw(scope.topic);
  try {
    Promise.resolve(action()).catch((error: unknown) => report(error, scope));
  } catch (error) {
    report(error, scope);
  }
}
