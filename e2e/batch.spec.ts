import { createHash } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { counting, expect, hex, test } from './app';
import {
  blockTempFiles,
  drag,
  filesInFolder,
  stallLargeWrites,
  tempBytes,
  unzip,
  useFolderPicker,
} from './batch';

const textOf = (digits) => Buffer.from(digits, 'hex').toString();

function recordDownloads(page) {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  return downloads;
}

test('steps are taken from a document, saved by name, and run after a reload', async ({ app, page }) => {
  await app.link({ data: '01020304' });
  await app.run('Swap bytes', '2');
  await app.run('Transform');
  await app.field('Key').fill('10');
  await app.keys('Enter');
  await expect(app.grid).toBeFocused();
  await app.type('ff');
  await app.run('Batch');
  await app.button(/Use the steps applied/).click();
  await expect(app.dialog).toContainText('were left out');
  await app.button('Add a step').click();
  await expect(app.dialog).not.toContainText('were left out');
  await app.field('Name').fill('Fix');
  await app.button('Save').last().click();
  await expect(app.dialog).toContainText('Saved “Fix”');
  await app.field('Word size').fill('8');
  await expect(app.dialog).not.toContainText('Saved “Fix”');

  page.on('dialog', (dialog) => dialog.accept());
  await app.visit();
  await app.run('Batch');
  await app.field('Load').selectOption('Fix');
  await app.field('Add files').setInputFiles(app.file('=a.bin', hex('0A0B0C')));
  const files = unzip(await app.downloaded(() => app.button('Download as ZIP').click()));
  expect(files['=a.bin']).toBe('1b1a1c');
  expect(textOf(files['checksums.csv'])).toBe(
    `file,step,algorithm,value\n'=a.bin,3,SHA-256,${createHash('sha256').update(hex('1b1a1c')).digest('hex')}\n`,
  );
  await expect(app.dialog).toContainText('1 byte left over');
});

test('bad files are reported, and the rest go on', async ({ app }) => {
  const gone = app.file('b.bin', 'soon gone');
  await app.run('Batch');
  await app.page.getByRole('combobox', { name: 'Step 1' }).selectOption('Convert format');
  await app.field('Format').selectOption('Binary');
  await app
    .field('Add files')
    .setInputFiles([
      app.file('a.hex', ':020000000102FB\n:020002000304F0\n:00000001FF\n'),
      gone,
      app.file('c.hex', ':020000000102FB\n:00000001FF\n'),
      app.file('c.bin', ''),
    ]);
  rmSync(gone);
  expect(unzip(await app.downloaded(() => app.button('Download as ZIP').click()))).toEqual({
    'c.bin': '',
    'c 2.bin': '0102',
  });
  await expect(app.dialog).toContainText('2 files done, 2 failed.');
  await expect(app.dialog).toContainText('Line 2');
});

test('a cancelled run leaves no part of a file, and nothing is written over', async ({ app, page }) => {
  await useFolderPicker(page);
  await app.run('Batch');
  await app
    .field('Add files')
    .setInputFiles([app.file('a.bin', hex('01020304')), app.sparseFile('b.bin', 2 ** 36)]);
  await app.button('Write to a folder').click();
  await expect.poll(async () => Object.keys(await filesInFolder(page))).toContain('b.bin');
  await app.button('Cancel the batch').click();
  await expect(app.dialog).toContainText('Cancelled. 1 file done.');
  expect(await filesInFolder(page)).toEqual({ 'a.bin': '04030201' });

  await app.button('Clear the list').click();
  await app.field('Word size').fill('2');
  await app.field('Add files').setInputFiles(app.info.outputPath('a.bin'));
  await app.button('Write to a folder').click();
  await expect(app.dialog).toContainText('already contains “a.bin”');
  expect(await filesInFolder(page)).toEqual({ 'a.bin': '04030201' });
});

