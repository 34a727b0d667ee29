// The longest that the main thread is busy while a panel opens, or a batch runs.
import { linkSync, rmSync } from 'node:fs';
import { GIB, KIB, MIB, median, open, run } from '../rig.js';

const TRIALS = 5;
const GOAL = { most: 100, unit: 'ms' };
/** What a panel starts by itself, and draws when that ends, belongs to its opening. */
const AFTERMATH_MS = 700;

/** 0 where no task reached 50 ms, which is the least that a browser reports. */
async function longestDuring(rig, page, work) {
  const before = rig.longTasks.length;
  await work();
  await page.waitForTimeout(AFTERMATH_MS);
  return Math.max(0, ...rig.longTasks.slice(before).map(({ duration }) => duration));
}

async function openEveryPanel(rig, page) {
  await open(page, rig.file(4 * GIB, 16 * MIB));
  await page.waitForTimeout(2000);
  const longest = {};
  for (const button of await page.locator('nav button[aria-current]:not([aria-haspopup])').all()) {
    const name = await button.textContent();
    longest[name] = await longestDuring(rig, page, () => button.click());
    if (name === 'Layout') {
      await page.getByLabel('Layout source').fill('struct a { uint32_t time; int16_t x, y; float v[4]; };');
      await page.getByTitle('Edit time').waitFor();
    }
    for (const cancel of await page.getByRole('contentinfo').getByText('Cancel').all())
      await cancel.click({ timeout: 500 }).catch(() => {});
  }
  return longest;
}

async function runBatch(rig, page, paths) {
  await run(page, 'Batch');
  await page.getByLabel('Add files').setInputFiles(paths);
  await page.waitForTimeout(AFTERMATH_MS);
  return longestDuring(rig, page, async () => {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Download as ZIP').click(),
    ]);
    await download.path();
  });
}

async function trials(rig, work) {
  const results = [];
  for (let i = 0; i < TRIALS; i++) results.push(await rig.withBrowser(async (visit) => work(await visit())));
  return results;
}

export default async function tasks(rig, report) {
  const rounds = await trials(rig, (page) => openEveryPanel(rig, page));
  const medians = Object.keys(rounds[0]).map((name) => [name, median(rounds.map((round) => round[name]))]);
  medians.sort((a, b) => b[1] - a[1]);
  const slowest = medians.slice(0, 3).map(([name, time]) => `${name} ${time} ms`);
  report('Longest task while a panel opens on 4 GiB', slowest.join(', '), medians[0][1], GOAL);

  for (const [what, count, size] of [
    ['500 files of 64 KiB', 500, 64 * KIB],
    ['three files of 1 GiB', 3, GIB],
  ]) {
    const paths = Array.from({ length: count }, (_, i) => rig.path(`tasks-${i}.bin`));
    for (const path of paths) linkSync(rig.file(size), path);
    const times = await trials(rig, (page) => runBatch(rig, page, paths));
    report(`Longest task in a batch of ${what}`, `${times.join(', ')} ms`, median(times), GOAL);
    for (const path of paths) rmSync(path);
  }
}
