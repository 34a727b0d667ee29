// A download that is fed as it is made, through the service worker in public/download.

export interface Sink {
  write(chunk: Uint8Array): Promise<void>;
  close(): void;
  abort(): void;
}

/** A browser stops a service worker that has had no event for 30 s. */
const KEEP_AWAKE_MS = 10_000;
/** The last chunks are still on their way to the disk when the page has sent them all. */
const LINGER_MS = 60_000;
const START_LIMIT_MS = 15_000;

async function activeWorker(): Promise<{ worker: ServiceWorker; scope: string }> {
  const registration = await navigator.serviceWorker.register(
    new URL('download/service-worker.js', document.baseURI),
  );
  const worker = registration.active ?? registration.waiting ?? registration.installing;
  while (worker?.state !== 'activated') {
    if (!worker || worker.state === 'redundant')
      throw new Error(
        'The browser could not prepare the download (its service worker did not start). Try again.',
      );
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
  return { worker, scope: registration.scope };
}

/** A service worker can be fetched only from the host, so a download offline needs this done beforehand. */
export const prepareStreamedDownloads = (): Promise<unknown> => activeWorker();

/** `undefined` where the browser runs no service worker. */
export async function openStreamedDownload(
  name: string,
  size: number | undefined,
): Promise<Sink | undefined> {
  const found = await activeWorker().catch(() => undefined);
  if (!found) return undefined;
  const { worker, scope } = found;
  const id = crypto.randomUUID();
  const { port1: port, port2 } = new MessageChannel();
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, src: scope + id });
  const keepAwake = setInterval(() => worker.postMessage('awake'), KEEP_AWAKE_MS);
  let wanted = 0;
  let failure: Error | undefined;
  let wake = (): void => {};
  const fail = (error: Error): void => {
    failure = error;
    wake();
  };
  const neverStarted = setTimeout(
    () => fail(new Error('The browser did not start the download.')),
    START_LIMIT_MS,
  );

  port.onmessage = ({ data }) => {
    if (data === 'ready') document.body.append(frame);
    if (data === 'cancelled') fail(new DOMException('Cancelled in the browser.', 'AbortError'));
    if (data !== 'more') return;
    clearTimeout(neverStarted);
    wanted++;
    wake();
  };
  worker.postMessage({ id, name: name.toWellFormed(), size }, [port2]);

  const end = (how: 'close' | 'abort'): void => {
    port.postMessage(how);
    clearTimeout(neverStarted);
    setTimeout(() => {
      clearInterval(keepAwake);
      frame.remove();
    }, LINGER_MS);
  };
  return {
    async write(chunk) {
      while (wanted === 0 && !failure)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      if (failure) throw failure;
      wanted--;
      port.postMessage(chunk, [chunk.buffer]);
    },
    close: () => end('close'),
    abort: () => end('abort'),
  };
}
