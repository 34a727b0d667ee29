// Looks into the browser's storage, and fills it.
import { expect } from './app';

/** Waits until all that is open has been stored. */
export function expectKept(page, timeout = 15_000) {
  return expect(page.getByRole('button', { name: 'Kept on this device' })).toHaveAttribute(
    'aria-busy',
    'false',
    { timeout },
  );
}

export async function reload(page) {
  const accept = (dialog) => dialog.accept();
  page.on('dialog', accept);
  await page.reload();
  page.off('dialog', accept);
}

/** Every database as JSON: `{database: {store: [[key, value]]}}`. */
export function dumpStorage(page) {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve, reject) =>
        Object.assign(request, {
          onsuccess: () => resolve(request.result),
          onerror: () => reject(request.error),
        }),
      );
    async function plain(value) {
      if (typeof value === 'bigint') return { $bigint: String(value) };
      if (value instanceof Uint8Array) return { $bytes: [...value] };
      if (value instanceof Blob)
        return { $blob: value.size > 4096 ? value.size : [...new Uint8Array(await value.arrayBuffer())] };
      if (Array.isArray(value)) return Promise.all(value.map(plain));
      if (!value || typeof value !== 'object') return value;
      return Object.fromEntries(
        await Promise.all(Object.entries(value).map(async ([key, each]) => [key, await plain(each)])),
      );
    }
    const all = {};
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      all[name] = {};
      for (const store of database.objectStoreNames) {
        const source = database.transaction(store).objectStore(store);
        const [keys, values] = await Promise.all([done(source.getAllKeys()), done(source.getAll())]);
        all[name][store] = await plain(keys.map((key, i) => [key, values[i]]));
      }
      database.close();
    }
    return JSON.parse(JSON.stringify(all));
  });
}

/** Puts a dump in place of what is stored, from a page of the site that is not the app, and opens the app on it. */
export async function startWith(app, dump, local = {}) {
  await app.page.goto(`${process.env.NYBBLE_URL}icon.svg`);
  await app.page.evaluate(
    async ([text, local]) => {
      const revive = (_, value) =>
        value?.$bigint
          ? BigInt(value.$bigint)
          : value?.$bytes
            ? Uint8Array.from(value.$bytes)
            : value?.$blob
              ? new Blob([Uint8Array.from(value.$blob)])
              : value;
      for (const [name, stores] of Object.entries(JSON.parse(text, revive))) {
        indexedDB.deleteDatabase(name);
        const request = indexedDB.open(name, 1);
        request.onupgradeneeded = () => {
          for (const [store, entries] of Object.entries(stores)) {
            const target = request.result.createObjectStore(
              store,
              store === 'layouts' ? { keyPath: 'name' } : {},
            );
            for (const [key, value] of entries) target.put(value, target.keyPath ? undefined : key);
          }
        };
        await new Promise((resolve) => request.addEventListener('success', resolve));
        request.result.close();
      }
      for (const [key, value] of Object.entries(local)) localStorage.setItem(key, value);
    },
    [JSON.stringify(dump), local],
  );
  await app.visit();
}

/**
 * Stands in for the system's pickers, with real handles from the page's own storage, where it puts `disk.bin`. As the
 * specification says, the save picker empties the file that it gives.
 */
export function usePickers(page, content) {
  return page.evaluate(
    async (bytes) => {
      const root = await navigator.storage.getDirectory();
      const handle = await root.getFileHandle('disk.bin', { create: true });
      await new Blob([new Uint8Array(bytes)]).stream().pipeTo(await handle.createWritable());
      const picker = (pick) => async () => {
        if (!navigator.userActivation.isActive) throw new DOMException('No user gesture.', 'SecurityError');
        return pick();
      };
      window.showOpenFilePicker = picker(() => [handle]);
      window.showDirectoryPicker = picker(() => root);
      window.showSaveFilePicker = picker(async () => {
        await (await handle.createWritable()).close();
        return handle;
      });
    },
    [...content],
  );
}

export async function onDisk(page, name) {
  const read = async (file) => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle(file);
    return [...new Uint8Array(await (await handle.getFile()).arrayBuffer())];
  };
  return Buffer.from(await page.evaluate(read, name)).toString('hex');
}

export async function openFromPicker(app, content) {
  await usePickers(app.page, Buffer.from(content, 'hex'));
  await app.button('Open').click();
  await expect(app.grid).toBeFocused();
}

export function temporaryFiles(page) {
  return page
    .evaluate(async () => {
      const temp = await (await navigator.storage.getDirectory()).getDirectoryHandle('temp', {
        create: true,
      });
      const names = [];
      for await (const folder of temp.values()) for await (const name of folder.keys()) names.push(name);
      return names;
    })
    .catch(() => ['being removed']);
}
