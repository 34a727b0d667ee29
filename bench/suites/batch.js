// Swapping many large files at once: how the time grows with their number, and the memory with their size.
import { execFileSync } from 'node:child_process';
import { closeSync, fsyncSync, linkSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { which } from '../../scripts/browser.js';
import { GIB, MIB, median, ms, peakMemory, run, timed } from '../rig.js';

const CHECK_ZIP = `import sys, zipfile
z = zipfile.ZipFile(sys.argv[1])
assert len(z.namelist()) == int(sys.argv[2]) and not z.testzip()`;

async function choose(page, paths) {
  await run(page, 'Batch');
  await page.getByLabel('Add files').setInputFiles(paths);
}

async function intoZip(page, paths) {
  let zip;
  const time = await timed(async () => {
    await choose(page, paths);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Download as ZIP').click(),
    ]);
    zip = await download.path();
  });
  if (which('python3')) execFileSync('python3', ['-c', CHECK_ZIP, zip, String(paths.length)]);
  return time;
}

/** No script can click in the system's picker, so the folder is one in the page's own storage. */
async function intoFolder(page, paths) {
  await page.evaluate(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('out', { create: true });
  });
  return timed(async () => {
    await choose(page, paths);
    await page.getByText('Write to a folder').click();
    await page
      .getByRole('dialog')
      .getByText(new RegExp(`^${paths.length} files? done\\.$`))
      .waitFor();
  });
}

/** What the disk alone makes of it: the files are copied into one, which is flushed as a download is. */
async function plainCopy(paths, target) {
  const time = await timed(() => {
    const [output, block] = [openSync(target, 'w'), Buffer.alloc(MIB)];
    for (const input of paths.map((path) => openSync(path))) {
      for (let size = readSync(input, block); size; size = readSync(input, block))
        writeSync(output, block, 0, size);
      closeSync(input);
    }
    fsyncSync(output);
    closeSync(output);
  });
  rmSync(target);
  return time;
}

async function speed(rig, report) {
  const paths = Array.from({ length: 10 }, (_, i) => rig.path(`batch-${i}.bin`));
  for (const path of paths) linkSync(rig.file(GIB), path);
  const inBrowser = (work) => (some) => rig.withBrowser(async (visit) => work(await visit(), some));
  for (const [what, trial, goal] of [
    ['Swap ten files of 1 GiB into a folder, against one', inBrowser(intoFolder), { most: 11 }],
    ['Swap ten files of 1 GiB into a ZIP, against one', inBrowser(intoZip), { most: 11 }],
    ['Copy ten files of 1 GiB with no browser, against one', (some) => plainCopy(some, rig.path('copy.bin'))],
  ]) {
    const one = () => trial(paths.slice(0, 1));
    const [first, second, ten, third] = [await one(), await one(), await trial(paths), await one()];
    const single = median([first, second, third]);
    report(what, `${ms(ten)}, ${ms(single)}`, ten / single, goal);
  }
  for (const path of [...paths, rig.file(GIB)]) rmSync(path);
}

async function memory(rig, report) {
  const peakOf = (size) =>
    rig.withBrowser(async (visit, context) => {
      const [page, path] = [await visit(), rig.file(size, 400 * MIB)];
      return peakMemory(context, () => intoZip(page, [path])).finally(() => rmSync(path));
    });
  const [small, large] = [await peakOf(400 * MIB), await peakOf(4 * GIB)];
  report(
    'Peak memory of a batch, 4 GiB against 400 MiB',
    `${large.toFixed(0)} MiB, ${small.toFixed(0)} MiB`,
    large / small,
    { most: 1.2 },
  );
}

export default async function batch(rig, report) {
  await speed(rig, report);
  if (process.platform === 'linux') await memory(rig, report);
}
