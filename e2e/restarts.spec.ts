// What is said to be kept is kept, with many tabs, several windows and crashes.
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { App, counting, expect, hex, test } from './app';
import { dumpStorage, expectKept, onDisk, openFromPicker, reload, usePickers } from './storage';

const tabs = (page) => page.locator('[data-documents]').getByRole('tab');

test('bytes that exist nowhere else outlast a killed browser once they are said to be kept', async ({
  profile,
}) => {
  let app = await profile.start();
  await app.open(app.sparseFile('large.bin', 80 << 20, [[0, hex('0701aa')]]));
  await app.expectRow('07 01 AA');
  await app.keys('Shift+ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Mod+c');
  await expect(app.button('Edits kept on this device')).toBeVisible();
  await app.run('Close tab');
  await app.open(app.file('records.bin', hex('000000 0202bbcc')));
  await app.paste('07 01 AA');
  await expect(app.status).toContainText('Put 3 bytes');
  // It came as pieces, which text would not have.
  await expect(app.note).toHaveCount(0);
  await app.keys('Home');
  await app.paste('struct r { uint8_t id, n; uint8_t data[n]; };');
  await expect(app.value('id')).toHaveText('7');
  await app.run('Set a field in every record');
  await expect(app.field('Field')).toContainText('id');
  await app.field('Value').fill('9');
  // The words are looked at in the very moment of the change.
  await app.page.evaluate(() => {
    const status = document.querySelector('footer');
    new MutationObserver(() => {
      if (status.textContent.includes('Set ')) window.firstWords ??= status.textContent;
    }).observe(status, { subtree: true, characterData: true, childList: true });
  });
  await app.keys('Enter');
  await app.expectRow('09 01 AA 09 02 BB CC');
  expect(await app.page.evaluate(() => window.firstWords)).toContain('Keeping…');
  await expect(app.button('Kept on this device')).toBeVisible();
  await profile.kill();

  app = await profile.start();
  await app.expectRow('09 01 AA 09 02 BB CC');
  await app.keys('Mod+z');
  await app.expectBytes('0701aa 0202bbcc');
  await expect(app.alert).toHaveCount(0);
});

test('two hundred tabs come back, and each is read when it is shown', async ({ app, page }) => {
  const paths = Array.from({ length: 200 }, (_, i) => app.file(`${i}.bin`, Buffer.of(i, 1)));
  await app.field('Open files').setInputFiles(paths);
  await expect(page).toHaveTitle('199.bin – Nybble', { timeout: 60_000 });
  await app.type('ff');
  await expectKept(page, 60_000);
  await page.addInitScript(() => {
    const { get } = IDBObjectStore.prototype;
    window.journalReads = new Set();
    IDBObjectStore.prototype.get = function (key) {
      if (this.name === 'journal') window.journalReads.add(key[0]);
      return get.call(this, key);
    };
  });
  await reload(page);
  await app.expectRow('00000000 FF 01');
  await expect(tabs(page)).toHaveCount(200);
  expect(await page.evaluate(() => window.journalReads.size)).toBe(8);
  await tabs(page).nth(100).click();
  await app.expectRow('00000000 64 01');
  await app.run('Close tab');
  await app.expectRow('00000000 65 01');
});

test('after two crashes while a tab opened, the page starts with none open', async ({
  app,
  page,
  context,
}, info) => {
  await app.link({ data: '01 02' });
  await expectKept(page);
  await page.close();
  for (const _ of [1, 2]) {
    const doomed = await context.newPage();
    // The tab is never read to its end, and the page never hears that it closes.
    await doomed.addInitScript(() => {
      const { get } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.get = function (key) {
        if (this.name !== 'journal') return get.call(this, key);
        window.isStuck = true;
        return new Promise(() => {});
      };
      addEventListener('pagehide', (event) => event.stopImmediatePropagation());
    });
    await doomed.goto(app.url);
    await doomed.waitForFunction(() => window.isStuck);
    await doomed.close();
  }
  const safe = new App(await context.newPage(), info);
  await safe.visit();
  await expect(safe.page.getByText('Nybble stopped twice while opening “pasted.bin”')).toBeVisible();
  await expect(safe.grid).toHaveCount(0);
  await tabs(safe.page).click();
  await safe.expectRow('00000000 01 02');
  await expect(safe.page.getByText('Nybble stopped twice')).toHaveCount(0);
});

test('windows keep to their own tabs, when both reload and when one forgets', async ({
  app,
  page,
  context,
}, info) => {
  await app.open(app.file('a.bin', hex('01')));
  await app.type('aa');
  await expectKept(page);
  const other = new App(await context.newPage(), info);
  await other.visit();
  await other.open(app.file('b.bin', hex('02')));
  await expectKept(other.page);
  // One is away for as long as the other takes to start.
  await other.page.goto(`${app.url}icon.svg`);
  await reload(page);
  await expect(tabs(page)).toHaveText(['a.bin']);
  await other.visit();
  await expect(tabs(other.page)).toHaveText(['b.bin']);

  await other.run('Forget everything');
  await expect(other.dialog).toContainText('Another window has 1 document');
  await other.keys('Enter');
  await expect(other.status).toContainText('except the documents open in another window');
  expect((await dumpStorage(page))['nybble-work'].tabs.map(([, { name }]) => name)).toEqual(['a.bin']);
  await reload(page);
  await app.expectRow('00000000 AA');
});

