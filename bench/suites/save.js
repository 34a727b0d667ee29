// Opening, swapping and downloading a large file: its time, its memory and its bytes.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { which } from '../../scripts/browser.js';
import { alternate, bareRead, download, GIB, MIB, ms, open, peakMemory, run, timed } from '../rig.js';

async function swapAndDownload(page, path) {
  await open(page, path);
  await run(page, 'Swap bytes', '4');
  return download(page);
}

/** What the browser takes to download a file that it was given, with no app and no change. */
async function bareDownload(context, path) {
  const page = await context.newPage();
  await page.setContent('<input type="file"><a download="copy.bin">Download</a>');
  await page.setInputFiles('input', path);
  await page.evaluate(() => {
    document.querySelector('a').href = URL.createObjectURL(document.querySelector('input').files[0]);
  });
  return timed(async () => {
    const [started] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
    await started.path();
  });
}

/** Compares with the input as Node's own `swap32` makes it. */
function checkSwapped(input, output) {
  if (statSync(input).size !== statSync(output).size) throw new Error('The download has the wrong size.');
  const files = [openSync(input), openSync(output)];
  const blocks = files.map(() => Buffer.alloc(16 * MIB));
  for (let at = 0; at < statSync(input).size; at += 16 * MIB) {
    const [given, saved] = files.map((file, i) => blocks[i].subarray(0, readSync(file, blocks[i])));
    if (!given.swap32().equals(saved)) throw new Error(`The download differs in the block at ${at}.`);
  }
  files.forEach(closeSync);
}

async function speed(rig, report) {
  const input = rig.file(GIB);
  const objcopy = async () => {
    const output = rig.path('objcopy.bin');
    const time = await timed(() =>
      execFileSync('objcopy', ['-I', 'binary', '-O', 'binary', '--reverse-bytes=4', input, output]),
    );
    rmSync(output);
    return time;
  };
  const nybble = () =>
    rig.withBrowser(async (visit) => {
      const page = await visit();
      return timed(() => swapAndDownload(page, input));
    });
  const bare = () => rig.withBrowser((_, context) => bareRead(context, input));
  const unchanged = () => rig.withBrowser((_, context) => bareDownload(context, input));
  const peers = which('objcopy') ? [objcopy] : [];
  const [ours, read, copy, peer] = await alternate(3, nybble, bare, unchanged, ...peers);
  const what = 'Open, swap by 4 and download 1 GiB';
  if (peer) report(`${what}, against \`objcopy\``, `${ms(ours)}, ${ms(peer)}`, ours / peer, { most: 1 });
  else console.log(`| ${what}, against \`objcopy\` | skipped: it is not installed | | | |`);
  report('The same, against a bare read in the browser', `${ms(ours)}, ${ms(read)}`, ours / read);
  report('The same, against the browser downloading it unchanged', `${ms(ours)}, ${ms(copy)}`, ours / copy);
  rmSync(input);
}

async function memory(rig, report) {
  const peakSaving = (size) =>
    rig.withBrowser(async (visit, context) => {
      const [page, input] = [await visit(), rig.file(size)];
      const peak = await peakMemory(context, async () =>
        checkSwapped(input, await swapAndDownload(page, input)),
      );
      rmSync(input);
      return peak;
    });
  const [small, large] = [await peakSaving(400 * MIB), await peakSaving(4 * GIB)];
  report(
    'Peak memory, saving 4 GiB against 400 MiB',
    `${large.toFixed(0)} MiB, ${small.toFixed(0)} MiB; both equal the reference`,
    large / small,
    { most: 1.2 },
  );
}

export default async function save(rig, report) {
  await speed(rig, report);
  if (process.platform === 'linux') await memory(rig, report);
  else console.log('| Peak memory | skipped: it is read from Linux’s /proc | | | |');
}
