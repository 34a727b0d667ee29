// The server, browser and files that the benchmarks share.
import { spawn } from 'node:child_process';
import { randomFillSync } from 'node:crypto';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  fsyncSync,
  ftruncateSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { BROWSER_ARGS, findBrowser } from '../scripts/browser.js';

export const [KIB, MIB, GIB, TIB] = [1, 2, 3, 4].map((power) => 1024 ** power);
export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const ms = (value) =>
  value < 1000 ? `${Number(value.toPrecision(3))} ms` : `${(value / 1000).toFixed(2)} s`;

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs the trials in turn, `rounds` times over, so that drift falls on all alike. Gives each one's median. */
export async function alternate(rounds, ...trials) {
  const results = trials.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, trial] of trials.entries()) results[i].push(await trial());
  }
  return results.map(median);
}

export async function run(page, title, answer) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type(title);
  await page.keyboard.press('Enter');
  if (answer === undefined) return;
  await page.keyboard.type(answer);
  await page.keyboard.press('Enter');
}

/** Runs a command that downloads, and gives the path of the whole download. */
export async function download(page, title = 'Download') {
  const [started] = await Promise.all([page.waitForEvent('download'), run(page, title)]);
  return started.path();
}

export async function open(page, path) {
  await page.getByLabel('Open files').setInputFiles(path);
  await page.locator('[data-row]').first().waitFor();
}

export async function startRig() {
  const folder = mkdtempSync(join(tmpdir(), 'nybble-bench-'));
  const server = spawn(process.execPath, ['bin/nybble.js', '--port', '0']);
  const [url] = /http:\S+/.exec((await once(server.stdout, 'data'))[0]);

  const rig = {
    url,
    longTasks: [],
    path: (name) => join(folder, name),

    /** Random bytes for the first `filled`, and after them zeros that take no room. */
    file(size, filled = size) {
      const path = rig.path(`${size}-${filled}.bin`);
      if (existsSync(path)) return path;
      const file = openSync(path, 'w');
      const block = Buffer.alloc(16 * MIB);
      for (let at = 0; at < filled; at += block.length)
        writeSync(file, randomFillSync(block), 0, Math.min(block.length, filled - at));
      ftruncateSync(file, size);
      // Or the system would be writing it out during the first trial.
      fsyncSync(file);
      closeSync(file);
      return path;
    },

    /** A new browser with a profile on disk, as a user has; a private one has little storage. */
    async withBrowser(work) {
      const profile = mkdtempSync(rig.path('profile-'));
      const context = await chromium.launchPersistentContext(profile, {
        executablePath: findBrowser(),
        args: BROWSER_ARGS,
        viewport: { width: 1440, height: 900 },
        downloadsPath: join(profile, 'downloads'),
      });
      context.setDefaultTimeout(300_000);
      await context.exposeFunction('noteLongTask', (duration) =>
        rig.longTasks.push({ duration, suite: rig.suite }),
      );
      async function visit() {
        const page = await context.newPage();
        // The documents of earlier trials would come back.
        const devtools = await context.newCDPSession(page);
        await devtools.send('Storage.clearDataForOrigin', {
          origin: new URL(url).origin,
          storageTypes: 'indexeddb',
        });
        await page.goto(url, { waitUntil: 'networkidle' });
        // Keeping the app for offline use happens once, and is no part of what is timed.
        await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
        await page.evaluate(() => {
          const note = (list) => list.getEntries().map(({ duration }) => window.noteLongTask(duration));
          new PerformanceObserver(note).observe({ type: 'longtask' });
        });
        return page;
      }
      try {
        return await work(visit, context);
      } finally {
        await context.close();
        rmSync(profile, { recursive: true, force: true });
      }
    },

    stop() {
      server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  return rig;
}

/** Loads modules of the source, compiled as the build compiles them, and hands them to `work`. */
export async function withSource(paths, work) {
  const { createServer } = await import('vite');
  const vite = await createServer({
    server: { middlewareMode: true, ws: false },
    optimizeDeps: { noDiscovery: true },
    logLevel: 'error',
  });
  try {
    return await work(
      Object.assign({}, ...(await Promise.all(paths.map((path) => vite.ssrLoadModule(path))))),
    );
  } finally {
    await vite.close();
  }
}

/** The resident memory of the renderers, which hold the page and its workers, at its highest during `work`. */
export async function peakMemory(context, work) {
  const devtools = await context.browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  const renderers = processInfo.filter(({ type }) => type === 'renderer');
  await work();
  const peakOf = ({ id }) =>
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024;
  return Math.max(...renderers.map(peakOf));
}

/** The time that `read` takes in an empty page, whose input holds the files. */
export async function timeReading(context, paths, read) {
  const page = await context.newPage();
  await page.setContent('<input type="file" multiple>');
  await page.setInputFiles('input', paths);
  const time = await timed(() => page.evaluate(read));
  await page.close();
  return time;
}

/** Streams files side by side, each into one reused buffer, and does nothing with them. */
export const bareRead = (context, ...paths) =>
  timeReading(context, paths, () => {
    window.streams = [...document.querySelector('input').files].map((file) => file.stream());
    window.readers = window.streams.map((stream) => stream.getReader({ mode: 'byob' }));
    return Promise.all(
      window.readers.map(async (reader) => {
        for (let step = { value: new Uint8Array(1 << 20) }; !step.done; )
          step = await reader.read(new Uint8Array(step.value.buffer), { min: 1 << 20 });
      }),
    );
  });

/** The time from the last key, click or choice of `act` until `selector` matches. */
export async function timeUntil(page, act, selector) {
  await page.evaluate((wanted) => {
    const begin = () => {
      window.began = performance.now();
    };
    for (const type of ['keydown', 'click', 'change']) addEventListener(type, begin, true);
    window.ended = new Promise((resolve) => {
      const check = () =>
        window.began && document.querySelector(wanted) && resolve(performance.now() - window.began);
      new MutationObserver(check).observe(document.body, {
        subtree: true,
        childList: true,
        attributes: true,
      });
    });
  }, selector);
  await act();
  return page.evaluate(() => window.ended);
}