test('a cancelled ZIP that was gathering downloads nothing, and gives its room back', async ({
  app,
  page,
}) => {
  const downloads = recordDownloads(page);
  await app.run('Batch');
  // Text is slow to make.
  await page.getByRole('combobox', { name: 'Step 1' }).selectOption('Convert format');
  await app
    .field('Add files')
    .setInputFiles([app.file('a.bin', hex('01')), app.sparseFile('b.bin', 2 ** 27)]);
  await app.button('Download as ZIP').click();
  await expect(app.dialog.locator('[data-status=done]')).toHaveCount(1);
  expect(await tempBytes(page)).toBeGreaterThan(0);
  await app.button('Cancel the batch').click();
  await expect(app.dialog).toContainText('No ZIP was made.');
  await expect.poll(() => tempBytes(page)).toBe(0);
  expect(downloads).toEqual([]);
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a ZIP that outgrows the browser’s storage goes on as a stream', async ({ app, page }) => {
    async function zipped() {
      const started = page.waitForEvent('download');
      const files = unzip(await app.downloaded(() => app.button('Download as ZIP').click()));
      const digest = (name) => [name, createHash('md5').update(files[name]).digest('hex')];
      return { url: (await started).url(), files: Object.keys(files).map(digest) };
    }
    await app.run('Batch');
    // As text, the second file takes more than twice the room that was claimed for it.
    await page.getByRole('combobox', { name: 'Step 1' }).selectOption('Convert format');
    await app
      .field('Add files')
      .setInputFiles([1 << 18, 2 << 20, 8].map((size, i) => app.file(`${i}.bin`, counting(size))));
    const gathered = await zipped();
    expect(gathered.url).toMatch(/^blob:/);
    expect(gathered.files).toHaveLength(3);

    // The offline copy takes a share of the room.
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    const [{ usage }, before] = [
      await page.evaluate(() => navigator.storage.estimate()),
      await tempBytes(page),
    ];
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Storage.overrideQuotaForOrigin', {
      origin: new URL(page.url()).origin,
      quotaSize: usage + (4 << 20),
    });
    expect(await zipped()).toEqual({ url: expect.stringContaining('/download/'), files: gathered.files });
    await expect.poll(() => tempBytes(page)).toBe(before);
  });

  for (const route of ['gathered', 'streamed'])
    test(`no ${route} ZIP is downloaded when every file fails, and files can be removed`, async ({
      app,
      page,
    }) => {
      const downloads = recordDownloads(page);
      const gone = [app.file('a.bin', 'gone'), app.file('b.bin', 'gone')];
      if (route === 'streamed') await blockTempFiles(page);
      await app.run('Batch');
      // The files are then first read when they are written.
      await page.getByRole('checkbox', { name: /Read Intel HEX/ }).uncheck();
      await app.field('Add files').setInputFiles(gone);
      for (const path of gone) rmSync(path);
      await app.button('Download as ZIP').click();
      await expect(app.dialog).toContainText('Every file failed, so no ZIP was made.');

      await app.button('Remove a.bin from the list').click();
      await expect(app.dialog).not.toContainText(/Every file|a\.bin/);
      await expect(app.dialog.locator('[data-status=failed]')).toContainText('b.bin');
      await app.keys('Enter');
      await expect(app.dialog).not.toContainText('b.bin');
      await app.field('Add files').setInputFiles(app.file('c.bin', hex('01020304')));
      expect(unzip(await app.downloaded(() => app.button('Download as ZIP').click()))).toEqual({
        'c.bin': '04030201',
      });
      expect(downloads).toHaveLength(1);
    });

  test('a cancelled ZIP that was streaming is a failed download', async ({ app, page }) => {
    await app.run('Batch');
    await app.field('Add files').setInputFiles(app.sparseFile('b.bin', 2 ** 36));
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      app.button('Download as ZIP').click(),
    ]);
    await app.button('Cancel the batch').click();
    await expect(app.dialog).toContainText('No ZIP was made.');
    expect(await download.failure()).not.toBeNull();
  });
});

test('originals keep their names, renames are told, and a change clears the last run', async ({
  app,
  page,
}) => {
  const firmware = ':0100000002FD\n:00000001FF\n';
  await app.run('Batch');
  await page.getByRole('combobox', { name: 'Step 1' }).selectOption('Convert format');
  await app.field('Add files').setInputFiles([app.file('f.bin', hex('01')), app.file('f.hex', firmware)]);
  const converted = unzip(await app.downloaded(() => app.button('Download as ZIP').click()));
  expect(textOf(converted['f.hex'])).toContain(':0100000002FD');
  expect(textOf(converted['f 2.hex'])).toContain(':0100000001FE');
  await expect(app.dialog).toContainText('Written as “f 2.hex”, since “f.hex” is taken.');
  await expect(app.dialog).toContainText('2 files done.');

  await page.getByRole('combobox', { name: 'Step 1' }).selectOption('Swap');
  await expect(app.dialog).not.toContainText(/files done|Written as/);
  await expect(app.dialog.locator('[data-status=done]')).toHaveCount(0);

  await app.button('Clear the list').click();
  await app.button('Download as ZIP').click();
  await expect(app.alert).toContainText('Choose some files');
  await app.keys('Escape');
  await app.run('Batch');
  await expect(app.button('Download as ZIP')).toBeVisible();
  await expect(app.alert).toHaveCount(0);
  await app.button('Download as ZIP').click();
  await expect(app.alert).toContainText('Choose some files');
  await app.field('Add files').setInputFiles(app.file('checksums.csv', 'abcd'));
  await expect(app.alert).toHaveCount(0);
  await app.button('Add a step').click();
  const files = unzip(await app.downloaded(() => app.button('Download as ZIP').click()));
  expect(textOf(files['checksums.csv'])).toBe('dcba');
  expect(textOf(files['checksums 2.csv'])).toContain('checksums.csv,2,SHA-256');
  await expect(app.dialog).toContainText('The checksums are in “checksums 2.csv”.');
});

