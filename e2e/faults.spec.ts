// Each fault is injected. The edits and the original survive it, and a message says what to do.
import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { App, counting, expect, hex, test } from './app';
import { expectKept, onDisk, openFromPicker, reload, temporaryFiles, usePickers } from './storage';

async function edited(app) {
  await app.open(app.file('a.bin', hex('01020304')));
  await app.type('ff');
  await app.expectRow('00000000 FF 02');
}

test('storage is full, and later has room', async ({ profile }) => {
  const app = await profile.start();
  const { page } = app;
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 << 20 });
  const bytes = counting(32 << 20);
  await app.open(app.file('a.bin', bytes));
  await app.type('ff');
  await expect(app.alert).toContainText(/storage is full.*Save or download it/);
  await expect(app.button('Not kept')).toBeVisible();
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await expectKept(page);
  await reload(page);
  await app.expectRow('00000000 FF 01');
});

test('storage is unavailable', async ({ app, page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('', 'SecurityError');
    };
    IDBFactory.prototype.open = refuse;
    Object.defineProperty(window, 'localStorage', { get: refuse });
  });
  await reload(page);
  await edited(app);
  await expect(app.alert).toContainText(/storage cannot be used in this window.*Save or download it/);
  await app.expectBytes('ff020304');
});

test('the disk fills during a save', async ({ app, page }) => {
  await openFromPicker(app, '01020304');
  await app.type('ff');
  await page.evaluate(() => {
    FileSystemWritableFileStream.prototype.write = () =>
      Promise.reject(new DOMException('', 'QuotaExceededError'));
  });
  await app.keys('Mod+s');
  await expect(app.alert).toContainText('“disk.bin” was not saved. The disk is full.');
  expect(await onDisk(page, 'disk.bin')).toBe('01020304');
  expect(await app.downloaded(() => app.alert.getByRole('button', { name: 'Download' }).click())).toEqual(
    expect.objectContaining({ 0: 255, 3: 4 }),
  );
});

test('permission to write is withdrawn', async ({ app, page }) => {
  await openFromPicker(app, '01020304');
  await app.type('ff');
  await page.evaluate(() => {
    FileSystemHandle.prototype.requestPermission = async function () {
      return this.name === 'disk.bin' ? 'denied' : 'granted';
    };
  });
  await app.keys('Mod+s');
  await expect(app.alert).toContainText('was not allowed to write there');
  await app.button('Save elsewhere').click();
  await app.field('Name').fill('other.bin');
  await app.keys('Enter');
  await expect(app.status).toContainText('Saved other.bin');
  expect([await onDisk(page, 'disk.bin'), await onDisk(page, 'other.bin')]).toEqual(['01020304', 'ff020304']);
});

for (const [fault, inject] of [
  ['changed', (path) => [writeFileSync(path, Buffer.alloc(1 << 20)), utimesSync(path, 1, 1)]],
  ['deleted', rmSync],
]) {
  test(`the source is ${fault}, and the kept copy takes its place`, async ({ app, page }) => {
    const path = app.file('log.bin', counting(1 << 20));
    await app.open(path);
    await app.type('ff');
    await expectKept(page);
    inject(path);
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await expect(app.alert.first()).toContainText('“log.bin” cannot be read');
    await app.button('Continue with the browser’s stored copy').click();
    await expect(app.alert).toHaveCount(0);
    await app.expectBytes(counting(1 << 20).fill(255, 0, 1));
  });
}

test('a file that changed while the page was closed is not written over unasked', async ({ profile }) => {
  const app = await profile.start();
  await openFromPicker(app, '01020304');
  await app.type('ff');
  await app.keys('Mod+s');
  await expect(app.status).toContainText('Saved disk.bin');
  await expectKept(app.page);
  await reload(app.page);
  await expect(app.grid).toBeFocused();
  await usePickers(app.page, hex('0909'));
  await app.keys('Mod+z', 'Mod+s');
  await expect(app.alert).toContainText('“disk.bin” was changed by another program');
  expect(await onDisk(app.page, 'disk.bin')).toBe('0909');
  await app.button('Overwrite it').click();
  await expect.poll(() => onDisk(app.page, 'disk.bin').catch(() => '')).toBe('01020304');
});

for (const [how, crash] of [
  [
    'throws',
    () =>
      setTimeout(() => {
        throw new Error('Injected.');
      }),
  ],
  ['ends', () => setTimeout(() => close())],
]) {
  test(`the screen’s worker ${how}`, async ({ app, page }) => {
    await edited(app);
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent('close'), worker.evaluate(crash)]);
    await app.run('Swap bytes', '2');
    await app.expectRow('00000000 02 FF 04 03');
    await app.expectBytes('02ff0403');
  });
}