test('a restored tab says that it shows a copy, and reloads as a step of undo', async ({ app, page }) => {
  const path = app.file('a.bin', hex('0102'));
  await app.open(path);
  await app.type('ff');
  await expectKept(page);
  writeFileSync(path, hex('0a0b0c'));
  await reload(page);
  await expect(page.getByText('You are viewing a copy stored in this browser')).toBeVisible();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Reload from disk').click(),
  ]);
  await chooser.setFiles(path);
  await app.expectRow('00000000 0A 0B 0C');
  await expect(page).toHaveTitle('a.bin – Nybble');
  await expect(page.getByText('You are viewing a copy')).toHaveCount(0);
  await app.run('Undo');
  await app.expectBytes('ff02');
});

test('a restored tab that may read its file says whether that has changed', async ({ profile }) => {
  const app = await profile.start();
  await openFromPicker(app, '0102');
  await expectKept(app.page);
  await reload(app.page);
  await app.expectRow('00000000 01 02');
  await expect(app.button('Reload from disk')).toHaveCount(0);
  await usePickers(app.page, hex('0909'));
  await reload(app.page);
  await expect(app.page.getByText('“disk.bin” has changed on disk')).toBeVisible();
  await app.button('Reload from disk').click();
  await app.expectRow('00000000 09 09');
  await app.grid.focus();
  await app.type('ff');
  await app.keys('Mod+s');
  await expect(app.status).toContainText('Saved disk.bin');
  expect(await onDisk(app.page, 'disk.bin')).toBe('ff09');
});

test('a closed tab can be reopened with its work, also after a restart', async ({ app, page }) => {
  await app.paste('01 02 03');
  await expect(app.grid).toBeFocused();
  await app.run('Add bookmark', 'first');
  await app.open(app.file('b.bin', hex('0b')));
  await app.button('Close pasted.bin').dblclick();
  await expect(tabs(page)).toHaveText(['b.bin']);
  await expectKept(page);
  await reload(page);
  await expect(tabs(page)).toHaveText(['b.bin']);
  await app.run('Reopen closed tab');
  await expect(tabs(page)).toHaveText(['pasted.bin', 'b.bin']);
  await app.expectRow('00000000 01 02 03');
  await expect(app.patches('bookmark')).toHaveCount(1);
});

test('a download that replaces the open file is not edited twice, and undo still works', async ({
  app,
  page,
}) => {
  const original = counting(65 << 20);
  const path = app.file('large.bin', original);
  await app.open(path);
  await app.keys('Delete', 'Delete');
  await app.run('Swap bytes', '2');
  writeFileSync(path, await app.download());
  utimesSync(path, 1, 1);
  await expectKept(page);
  await reload(page);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Choose the file').click(),
  ]);
  await chooser.setFiles(path);
  await expect(app.status).toContainText('The document and its undo history are unchanged');
  expect((await app.download()).equals(readFileSync(path))).toBe(true);
  await app.keys('Mod+z', 'Mod+z', 'Mod+z');
  expect((await app.download()).equals(original)).toBe(true);
});

/** Opens `disk.bin` from the stand-in picker, as a file too large to be kept. It starts with 01 02 03 04. */
async function openLarge(app) {
  await usePickers(app.page, []);
  await app.page.evaluate(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('disk.bin');
    const writable = await handle.createWritable();
    await writable.write(Uint8Array.of(1, 2, 3, 4));
    await writable.truncate(65 << 20);
    await writable.close();
  });
  await app.button('Open').click();
  await app.expectRow('00000000 01 02 03 04');
}

test('after Save as, the tab needs only the file that it wrote', async ({ profile }) => {
  const app = await profile.start();
  await openLarge(app);
  await app.run('Swap bytes', '4');
  await app.run('Save as', 'new.bin');
  await expect(app.status).toContainText('Saved new.bin');
  await app.page.evaluate(async () => (await navigator.storage.getDirectory()).removeEntry('disk.bin'));
  await expectKept(app.page);
  await reload(app.page);
  await app.expectRow('00000000 04 03 02 01');
  await expect(app.page).toHaveTitle('new.bin – Nybble');
  await expect(app.alert).toHaveCount(0);
  await app.keys('Mod+z');
  await expect(app.alert).toContainText('“disk.bin” (65 MiB) is not stored');
});

test('a save spares a closed tab, and asks about another window’s edits', async ({ profile }, info) => {
  const app = await profile.start();
  await openLarge(app);
  await app.run('Add bookmark', 'first');
  await app.run('Close tab');
  await app.button('Open').click();
  await expect(app.grid).toBeFocused();
  await app.type('ff');
  await expectKept(app.page);
  const other = new App(await app.page.context().newPage(), info);
  await other.visit();
  await other.page.evaluate(() => {
    window.showDirectoryPicker = () => navigator.storage.getDirectory();
  });
  await other.link({ data: '0a0b' });
  await other.run('Save as', 'disk.bin');
  await other.button('Replace it').click();
  await expect(other.alert).toContainText('“disk.bin” has edits in another window');

  await app.keys('Mod+s');
  await expect(app.status).toContainText('Saved disk.bin');
  await app.run('Reopen closed tab');
  await expect(app.patches('bookmark')).toHaveCount(1);
  await app.expectRow('00000000 01 02 03 04');
  await expectKept(app.page);

  await other.run('What is kept on this device');
  await other.field('Keep nothing of my documents').click();
  await expect(other.dialog).toContainText('2 documents in other windows');
  await expect(app.button('Not kept')).toHaveCount(0);
});
