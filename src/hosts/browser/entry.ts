import { expose, type Remote, releaseProxy, wrap } from 'comlink';
import { reserveWorkerIds } from '../../engine/document/piece';
import { Mirror, type WireRecord } from '../../engine/document/wire';
import { type Jobs, jobs } from './jobs';

/** Stands for a tree among a job's arguments. */
export interface TreeHandle {
  treeId: number;
}

/** Stands for a function of the page's. */
export interface CallbackHandle {
  callback: MessagePort;
}

reserveWorkerIds();
const mirror = new Mirror();

function unwire(arg: unknown): unknown {
  if (typeof arg !== 'object' || arg === null) return arg;
  if ('treeId' in arg) return mirror.tree((arg as TreeHandle).treeId);
  return 'callback' in arg ? wrap((arg as CallbackHandle).callback) : arg;
}

const port = {
  /** Gives the name of a lock that is held for as long as this worker lives. */
  lifeline: (): Promise<string | undefined> =>
    new Promise((resolve) => {
      const name = `nybble-worker-${Math.random()}`;
      (navigator.locks?.request(name, () => new Promise(() => resolve(name))) ?? Promise.reject()).catch(() =>
        resolve(undefined),
      );
    }),
  receive: (records: WireRecord[]): void => mirror.add(records),
  forget: (ids: number[]): void => mirror.forget(ids),
  async run(name: keyof Jobs, ...wired: unknown[]): Promise<unknown> {
    const args = wired.map(unwire);
    const job = jobs[name] as (...args: unknown[]) => unknown;
    try {
      return await job(...args);
    } finally {
      // Until then the page holds each callback, and all that it refers to.
      for (const arg of args)
        if (typeof arg === 'function') (arg as unknown as Remote<object>)[releaseProxy]();
    }
  },
};

export type Port = typeof port;
expose(port);