test('a long job’s worker ends', async ({ app, page }) => {
  // A busy worker runs no timer, so it is ended from outside. The screen's has started already.
  await page.evaluate(() => {
    window.started = [];
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        window.started.push(this);
      }
    };
  });
  await app.open(app.sparseFile('big.bin', 2 ** 36));
  await app.type('ff');
  await app.run('Checksums');
  await app.expectUnderWay('Hashing');
  await page.evaluate(() => window.started.map((worker) => worker.terminate()));
  await expect(app.alert.first()).toContainText(/The background worker stopped.*try again/);
  await app.run('Swap bytes', '2');
  await app.expectRow('00000000 00 FF 00');
});

/** Begins a save of 48 MiB that the disk never ends. It has a temporary file by then. */
async function saveForEver(app) {
  await openFromPicker(app, '01020304');
  await app.run('Resize', '48 MiB', 'AB');
  await app.page.evaluate(() => {
    FileSystemWritableFileStream.prototype.write = () =>
      new Promise((resolve) => Object.assign(window, { finishWrite: resolve }));
  });
  await app.keys('Mod+s');
  await app.page.waitForFunction(() => window.finishWrite);
  expect(await temporaryFiles(app.page)).toHaveLength(1);
}

test('a save is cancelled', async ({ app, page }) => {
  await saveForEver(app);
  await app.button('Cancel').click();
  await page.evaluate(() => window.finishWrite());
  await expect(app.status).toContainText('Save cancelled');
  expect(await onDisk(page, 'disk.bin')).toBe('01020304');
  await app.expectRow('01 02 03 04 AB');
  await expect.poll(() => temporaryFiles(page)).toEqual([]);
});

test('the page closes in the middle of a save', async ({ profile }, info) => {
  const first = await profile.start();
  await saveForEver(first);
  await expectKept(first.page);
  const app = new App(await first.page.context().newPage(), info);
  await first.page.close();
  // A closed page's files are left for a while, since a download may be reading them.
  await app.page.clock.setFixedTime(Date.now() + 3_600_000);
  await app.visit();
  await expect(app.alert).toContainText(/The page closed while “disk.bin” was being saved.*save again/);
  expect(await onDisk(app.page, 'disk.bin')).toBe('01020304');
  await app.expectRow('01 02 03 04 AB');
  await expect.poll(() => temporaryFiles(app.page)).toEqual([]);
});

test('a panel throws', async ({ app, page }) => {
  await edited(app);
  // The inspector must have made its own table by now.
  await expect(app.value('u8')).toBeVisible();
  await page.evaluate(() => {
    const { createElement } = Document.prototype;
    Document.prototype.createElement = function (name) {
      if (name === 'table' && !window.isMended) throw new Error('Injected');
      return createElement.call(this, name);
    };
  });
  await app.run('Checksums');
  await expect(app.alert).toContainText('This part could not be shown: Injected. Your edits are still here');
  await app.expectBytes('ff020304');
  await page.evaluate(() => Object.assign(window, { isMended: true }).isMended);
  await app.button('Try again').click();
  await expect(app.field('Checksums')).toContainText('MD5');
});

for (const [part, chunk, command] of [
  ['panel', 'LayoutPanel', 'Edit layout'],
  ['dialog', 'tools', 'Copy as'],
]) {
  test(`a ${part}’s code fails to load`, async ({ app, page, context }) => {
    await context.route(`**/assets/${chunk}-*.js`, (route) => route.abort());
    await edited(app);
    await app.run(command);
    await expect(app.alert).toContainText('A part of Nybble could not be fetched');
    await app.run('Swap bytes', '2');
    await app.expectRow('00000000 02 FF');
    await expectKept(page);
    await context.unrouteAll();
    page.once('dialog', (dialog) => dialog.accept());
    await Promise.all([page.waitForEvent('load'), app.button('Reload the page').click()]);
    await expect(app.grid).toBeFocused();
    await app.expectBytes('02ff0403');
    await app.run(command);
    await expect(part === 'panel' ? app.source : app.dialog).toBeVisible();
  });
}

test('the code of a worker’s job fails to load', async ({ app, page, context }) => {
  await edited(app);
  await context.route('**/assets/writing-*.js', (route) => route.abort());
  await app.run('Download');
  await expect(
    page.getByText(/a.bin was not downloaded. A part of Nybble could not be fetched.*try again/),
  ).toBeVisible();
  await context.unrouteAll();
  await app.expectBytes('ff020304');
});
