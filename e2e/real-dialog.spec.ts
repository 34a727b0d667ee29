// Saving through the system's own file dialog, in a headed Chromium on a display of its own.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBrowser, which } from '../scripts/browser.js';
import { App, counting, expect, test } from './app';

const hasPrograms = ['Xvfb', 'xdotool'].every(which);
if (!hasPrograms) console.warn('Xvfb or xdotool is not on the PATH, so the real file dialog is skipped.');

test('Save as onto the large file that the tab reads costs neither the file nor undo', async ({
  playwright,
  launchOptions,
}, info) => {
  test.skip(!hasPrograms, 'Xvfb or xdotool is not on the PATH.');
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x900x24']);
  const [display] = await once(server.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${Number(display)}`, WAYLAND_DISPLAY: '' };
  const xdotool = (...words) => String(execFileSync('xdotool', words, { env }));
  const dialogWindow = () => {
    try {
      return xdotool('search', '--onlyvisible', '--name', '^Select where').trim();
    } catch {
      return '';
    }
  };
  // Chromium gives a page no folder that holds its profile, or lies within some of the system's.
  const folder = mkdtempSync(join(tmpdir(), 'nybble-'));
  const path = join(folder, 'large.bin');
  const original = counting(65 << 20);
  writeFileSync(path, original);
  const context = await playwright.chromium.launchPersistentContext(info.outputPath('profile'), {
    ...launchOptions,
    executablePath: findBrowser(),
    args: [...launchOptions.args, '--window-size=1280,900', '--window-position=0,0', '--lang=en-US'],
    env,
    headless: false,
    viewport: null,
    serviceWorkers: 'block',
  });
  try {
    const app = new App(context.pages()[0], info);
    await app.visit();
    await app.open(path);
    await app.type('ff');
    await app.run('Swap bytes', '4');
    await app.run('Save as');
    await app.button('Choose a folder').click();

    await expect.poll(dialogWindow).not.toBe('');
    await expect(async () => {
      const window = dialogWindow();
      if (!window) return;
      xdotool('windowfocus', '--sync', window, 'key', 'ctrl+l', 'ctrl+a', 'type', folder);
      xdotool('sleep', '0.5', 'key', 'alt+o');
      await expect.poll(dialogWindow, { timeout: 3000 }).toBe('');
    }).toPass();
    // The browser asks whether the site may edit the folder, and ignores a click that comes too soon. The page is
    // kept from taking one that misses.
    await app.page.evaluate(() => document.body.setAttribute('inert', ''));
    await expect(async () => {
      // Where its Allow button stands depends on how its words wrap.
      for (const y of ['165', '190', '215', '240']) xdotool('mousemove', '810', y, 'click', '1');
      await expect(app.page.getByText('“large.bin” exists already')).toBeVisible({ timeout: 1500 });
    }).toPass();
    await app.page.evaluate(() => document.body.removeAttribute('inert'));
    expect(readFileSync(path).equals(original)).toBe(true);

    await app.button('Replace it').click();
    await expect(app.status).toContainText('Saved large.bin', { timeout: 60_000 });
    expect(readFileSync(path).equals(Buffer.from(original).fill(255, 0, 1).swap32())).toBe(true);
    await app.run('Undo');
    await app.run('Undo');
    expect((await app.download()).equals(original)).toBe(true);
  } finally {
    await context.close();
    server.kill();
    rmSync(folder, { recursive: true });
  }
});