/** The second click of a double click, wherever the pointer is. */
async function clickAgain(page) {
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
}

test('a double click or a second Enter neither cancels a batch nor runs it twice', async ({ app, page }) => {
  const downloads = recordDownloads(page);
  const done = app.dialog.getByText('1 file done.');
  await app.run('Batch');
  await app.field('Add files').setInputFiles(app.file('a.bin', hex('01020304')));
  await app.downloaded(() => app.button('Download as ZIP').click());
  await expect(done).toBeVisible();
  await clickAgain(page);
  await expect(done).toBeVisible();

  await app.button('Download as ZIP').focus();
  await app.downloaded(() => page.keyboard.down('Enter'));
  await expect(done).toBeFocused();
  await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await expect(done).toBeVisible();

  await useFolderPicker(page);
  await stallLargeWrites(page);
  await app.field('Add files').setInputFiles(app.sparseFile('b.bin', 2 ** 36));
  await app.button('Write to a folder').focus();
  await app.keys('Enter', 'Enter');
  await app.button('Cancel the batch').hover();
  await clickAgain(page);
  await expect.poll(async () => Object.keys(await filesInFolder(page))).toContain('b.bin');
  await app.button('Cancel the batch').click();
  await expect(app.dialog).toContainText('Cancelled. 1 file done.');
  expect(downloads).toHaveLength(2);
});

test('dropped files and folders join the batch, unless it is running', async ({ app, page }, info) => {
  mkdirSync(info.outputPath('day/old'), { recursive: true });
  const inFolder = ['day/old/a.bin', 'day/b.bin'];
  for (const path of inFolder) app.file(path, hex('01020304'));
  const loose = app.file('loose.bin', hex('01020304'));
  await app.run('Batch');
  await expect(app.dialog).toContainText('Add files');
  const dropBoth = await drag(page, [info.outputPath('day'), loose]);
  await expect(page.getByText('Drop to add to the batch')).toBeVisible();
  await dropBoth();
  await expect(app.dialog).toContainText('3 files');
  expect(unzip(await app.downloaded(() => app.button('Download as ZIP').click()))).toEqual(
    Object.fromEntries([...inFolder, 'loose.bin'].map((path) => [path, '04030201'])),
  );

  await useFolderPicker(page);
  await stallLargeWrites(page);
  await app.button('Clear the list').click();
  await app.field('Add files').setInputFiles(app.sparseFile('long.bin', 2 ** 36));
  await app.button('Write to a folder').click();
  const dropLate = await drag(page, [loose]);
  await expect(page.getByText('Files cannot be added during a run')).toBeVisible();
  await dropLate();
  await expect(app.alert).toContainText('Nothing was added, since the batch is running.');
  await app.button('Cancel the batch').click();
  await expect(app.alert).toHaveCount(0);
  await expect(app.dialog).not.toContainText('loose.bin');

  await app.keys('Escape');
  await expect(page.getByRole('tab', { name: 'loose.bin' })).toHaveCount(0);
  const dropToOpen = await drag(page, [loose]);
  await expect(page.getByText('Drop to open')).toBeVisible();
  await dropToOpen();
  await app.expectRow('00000000 01 02 03 04');
});

test('a name that the browser refuses in a folder is reported as that', async ({ app, page }, info) => {
  for (const folder of ['in/~old', 'in/logs']) mkdirSync(info.outputPath(folder), { recursive: true });
  for (const path of ['a.lnk', '~old/a.bin', 'logs/log 12:30.bin', 'good.bin'])
    app.file(`in/${path}`, hex('01020304'));
  await useFolderPicker(page);
  await app.run('Batch');
  await app.field('Add a folder').setInputFiles(info.outputPath('in'));
  await app.button('Write to a folder').click();
  await expect(app.dialog).toContainText('1 file done, 3 failed.');
  for (const name of ['a.lnk', '~old', 'log 12:30.bin'])
    await expect(app.dialog).toContainText(
      `The browser refuses the name “${name}”. Rename it, or download as ZIP.`,
    );
  expect(
    await page.evaluate(async () => Array.fromAsync((await window.showDirectoryPicker()).keys())),
  ).toEqual(['good.bin']);
});
