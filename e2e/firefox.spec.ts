// Playwright drives only its own build of Firefox, so the system's is driven by Puppeteer, over WebDriver BiDi.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'puppeteer-core';
import { findFirefox } from '../scripts/browser.js';
import { counting, expect, test } from './app';
import { blockTempFiles, unzip } from './batch';
import { host } from './serve';

const executablePath = findFirefox();
if (!executablePath) console.warn('Firefox is not on the PATH, so its test is skipped.');

function recordProblems() {
  window.problems = [];
  addEventListener('error', ({ message }) => window.problems.push(message));
  addEventListener('unhandledrejection', ({ reason }) => window.problems.push(String(reason)));
  addEventListener('securitypolicyviolation', ({ effectiveDirective }) =>
    window.problems.push(effectiveDirective),
  );
}

test('Firefox opens, edits, swaps, overlays and downloads, also offline', async () => {
  test.skip(!executablePath, 'Firefox is not on the PATH.');
  const [path, downloads] = ['a.bin', 'downloads'].map((name) => test.info().outputPath(name));
  // More than is gathered in memory, so that the download goes through a temporary file.
  const bytes = counting(40 << 20);
  writeFileSync(path, bytes);
  mkdirSync(downloads);
  const site = await host('dist');
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  });
  try {
    const page = await browser.newPage();
    const textOf = (selector) =>
      page.evaluate((given) => document.querySelector(given)?.textContent, selector);
    const expectValue = (name, text) => expect.poll(() => textOf(`[title="Edit ${name}"]`)).toBe(text);
    async function run(title) {
      const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
      await page.keyboard.down(modifier);
      await page.keyboard.press('k');
      await page.keyboard.up(modifier);
      await page.keyboard.type(`${title}\n`);
    }
    async function downloaded(name) {
      const file = join(downloads, name);
      // Firefox holds the name with an empty file until the download is whole.
      await expect.poll(() => existsSync(file) && statSync(file).size > 0).toBe(true);
      return readFileSync(file);
    }

    await page.evaluateOnNewDocument(recordProblems);
    await page.goto(site.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller, { polling: 100 });
    site.stop();
    await page.reload();

    await (await page.waitForSelector('[aria-label="Open files"]')).uploadFile(path);
    await page.waitForSelector('[aria-label="Bytes"]:focus');
    await expectValue('u16 big', '1');
    await page.keyboard.type('ff');
    await page.keyboard.press('Home');
    await expectValue('u16 big', '65281');
    await run('Swap bytes');
    await page.waitForSelector('dialog[open]');
    await page.keyboard.type('4\n');
    await expectValue('u16 big', '770');

    await run('Edit layout');
    await page.waitForSelector('[aria-label="Layout source"]:focus');
    await page.keyboard.type('struct a { uint16_t x, y; };');
    await expectValue('y', '65281');
    await page.click('[title="Edit x"]');
    await page.keyboard.type('0x1234\n');
    await expectValue('x', '4660');

    await run('Download');
    bytes[0] = 0xff;
    bytes.swap32().writeUInt16LE(0x1234);
    expect((await downloaded('a.bin')).equals(bytes)).toBe(true);

    await run('Batch');
    await (await page.waitForSelector('[aria-label="Add files"]')).uploadFile(path);
    await page.waitForSelector('[aria-label="Files of the batch"]');
    await page.click('::-p-text(Download as ZIP)');
    const swapped = counting(40 << 20).swap32();
    expect(unzip(await downloaded('nybble-batch.zip'))['a.bin'] === swapped.toString('hex')).toBe(true);
    rmSync(join(downloads, 'nybble-batch.zip'));
    await blockTempFiles(page);
    await page.click('::-p-text(Download as ZIP)');
    await page.waitForSelector('iframe[src*="download/"]');
    expect(unzip(await downloaded('nybble-batch.zip'))['a.bin'] === swapped.toString('hex')).toBe(true);

    // Firefox would give the new bytes of a file that has changed. This change lies between the samples.
    await page.keyboard.press('Escape');
    rmSync(join(downloads, 'a.bin'));
    writeFileSync(path, counting(40 << 20).fill(0xee, 70_001, 70_002));
    await run('Download');
    await expect
      .poll(() => textOf('body'))
      .toContain('a.bin was not downloaded. “a.bin” cannot be read: it was changed');
    expect(existsSync(join(downloads, 'a.bin'))).toBe(false);
    await (await page.waitForSelector('::-p-text(Continue with the browser’s stored copy)')).click();
    await run('Download');
    expect((await downloaded('a.bin')).equals(bytes)).toBe(true);
    expect(await page.evaluate(() => window.problems)).toEqual([]);
  } finally {
    site.stop();
    await browser.close();
  }
});
