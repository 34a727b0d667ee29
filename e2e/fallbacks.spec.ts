// Each API that some browsers lack is taken away, and the work must still get done.
import { counting, expect, hex, test } from './app';
import { unzip } from './batch';

/** Runs `change` in the page and in each of its workers, before any of the app's code. */
async function changeBrowser(app, change) {
  await app.page.addInitScript(change);
  await app.page.route('**/assets/entry-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${change})();${await response.text()}` });
  });
  await app.page.reload();
}

/** Swaps and downloads more than is gathered in memory by choice. Gives the download's URL, which tells its route. */
async function swapLargeFile(app) {
  const bytes = counting(33 << 20);
  await app.open(app.file('large.bin', bytes));
  await app.run('Swap bytes', '4');
  const [download, saved] = await Promise.all([app.page.waitForEvent('download'), app.download()]);
  expect(saved.equals(bytes.swap32())).toBe(true);
  return download.url();
}

test('with no pickers, handles or launch queue, files come by input or drop and leave as downloads', async ({
  app,
  page,
}) => {
  await changeBrowser(app, () => {
    for (const name of ['showOpenFilePicker', 'showSaveFilePicker', 'showDirectoryPicker', 'launchQueue'])
      delete self[name];
    delete self.DataTransferItem?.prototype.getAsFileSystemHandle;
  });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Open').click()]);
  await chooser.setFiles(app.file('picked.bin', hex('0102')));
  await expect(app.grid).toBeFocused();
  await app.type('ff');
  expect((await app.downloaded(() => app.keys('Mod+s'))).toString('hex')).toBe('ff02');

  const data = { items: [], files: [app.file('dropped.bin', hex('CAFE'))], dragOperationsMask: 1 };
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 20, data });
  await app.expectRow('00000000 CA FE');
  expect((await app.download('Save as')).toString('hex')).toBe('cafe');

  await app.run('Batch');
  await expect(app.button('Download as ZIP')).toBeVisible();
  await expect(app.button('Write to a folder')).toHaveCount(0);
});

test('with no BYOB readers or locks, a large file is read and written', async ({ app }) => {
  await changeBrowser(app, () => {
    delete Object.getPrototypeOf(navigator).locks;
    delete self.ReadableStreamBYOBReader;
    const { getReader } = ReadableStream.prototype;
    ReadableStream.prototype.getReader = function (options) {
      if (options?.mode) throw new TypeError('This is not a byte stream.');
      return getReader.call(this);
    };
  });
  expect(await swapLargeFile(app)).toMatch(/^blob:/);
});

test('with no storage, service workers or clipboard API, as over plain HTTP, memory serves', async ({
  app,
}) => {
  await changeBrowser(app, () => {
    for (const name of ['storage', 'serviceWorker', 'locks', 'clipboard'])
      delete Object.getPrototypeOf(navigator)[name];
    delete Crypto.prototype.randomUUID;
  });
  expect(await swapLargeFile(app)).toMatch(/^blob:/);
  await app.run('Paste');
  await expect(app.field('Text').last()).toBeFocused();
  await app.keys('Escape');
  await app.run('Batch');
  await app.field('Add files').setInputFiles(app.file('a.bin', hex('01020304')));
  expect(unzip(await app.downloaded(() => app.button('Download as ZIP').click()))).toEqual({
    'a.bin': '04030201',
  });
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('with no private file system, a download is streamed', async ({ app }) => {
    await changeBrowser(app, () => {
      delete StorageManager.prototype.getDirectory;
      // The app never falls idle, so it is not kept, and the workers' script goes on being changed.
      self.requestIdleCallback = () => {};
    });
    expect(await swapLargeFile(app)).toContain(`${app.url}download/`);
  });

  test('with no idle callback, the app is still kept for offline use', async ({ app, page }) => {
    await changeBrowser(app, () => delete self.requestIdleCallback);
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
  });
});
