// Runs the app's state in Node, as a page that can be restarted. What it stores outlasts a restart, as in a browser.
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

// A worker reads files synchronously, which Node cannot. So each call first reads the files that its trees refer to.
// Nothing is cached, so bytes that a save has destroyed are missed at once.
const contents = vi.hoisted(() => new WeakMap());

vi.mock('../src/engine/io/random-access', async () => {
  const { treeReader } = await import('../src/engine/document/read');
  function readCached({ source, start, target }) {
    const bytes = contents.get(source.blob)?.subarray(start, start + target.length);
    if (source.blob.isGone || bytes?.length !== target.length)
      throw new Error(`${source.name} cannot be read.`);
    target.set(bytes);
  }
  return { readCached, readerOf: (tree) => treeReader(tree, readCached) };
});

vi.mock('../src/hosts/browser/client', async () => {
  const { jobs } = await import('../src/hosts/browser/jobs');
  const { encodeTree } = await import('../src/engine/document/wire');
  async function call(name, ...args) {
    const trees = args.filter((arg) => arg?.kind === 'piece' || arg?.kind === 'branch');
    // A source may get another blob meanwhile.
    const unread = () =>
      trees
        .flatMap((tree) => Array.from(encodeTree(tree, new WeakSet()), ([item]) => item.blob))
        .find((blob) => blob && !contents.has(blob));
    for (let blob = unread(); blob; blob = unread())
      contents.set(blob, new Uint8Array(await blob.arrayBuffer()));
    return jobs[name](...args);
  }
  return {
    ask: call,
    withWorker: (_, work) => work(call),
    ownWorker: () => call,
    isFetchFailure: () => false,
    keepWorkerReady() {},
    sourcesMoved() {},
    changedFiles: {},
  };
});

function storageArea() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

let clock = 1;

/** A file on disk, and its handle. As in Chromium, a `File` cannot be read once the file has been written. */
export function fileOnDisk(name, content) {
  const stamped = (parts) => new File(parts, name, { lastModified: clock++ });
  let file = stamped([Uint8Array.from(content)]);
  return {
    kind: 'file',
    name,
    getFile: async () => file,
    async createWritable() {
      const parts = [];
      return {
        write: async (part) => parts.push(part),
        abort: async () => {},
        async close() {
          file.isGone = true;
          file = stamped(parts);
        },
      };
    },
  };
}

/** Empties all that is stored. */
export function newProfile() {
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('localStorage', storageArea());
  vi.stubGlobal('sessionStorage', storageArea());
}

const MODULES = import.meta.glob([
  '../src/app/shell/{features,starting}.ts',
  '../src/app/features/{bookmarks/bookmarks,find/matches,find/replacing,firmware/images,firmware/switching-images,layouts/overlay,transforms/swapping,editing/filling,layouts/overlays,share/sharing}.ts',
  '../src/app/files/{closing,loading,pasting/clipboard,pasting/importing,saving/saving}.ts',
  '../src/app/persistence/{autosave,restoring,status}.ts',
  '../src/app/workspace/*.ts',
]);

/** Starts the page afresh. Gives all that its modules export. */
export async function startPage() {
  const events = new EventTarget();
  const globals = {
    window: {},
    document: { hidden: false, execCommand: () => true },
    navigator: { platform: 'Linux', userAgentData: {} },
    history: { state: null },
    location: { hash: '', origin: 'http://localhost', pathname: '/' },
    innerWidth: 1440,
    innerHeight: 900,
    addEventListener: (...args) => events.addEventListener(...args),
    removeEventListener: (...args) => events.removeEventListener(...args),
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  vi.resetModules();
  // The jobs' lazy modules are new too, and need their host.
  await import('../src/hosts/browser/jobs');
  const page = {};
  for (const load of Object.values(MODULES)) Object.assign(page, await load());
  const { ask } = await import('../src/hosts/browser/client');
  page.install(page.FEATURES);
  await page.start();
  return Object.assign(page, {
    bytesOf: async (tab) => (await ask('read', page.treeOf(tab)))[0] ?? 'The document cannot be read.',
    /** Waits until all is stored, and ends the page. */
    async end() {
      await page.wakeAll(() => false);
      while (page.useAutosave.getState().pending) await page.autosaveNow();
      events.dispatchEvent(new Event('pagehide'));
      // Its timers and promises live on here, so it is left nothing that they could store.
      page.tabStores.clear();
      page.useWorkspace.setState(page.NO_TABS);
    },
  });
}
