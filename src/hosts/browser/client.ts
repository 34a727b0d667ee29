// The main thread's side of the workers: one that lasts and answers for the screen, and one per long job.
import { expose, type Remote, releaseProxy, transfer, wrap } from 'comlink';
import type { Node } from '../../engine/document/piece';
import { encodeTree, type Item, type WireRecord } from '../../engine/document/wire';
import { inSlices } from '../../engine/io/yielding';
import type { CallbackHandle, Port, TreeHandle } from './entry';
import type { ChangeReport } from './host';
import type { Jobs } from './jobs';

export type Call = <Name extends keyof Jobs>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

const BATCH_SIZE = 1000;

const isTree = (value: unknown): value is Node =>
  typeof value === 'object' &&
  value !== null &&
  'kind' in value &&
  (value.kind === 'piece' || value.kind === 'branch');

class Crash extends Error {
  override message = 'The background worker stopped. Nothing was changed, so try again.';
}

/** Each browser has its own words for a script or style that did not arrive. */
export const isFetchFailure = (error: unknown): boolean =>
  error instanceof Error &&
  /dynamically imported module|Importing a module script|Unable to preload/i.test(error.message);

/** Hears the id of a source whose file a worker has found changed. */
export const changedFiles: { onFound?(id: number): void } = {};

class Connection {
  private readonly worker = new Worker(new URL('./entry.ts', import.meta.url), { type: 'module' });
  private readonly port: Remote<Port> = wrap<Port>(this.worker);
  private readonly waiting = new Set<(reason: unknown) => void>();
  private sent = new WeakSet<Item>();
  private sending: Promise<unknown> = Promise.resolve();
  private collected: number[] = [];
  /** What the main thread no longer holds, the worker need not either. */
  private readonly registry = new FinalizationRegistry<number>((id) => this.collected.push(id));
  stopped?: unknown;

  constructor() {
    const crash = (): void => this.stop(new Crash());
    this.worker.addEventListener('error', crash);
    this.worker.addEventListener('message', ({ data }: MessageEvent<Partial<ChangeReport> | null>) => {
      if (data?.changedSource) changedFiles.onFound?.(data.changedSource);
    });
    // A worker that ends without an error says nothing, but it does let go of its lock.
    this.port
      .lifeline()
      .then((name?: string) => (name ? navigator.locks.request(name, crash) : undefined))
      .catch(() => {});
  }

  stop(reason: unknown): void {
    if (this.stopped) return;
    this.stopped = reason;
    // Comlink holds the worker, and through its listeners all of this, until the port is released.
    this.port[releaseProxy]();
    this.worker.terminate();
    for (const abandon of this.waiting) abandon(reason);
  }

  /** Sends every tree afresh from now on. */
  resend(): void {
    this.sending = this.sending.then(() => {
      this.sent = new WeakSet();
    });
  }

  private *send(trees: Node[]): Generator<void> {
    if (this.collected.length > BATCH_SIZE) void this.port.forget(this.collected.splice(0));
    let batch: WireRecord[] = [];
    for (const tree of trees) {
      for (const [item, record] of encodeTree(tree, this.sent)) {
        this.registry.register(item, item.id);
        if (batch.push(record) < BATCH_SIZE) continue;
        void this.port.receive(batch);
        batch = [];
        yield;
      }
    }
    if (batch.length) void this.port.receive(batch);
  }

  readonly call: Call = (name, ...args) =>
    new Promise((resolve, reject) => {
      if (this.stopped) throw this.stopped;
      const given: unknown[] = args;
      const callbacks: MessagePort[] = [];
      const wired = given.map((arg): unknown => {
        if (isTree(arg)) return { treeId: arg.id } satisfies TreeHandle;
        if (typeof arg !== 'function') return arg;
        const { port1, port2 } = new MessageChannel();
        expose(arg, port1);
        callbacks.push(port1);
        return transfer({ callback: port2 } satisfies CallbackHandle, [port2]);
      });
      // An open port keeps its callback alive, and a stopped worker cannot release it.
      const abandon = (reason: unknown): void => {
        for (const port of callbacks) port.close();
        reject(reason);
      };
      this.waiting.add(abandon);
      const sent = this.sending.then(() => inSlices(this.send(given.filter(isTree))));
      this.sending = sent.catch(() => {});
      sent
        .then(() => this.port.run(name, ...wired))
        .then(resolve as (value: unknown) => void, reject)
        .finally(() => this.waiting.delete(abandon));
    });
}

let screen: Connection | undefined;

/** Starts the screen's worker, so that it is ready when the first file arrives. */
export function warmUp(): Connection {
  if (!screen || screen.stopped) screen = new Connection();
  return screen;
}

/** Asks a short question for the screen. A question changes nothing, so after a crash a new worker is asked once more. */
export const ask: Call = (name, ...args) => {
  const connection = warmUp();
  return connection.call(name, ...args).catch((error: unknown) => {
    // A worker remembers a script that it could not fetch.
    if (isFetchFailure(error)) connection.stop(new Crash());
    if (error instanceof Crash) return warmUp().call(name, ...args);
    throw error;
  });
};

/** Call this when a source's `movedTo`, `blob` or `sums` has changed. */
export const sourcesMoved = (): void => screen?.resend();

let spare: Connection | undefined;
/** Until the screen has settled. */
const SPARE_DELAY_MS = 600;

/** Starting a worker takes as long as reading 100 MB, so one is kept ready for the next long job. */
export function keepWorkerReady(): void {
  setTimeout(() => {
    if (spare) return;
    spare = new Connection();
    const started = spare;
    started.call('prepare').catch((error: unknown) => started.stop(error));
  }, SPARE_DELAY_MS);
}

/** Gives `work` a worker of its own, so that it never delays the screen. Aborting ends that worker at once. */
export async function withWorker<T>(signal: AbortSignal, work: (call: Call) => Promise<T>): Promise<T> {
  signal.throwIfAborted();
  const ready = spare;
  const connection = ready && !ready.stopped ? ready : new Connection();
  spare = undefined;
  const stop = (): void => connection.stop(signal.reason ?? new Error('The job has ended.'));
  signal.addEventListener('abort', stop);
  try {
    return await work(connection.call);
  } finally {
    signal.removeEventListener('abort', stop);
    stop();
    if (ready) keepWorkerReady();
  }
}

/** A worker for questions that may take long. It starts with the first, and ends with `signal`. */
export function ownWorker(signal: AbortSignal): Call {
  let connection: Connection | undefined;
  signal.addEventListener('abort', () => connection?.stop(signal.reason));
  return (name, ...args) => {
    if (signal.aborted) return Promise.reject(signal.reason);
    connection ??= new Connection();
    return connection.call(name, ...args);
  };
}
