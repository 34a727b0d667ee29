import { utimesSync, writeFileSync } from 'node:fs';
import { counting, expect, hex, test } from './app';
import { onDisk, openFromPicker, usePickers } from './storage';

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
  await app.run('Save as', 'other.bin');
  await expect(app.status).toContainText('Saved other.bin');
  expect(await onDisk(page, 'other.bin')).toBe('0102030405060708');
  expect(await onDisk(page, 'disk.bin')).toBe('03020504070608');
});

test('Save as asks before it replaces a file, and one that fails leaves every file as it was', async ({
  app,
  page,
}) => {
  await usePickers(page, hex('0102'));
  await app.open(app.file('a.bin', hex('0a0b')));
  await app.type('ff');
  await page.evaluate(() => {
    window.write = FileSystemWritableFileStream.prototype.write;
    FileSystemWritableFileStream.prototype.write = () =>
      Promise.reject(new DOMException('', 'QuotaExceededError'));
  });
  await app.run('Save', 'new.bin');
  await expect(app.alert).toContainText('No file was made');
  await expect.poll(() => onDisk(page, 'new.bin').catch(() => 'missing')).toBe('missing');

  await app.run('Save as', 'disk.bin');
  await expect(app.dialog).toContainText('“disk.bin” exists already, with 2 bytes');
  await app.keys('Enter');
  await app.button('Replace it').click();
  await expect(app.alert).toContainText('The file is unchanged');
  expect(await onDisk(page, 'disk.bin')).toBe('0102');

  await page.evaluate(() => {
    FileSystemWritableFileStream.prototype.write = window.write;
  });
  await app.run('Close tab');
  await app.button('Save and close').click();
  await app.button('Choose a file to replace').click();
  await app.button('Replace it').dblclick();
  await expect(page.getByText('Nothing leaves this device')).toBeVisible();
  expect(await onDisk(page, 'disk.bin')).toBe('ff0b');
  await expect(app.alert).toHaveCount(0);
});

test('the name picks the format, and later saves keep to it', async ({ app, page }) => {
  const saved = async () => String(hex(await onDisk(page, 'fw.srec')));
  await usePickers(page, []);
  await app.open(app.file('fw.hex', ':020010000102EB\n:00000001FF\n'));
  await app.run('Save as', 'fw.srec');
  await expect(app.status).toContainText('Saved fw.srec as S-record');
  expect(await saved()).toContain('S10500100102E7');
  await app.type('ff');
  await app.keys('Mod+s');
  await expect.poll(() => saved().catch(() => '')).toContain('S1050010FF02E9');
});

test('a download may have been cancelled, so it is no save', async ({ app, page }) => {
  await app.open(app.file('a.bin', hex('01')));
  await app.type('02');
  await app.expectBytes('02');
  await app.button('Close a.bin').click();
  await expect(app.dialog).toContainText('check that the file is there');
  await expect(page).toHaveTitle('• a.bin – Nybble');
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
    app.button('Reload the file and keep my edits').click(),
  ]);
  await chooser.setFiles(path);
  await app.expectRow('00080000 02 02');
  await expect(app.value('u8')).toHaveText('2');
  await app.run('Go to address', '0');
  await app.expectRow('00000000 FF 02');
});
