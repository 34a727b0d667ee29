import { expose, type Remote, releaseProxy } from 'comlink';
import { reserveWorkerIds } from '../document/piece';
import { Mirror, type WireRecord } from '../document/wire';
import { type Jobs, jobs } from './jobs';

/** Stands for a tree among a job's arguments. */
export interface TreeHandle {
  treeId: number;
}

reserveWorkerIds();
const mirror = new Mirror();
const isHandle = (value: unknown): value is TreeHandle =>
  typeof value === 'object' && value !== null && 'treeId' in value;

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
  async run(name: keyof Jobs, ...args: unknown[]): Promise<unknown> {
    const job = jobs[name] as (...args: unknown[]) => unknown;
    try {
      return await job(...args.map((arg) => (isHandle(arg) ? mirror.tree(arg.treeId) : arg)));
    } finally {
      // Until then the page holds each callback, and all that it refers to.
      for (const arg of args)
        if (typeof arg === 'function') (arg as unknown as Remote<object>)[releaseProxy]();
    }
  },
};

export type Port = typeof port;
expose(port);
