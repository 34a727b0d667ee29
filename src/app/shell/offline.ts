// The page's side of scripts/offline-worker.js: keeping the app for use offline, and taking an update.
import { create } from 'zustand';
import { prepareStreamedDownloads } from '../files/saving/streamed-download';

/** Until the first screen, and what a link opens, have had the network to themselves. */
const SETTLE_MS = 1000;

/** The worker of a newer build, once that is wholly on this device. */
export const useUpdate = create<{ ready?: ServiceWorker }>(() => ({}));

function watchForUpdates(registration: ServiceWorkerRegistration): void {
  const watch = (worker: ServiceWorker | null): void => {
    // With none active, this is the first visit's own build.
    if (!worker || !registration.active) return;
    const offer = (): void => {
      if (worker.state === 'installed') useUpdate.setState({ ready: worker });
    };
    offer();
    worker.addEventListener('statechange', offer);
  };
  watch(registration.waiting);
  watch(registration.installing);
  registration.addEventListener('updatefound', () => watch(registration.installing));
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register(new URL('service-worker.js', document.baseURI));
  watchForUpdates(registration);
  const { active } = registration;
  active?.postMessage({ running: document.querySelector<HTMLScriptElement>('script[type=module]')?.src });
  await Promise.all([prepareStreamedDownloads(), active && registration.update()]);
}

/** Never fails: with no service worker or no network, the app goes on as it is. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  const start = (): void => void register().catch(() => {});
  setTimeout(() => {
    if (typeof requestIdleCallback === 'function') requestIdleCallback(start, { timeout: SETTLE_MS });
    else start();
  }, SETTLE_MS);
}

/** Reloads this window alone, into the newer build. */
export async function takeUpdate(worker: ServiceWorker): Promise<void> {
  // Another window may have taken it already.
  if (worker.state === 'installed') {
    worker.postMessage('take over');
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
  location.reload();
}
