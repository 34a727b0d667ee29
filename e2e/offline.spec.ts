// Offline use, updates and installing. Each test has a host of its own, to stop or to release to.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeServiceWorker } from '../scripts/offline-plugin.js';
import { App, test as base, expect, hex } from './app';
import { blockTempFiles, unzip } from './batch';
import { host } from './serve';

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  site: async ({}, use, info) => {
    const folder = info.outputPath('site');
    cpSync('dist', folder, { recursive: true });
    const site = await host(folder);
    await use({ ...site, folder });
    site.stop();
  },
});
test.use({ serviceWorkers: 'allow' });

/** Replaces the build with one that shares no asset's name with it. */
function release(folder) {
  const names = readdirSync(join(folder, 'assets')).filter((name) => /\.(js|css)$/.test(name));
  const pattern = new RegExp(names.join('|'), 'g');
  const renamed = (text) => text.replace(pattern, 'next-$&');
  for (const path of ['index.html', ...names.map((name) => `assets/${name}`)]) {
    const text = readFileSync(join(folder, path), 'utf8');
    rmSync(join(folder, path));
    writeFileSync(join(folder, renamed(path)), renamed(text));
  }
  writeServiceWorker(folder);
}

async function expectKept(page) {
  const states = async () =>
    navigator.serviceWorker.controller &&
    (await navigator.serviceWorker.getRegistrations()).map(({ active }) => active?.state);
  await expect.poll(() => page.evaluate(states)).toEqual(['activated', 'activated']);
}

const cacheNames = (page) => page.evaluate(() => caches.keys());
const scriptOf = (page) => page.locator('script[type=module]').getAttribute('src');
const offerIn = (page) => page.getByText('A new version is ready');

test('after one visit everything works offline', async ({ app, page, site }) => {
  await expectKept(page);
  writeFileSync(join(site.folder, 'data.bin'), hex('CAFE'));
  await app.link({ file: 'data.bin' });
  await app.expectRow('00000000 CA FE');
  site.stop();

  // The window of the first visit goes on, with parts that it had not loaded.
  await app.link({ data: '0100', layout: '<H' });
  await expect(app.value('[0]')).toHaveText('1');

  await page.goto('about:blank');
  await page.goto(`${app.url}?from=mail`);
  await app.open('public/icon-192.png');
  await app.run('Known formats');
  await expect(app.dialog).toContainText('look like this format');
  await app.dialog.getByRole('button', { name: 'Show its fields' }).click();
  await expect(app.patches('field').first()).toBeVisible();
  expect(String(await app.download('Download fields as JSON'))).toContain('"width": 192');

  await app.run('Batch');
  await app.field('Add files').setInputFiles(app.file('a.bin', hex('01020304')));
  await blockTempFiles(page);
  const streamed = page.waitForEvent('download');
  expect(unzip(await app.downloaded(() => app.button('Download as ZIP').click()))).toEqual({
    'a.bin': '04030201',
  });
  expect((await streamed).url()).toContain(`${app.url}download/`);
  await app.keys('Escape');

  const assets = readdirSync('dist/assets');
  const sizeOf = async (name) => (await (await fetch(`assets/${name}`, { cache: 'no-store' })).blob()).size;
  expect(await Promise.all(assets.map((name) => page.evaluate(sizeOf, name)))).toEqual(
    assets.map((name) => readFileSync(`dist/assets/${name}`).length),
  );

  await app.visit({ file: 'data.bin' });
  await expect(app.alert).toContainText('the site did not answer');
  await expect(offerIn(page)).toHaveCount(0);
});

test('an update waits for the user, and other windows keep their version', async ({
  app,
  page,
  context,
  site,
}, info) => {
  await expectKept(page);
  const [[old], script] = [await cacheNames(page), await scriptOf(page)];
  const foreign = ['another app', old.replace('sub-path/', 'sub-path/copy/')];
  await page.evaluate((names) => Promise.all(names.map((name) => caches.open(name))), foreign);
  await page.evaluate(() => Object.assign(window, { isSameVisit: true }));

  release(site.folder);
  const second = new App(await context.newPage(), info, site.url);
  await second.visit();
  await expect(offerIn(second.page)).toBeVisible();
  await expect(offerIn(page)).toBeVisible();
  expect(await scriptOf(second.page)).toBe(script);

  site.stop();
  await second.page.addInitScript(() => {
    const { postMessage } = ServiceWorker.prototype;
    ServiceWorker.prototype.postMessage = function (...args) {
      window.hasToldWorker = true;
      postMessage.apply(this, args);
    };
  });
  await Promise.all([second.page.waitForEvent('load'), second.button('Reload').click()]);
  expect(await scriptOf(second.page)).toContain('next-');
  // This is when the worker removes old builds, if it may.
  await expect.poll(() => second.page.evaluate(() => window.hasToldWorker)).toBe(true);
  await expect(offerIn(second.page)).toHaveCount(0);

  await app.link({ data: '0100', layout: '<H' });
  await expect(app.value('[0]')).toHaveText('1');
  expect(await page.evaluate(() => window.isSameVisit)).toBe(true);
  expect(await cacheNames(page)).toContain(old);

  await second.page.close();
  page.on('dialog', (dialog) => dialog.accept());
  await Promise.all([page.waitForEvent('load'), app.button('Reload').click()]);
  expect(await scriptOf(page)).toContain('next-');
  await expect.poll(() => cacheNames(page)).toEqual([...foreign, expect.not.stringContaining(old)]);
});

test('half a release is not taken, and a cache that was deleted is filled again', async ({
  app,
  page,
  site,
}) => {
  await expectKept(page);
  const names = await cacheNames(page);
  await page.evaluate((name) => caches.delete(name), names[0]);
  await page.reload();
  await expect.poll(() => page.evaluate(async () => Boolean(await caches.match('index.html')))).toBe(true);

  release(site.folder);
  cpSync('dist/index.html', join(site.folder, 'index.html'));
  const outcome = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    if (installing) await new Promise((resolve) => installing.addEventListener('statechange', resolve));
    return (await navigator.serviceWorker.ready).waiting?.state;
  });
  expect(outcome).toBeUndefined();
  expect(await cacheNames(page)).toEqual(names);
  await expect(app.status).not.toContainText('new version');
});

base(
  'the app can be installed, and opens and saves the files that the system gives it',
  async ({ app, page }) => {
    const devtools = await page.context().newCDPSession(page);
    const { errors, manifest, data } = await devtools.send('Page.getAppManifest');
    expect(errors).toEqual([]);
    expect(manifest).toMatchObject({
      startUrl: app.url,
      scope: app.url,
    });
    expect(JSON.parse(data).file_handlers[0].accept['application/octet-stream']).toContain('.bin');
    const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);

    // Only an installed app is launched with files, so the queue is a stand-in. The handle is real.
    await page.addInitScript(() => {
      const value = { setConsumer: (launch) => Object.assign(window, { launch }) };
      Object.defineProperty(window, 'launchQueue', { value });
    });
    await page.reload();
    await page.evaluate(async () => {
      window.handle = await (await navigator.storage.getDirectory()).getFileHandle('given.bin', {
        create: true,
      });
      await new Blob(['AB']).stream().pipeTo(await window.handle.createWritable());
      window.launch({ files: [] });
      window.launch({ files: [window.handle] });
    });
    await app.expectRow('00000000 41 42');
    await app.type('43');
    await app.keys('Mod+s');
    await expect(app.status).toContainText('Saved given.bin');
    expect(await page.evaluate(async () => (await window.handle.getFile()).text())).toBe('CB');
  },
);
