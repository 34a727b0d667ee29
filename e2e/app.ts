// Drives Nybble as a user does.
import { closeSync, ftruncateSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';

export { expect };
export const hex = (text) => Buffer.from(text.replace(/\s/g, ''), 'hex');
export const counting = (length) => Buffer.alloc(length).map((_, i) => i % 251);

export class App {
  constructor(page, info, url = process.env.NYBBLE_URL) {
    this.url = url;
    this.page = page;
    this.info = info;
    this.grid = page.getByLabel('Bytes', { exact: true });
    this.cursor = page.getByLabel('Cursor', { exact: true });
    this.status = page.getByRole('contentinfo');
    this.note = page.getByRole('region', { name: 'Note' });
    this.source = page.getByLabel('Layout source');
    this.dialog = page.getByRole('dialog');
    this.alert = page.getByRole('alert');
  }

  visit(keys) {
    return this.page.goto(this.url + (keys ? `#${new URLSearchParams(keys)}` : ''));
  }

  async link(keys) {
    await this.visit(keys);
    await expect(this.grid).toBeFocused();
  }

  /** Writes a file, and gives its path. */
  file(name, content) {
    const path = this.info.outputPath(name);
    writeFileSync(path, content);
    return path;
  }

  /** A file that takes no room on disk: zeros, but for `parts`, which are [offset, bytes]. */
  sparseFile(name, size, parts = []) {
    const path = this.info.outputPath(name);
    const file = openSync(path, 'w');
    ftruncateSync(file, size);
    for (const [at, bytes] of parts) writeSync(file, bytes, 0, bytes.length, at);
    closeSync(file);
    return path;
  }

  async open(...paths) {
    await this.page.getByLabel('Open files').setInputFiles(paths);
    const name = paths.at(-1).split(/[\\/]/).at(-1);
    await expect.poll(async () => (await this.page.title()).replace('• ', '')).toBe(`${name} – Nybble`);
    await expect(this.grid).toBeFocused();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  /** Runs a command from the palette. `answers` are typed into its dialog's fields, and confirmed. */
  async run(title, ...answers) {
    await this.keys('Mod+k');
    // At once, since drawing the palette for each letter would be a good part of every test's time.
    await this.page.keyboard.insertText(title);
    await this.keys('Enter');
    for (const [i, answer] of answers.entries()) {
      await expect(this.dialog).toBeVisible();
      await this.type(answer);
      await this.keys(i < answers.length - 1 ? 'Tab' : 'Enter');
    }
  }

  /** Clicks an entry in the list of tools. */
  tool(name) {
    return this.page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
  }

  /** The panel of that name, if it is on screen. */
  panel(name) {
    return this.page
      .getByRole('region')
      .filter({ has: this.page.getByRole('heading', { name, exact: true }) });
  }

  async choose(menu, item) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  /** The system's clipboard is shared between tests that run side by side, so each page gets its own. */
  paste(text) {
    return this.page.evaluate((given) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', given ?? window.copied);
      document.activeElement.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  }

  expectCopied(text) {
    return expect.poll(() => this.page.evaluate(() => window.copied)).toEqual(text);
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  /** A value in the inspector or the layout: "u16 little", "[0]". */
  value(name) {
    return this.page.getByTitle(`Edit ${name}`, { exact: true });
  }

  async setValue(name, text) {
    await this.value(name).click();
    await this.type(text);
    await this.keys('Enter');
  }

  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return Object.assign(readFileSync(await download.path()), { name: download.suggestedFilename() });
  }

  download(title = 'Download') {
    return this.downloaded(() => this.run(title));
  }

  async expectBytes(bytes) {
    expect((await this.download()).toString('hex')).toBe(
      (typeof bytes === 'string' ? hex(bytes) : bytes).toString('hex'),
    );
  }

  /** The rows that are wholly on screen, as they read, with single spaces. */
  rows() {
    return this.page.locator('[data-rows]').evaluate((body) => {
      const screen = body.getBoundingClientRect();
      const read = (row) => {
        const chars = [];
        for (const layer of row.querySelectorAll('[data-ink]')) {
          const x = parseFloat(layer.style.marginLeft) || 0;
          for (const [i, char] of [...layer.textContent].entries()) if (char !== ' ') chars[x + i] = char;
        }
        return `${row.lastChild.textContent} ${Array.from(chars, (char) => char ?? ' ').join('')}`;
      };
      return [...body.querySelectorAll('[data-row]')]
        .map((row) => ({ row, box: row.getBoundingClientRect() }))
        .filter(({ box }) => box.top >= screen.top - 1 && box.bottom <= screen.bottom + 1)
        .sort((a, b) => a.box.top - b.box.top)
        .map(({ row }) => read(row).replace(/\s+/g, ' ').trim());
    });
  }

  /** Waits until the task's worker has reported some progress. */
  expectUnderWay(task) {
    const bar = this.page.getByRole('progressbar', { name: task });
    return expect.poll(() => bar.evaluate(({ value }) => value)).toBeGreaterThan(0);
  }

  expectRow(text) {
    return expect.poll(async () => (await this.rows()).join('\n')).toContain(text);
  }

  /** The middle of a byte's hex digits, in the default view. */
  async pointOf(row, column) {
    const box = await this.page
      .locator(`[data-row="${row * 16}"] [data-ink]`)
      .first()
      .boundingBox();
    const charWidth = 13 * 0.6;
    return [box.x + (column * 3 + Math.floor(column / 4) + 1) * charWidth, box.y + 11];
  }

  patches(look) {
    return this.page.locator(`[data-look="${look}"][data-side="numbers"]`);
  }
}

function recordCopies() {
  const { setData } = DataTransfer.prototype;
  DataTransfer.prototype.setData = function (type, text) {
    if (window.event?.type === 'copy') window.copied = text;
    return setData.call(this, type, text);
  };
  const writeText = navigator.clipboard?.writeText.bind(navigator.clipboard);
  if (!writeText) return;
  navigator.clipboard.writeText = (text) => {
    window.copied = text;
    return writeText(text);
  };
}

function reportViolations() {
  addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
    console.error(`Policy violation: ${effectiveDirective} ${blockedURI}`),
  );
}

/** Every test also fails on an uncaught error, a violation of the page's policy, or a request that leaves the site. */
export const test = base.extend({
  site: [{ url: process.env.NYBBLE_URL }, { option: true }],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  problems: async ({}, use) => {
    const problems = [];
    await use(problems);
    expect(problems).toEqual([]);
  },
  app: async ({ page, context, site, problems }, use, info) => {
    context.on('console', (line) => line.text().startsWith('Policy violation') && problems.push(line.text()));
    await context.addInitScript(reportViolations);
    page.on('pageerror', (error) => error.message === 'Injected.' || problems.push(error.stack));
    const { origin } = new URL(site.url);
    context.on(
      'request',
      (request) => new URL(request.url()).origin === origin || problems.push(request.url()),
    );
    await context.addInitScript(recordCopies);
    const app = new App(page, info, site.url);
    await app.visit();
    await use(app);
  },

  /** A browser whose storage is on disk, as a user's is. The usual one is like a private window. */
  profile: async ({ playwright, launchOptions, contextOptions, viewport }, use, info) => {
    let context = null;
    await use({
      async start() {
        context = await playwright.chromium.launchPersistentContext(info.outputPath('profile'), {
          ...launchOptions,
          ...contextOptions,
          viewport,
          serviceWorkers: 'block',
        });
        const app = new App(context.pages()[0], info);
        await app.visit();
        return app;
      },
      async kill() {
        const devtools = await context.browser().newBrowserCDPSession();
        const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
        const closed = context.waitForEvent('close');
        process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
        await closed;
      },
    });
    await context?.close();
  },
});
