import { utimesSync, writeFileSync } from 'node:fs';
import { counting, expect, hex, test } from './app';
import { onDisk, openFromPicker } from './storage';

test('Save writes in place, and undo still reaches the bytes that it wrote over', async ({ app, page }) => {
  await openFromPicker(app, '0102030405060708');
  await app.keys('Delete');
  await app.run('Swap bytes', '2');
  await app.keys('Mod+s');
  await expect(app.status).toContainText('Saved disk.bin');
  expect(await onDisk(page, 'disk.bin')).toBe('03020504070608');
  await expect(app.patches('changed')).toHaveCount(0);
  await app.keys('Mod+z', 'Mod+z');
  await app.expectBytes('0102030405060708');
  await app.run('Save as');
  await expect(app.status).toContainText('Saved other.bin');
  expect(await onDisk(page, 'other.bin')).toBe('0102030405060708');
  expect(await onDisk(page, 'disk.bin')).toBe('03020504070608');
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a download that finds no room is streamed', async ({ app, page }) => {
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Storage.overrideQuotaForOrigin', {
      origin: new URL(page.url()).origin,
      quotaSize: 1 << 20,
    });
    const bytes = counting(48 << 20);
    await app.open(app.file('a.bin', bytes));
    await app.run('Swap bytes', '4');
    const [download, saved] = await Promise.all([page.waitForEvent('download'), app.download()]);
    expect(download.url()).toMatch(/^http/);
    expect(saved.equals(bytes.swap32())).toBe(true);
  });
});

test('reading a file survives garbage collection in the worker', async ({ app, page }) => {
  const bytes = counting(64 << 20);
  await app.open(app.file('a.bin', bytes));
  await app.run('Swap bytes', '8');
  const collecting = page
    .waitForEvent('worker')
    .then((worker) => worker.evaluate(() => Boolean(setInterval(gc, 5))));
  const saved = await app.download();
  expect(await collecting).toBe(true);
  expect(saved.equals(bytes.swap64())).toBe(true);
});

test('closing with unsaved work asks first', async ({ app, page }) => {
  await app.open(app.file('a.bin', hex('01')));
  await app.type('02');
  await app.button('Close a.bin').click();
  await app.button('Cancel').click();
  await app.expectRow('00000000 02');

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();

  await app.run('Close tab');
  await app.button('Discard changes').click();
  await expect(page.getByText('Nothing leaves this device')).toBeVisible();
});

test('a file that changed on disk is named, never shown as zeros, and can be read again', async ({
  app,
  page,
}) => {
  // The worker keeps what it has read, so nothing may read ahead: no overview, and too large a file to guess unasked.
  const size = 17 << 20;
  await app.link({ data: '00' });
  await app.run('Hide the overview');
  const path = app.file('log.bin', Buffer.alloc(size, 1));
  await app.open(path);
  await app.type('ff');
  await app.expectRow('00000000 FF 01');
  writeFileSync(path, Buffer.alloc(size, 2));
  utimesSync(path, 1, 1);
  await app.run('Go to address', '0x80000');
  await expect(app.alert.first()).toContainText('“log.bin” cannot be read');
  await app.expectRow('00080000 ?? ??');
  await app.run('Download');
  await expect(page.getByText('log.bin was not downloaded')).toBeVisible();

  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Read it again under my edits').click(),
  ]);
  await chooser.setFiles(path);
  await app.expectRow('00080000 02 02');
  await expect(app.value('u8')).toHaveText('2');
  await app.run('Go to address', '0');
  await app.expectRow('00000000 FF 02');
});
