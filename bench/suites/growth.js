// Costs that must follow the job, and not the number of bookmarks, segments or tabs around it.
import { writeFileSync } from 'node:fs';
import { alternate, download, KIB, MIB, ms, open, run, timed } from '../rig.js';

const DELETIONS = 200;

async function heapOf(page) {
  await page.getByRole('button', { name: 'Kept on this device' }).waitFor();
  const devtools = await page.context().newCDPSession(page);
  for (let i = 0; i < 3; i++) await devtools.send('HeapProfiler.collectGarbage');
  return (await devtools.send('Runtime.getHeapUsage')).usedSize;
}

/** In KiB for each deletion. */
async function heldByDeletions(rig, page, count) {
  const bookmarks = Array.from({ length: count }, (_, i) => ({
    address: `0x${(4096 + 16 * i).toString(16)}`,
    length: 4,
    name: `mark ${i}`,
    colour: 'blue',
    note: '',
  }));
  const path = rig.path('marks.json');
  writeFileSync(path, JSON.stringify({ format: 'nybble-bookmarks', version: 1, bookmarks }));
  await open(page, rig.file(MIB));
  await run(page, 'Show bookmarks');
  await page.getByLabel('Import', { exact: true }).setInputFiles(path);
  await page.getByText('Imported').waitFor();
  await page.getByLabel('Bytes', { exact: true }).focus();
  const heaps = [];
  // The first round compiles the code.
  for (let round = 0; round < 2; round++) {
    for (let i = 0; i < DELETIONS; i++) await page.keyboard.press('Delete');
    heaps.push(await heapOf(page));
  }
  await page.close();
  return (heaps[1] - heaps[0]) / DELETIONS / KIB;
}

function imageOf(rig, segments) {
  const lines = Array.from(
    { length: segments },
    (_, i) => `@${(64 * i).toString(16)}\n01 02 AB 03 04 05 06 07\n`,
  );
  const path = rig.path(`${segments}.txt`);
  writeFileSync(path, `${lines.join('')}q\n`);
  return path;
}

async function exportAndReplace(page, path) {
  await open(page, path);
  const time = await timed(async () => {
    await download(page, 'Download as Intel HEX');
    await run(page, 'Find', 'AB');
    await page.getByLabel('Replace with').fill('CD EF');
    await run(page, 'Replace all');
    await page.getByText(/^Replaced [\d,]+ matches/).waitFor();
  });
  await page.close();
  return time;
}

async function reloadWith(rig, page, count) {
  const paths = Array.from({ length: count }, (_, i) => rig.file(KIB + i));
  await page.getByLabel('Open files').setInputFiles(paths);
  await page
    .locator('[data-documents] [role=tab]')
    .nth(count - 1)
    .waitFor();
  await page.locator('[aria-busy=false]', { hasText: 'Kept on this device' }).waitFor();
  const time = await timed(async () => {
    await page.reload();
    await page.locator('[data-row]').first().waitFor();
  });
  await page.close();
  return time;
}

export default function growth(rig, report) {
  return rig.withBrowser(async (visit) => {
    const both = (trial, ...sizes) =>
      alternate(5, ...sizes.map((size) => async () => trial(await visit(), size)));
    const [many, one] = await both((page, count) => heldByDeletions(rig, page, count), 5000, 1);
    const held = `${many.toFixed(1)} KiB, ${one.toFixed(1)} KiB`;
    report('Memory that a deletion holds, with 5,000 bookmarks against one', held, many / one, { most: 1.5 });

    const [large, small] = await both(exportAndReplace, imageOf(rig, 16_000), imageOf(rig, 4000));
    const times = `${ms(large)}, ${ms(small)}`;
    report('Exporting and replacing in 16,000 segments, against 4,000', times, large / small, { most: 4 });

    const [crowded, few] = await both((page, count) => reloadWith(rig, page, count), 200, 10);
    report('A reload with 200 tabs, against 10', `${ms(crowded)}, ${ms(few)}`, crowded / few);
  });
}
