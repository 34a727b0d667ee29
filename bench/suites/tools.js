// Finding, checksums, the overview and comparing.
import { execFileSync, execSync } from 'node:child_process';
import { closeSync, copyFileSync, openSync, rmSync, writeSync } from 'node:fs';
import { which } from '../../scripts/browser.js';
import { alternate, bareRead, GIB, MIB, ms, open, peakMemory, run, timed, timeUntil } from '../rig.js';

const PATTERN = '1[2[3[4[5[6[7[8[9[10[11[12[13[a]]]]]]]]]]]]]';
const [PATTERN_SIZE, PATTERN_MD5] = [6_227_020_800, '8adbd18519be193db41dd5341a260963'];
const SETTLE = 1500;

const finding = (page) =>
  timeUntil(page, () => run(page, 'Find', '4E 79 62 62 6C 65'), '[aria-label=Matches]');
const refining = (page) => timeUntil(page, () => run(page, 'Refine the overview'), '[data-overview=exact]');
const comparing = (page) =>
  timeUntil(page, () => run(page, 'Compare'), '[aria-label=Comparison][aria-busy=false]');

/** Empties the table, and times one algorithm. */
const hashing = (name, expected) => async (page) => {
  await run(page, 'Checksums');
  for (let left = 4; left > 0; left--) await page.getByTitle('Remove', { exact: true }).first().click();
  await page.waitForTimeout(SETTLE);
  const time = await timeUntil(
    page,
    () => page.getByLabel('Add', { exact: true }).selectOption(name),
    '[aria-label=Checksums] code',
  );
  const value = await page.locator('[aria-label=Checksums] code').textContent();
  if (expected && value !== expected) throw new Error(`${name} is ${value}, and should be ${expected}.`);
  return time;
};

async function prepared(visit, paths) {
  const page = await visit();
  for (const path of paths)
    await (path === PATTERN ? page.goto(`${page.url()}#data=${encodeURIComponent(path)}`) : open(page, path));
  await page.waitForTimeout(SETTLE);
  return page;
}

function twinOf(path) {
  const twin = `${path}.twin`;
  copyFileSync(path, twin);
  const file = openSync(twin, 'r+');
  for (let at = 0; at < 400 * MIB; at += 4 * MIB) writeSync(file, 'changed', at + 1000);
  closeSync(file);
  execSync('sync');
  return twin;
}

async function speed(rig, report) {
  const path = rig.file(GIB);
  const twin = twinOf(path);
  await rig.withBrowser(async (visit, context) => {
    const trial =
      (work, ...paths) =>
      async () => {
        const page = await prepared(visit, paths);
        return work(page).finally(() => page.close());
      };
    const against = async (what, most, ours, theirs, rounds = 9) => {
      const [time, floor] = await alternate(rounds, ours, theirs);
      report(what, `${ms(time)}, ${ms(floor)}`, time / floor, { most });
      return time;
    };
    const bare = () => bareRead(context, path);
    const found = await against(
      'Find 6 bytes in 1 GiB, against a bare read',
      1.25,
      trial(finding, path),
      bare,
    );
    const [grep] = await alternate(3, () =>
      timed(() => execSync(`LC_ALL=C grep -caF Nybble "${path}" || true`)),
    );
    report('The same, against `grep -c`', `${ms(found)}, ${ms(grep)}`, found / grep);
    await against('CRC-32 of 1 GiB, against a bare read', 1.6, trial(hashing('CRC-32'), path), bare);
    await against('Entropy overview of 1 GiB, against a bare read', 1.6, trial(refining, path), bare);
    // Reading two files at once varies more than nine trials even out.
    const [compared, both] = await alternate(25, trial(comparing, path, twin), () =>
      bareRead(context, path, twin),
    );
    report(
      'Compare 1 GiB by position, against reading both',
      `${ms(compared)}, ${ms(both)}`,
      compared / both,
      {
        most: 1.25,
      },
    );
    if (!which('md5sum')) return console.log('| MD5 | skipped: md5sum is not installed | | | |');
    const md5sum = () => execFileSync('md5sum', [path]).toString().slice(0, 32);
    await against('MD5 of 1 GiB, against `md5sum`', 2, trial(hashing('MD5', md5sum()), path), () =>
      timed(md5sum),
    );
    // Zeros cost md5sum what letters do, and a pipe from /dev/zero costs it least.
    const piped = () => timed(() => execSync(`head -c ${PATTERN_SIZE} /dev/zero | md5sum`));
    await against(
      'MD5 of a 6.2 GB pattern, against `md5sum`',
      2,
      trial(hashing('MD5', PATTERN_MD5), PATTERN),
      piped,
      1,
    );
  });
  rmSync(twin);
}

async function memory(rig, report) {
  const jobs = { finding, 'CRC-32': hashing('CRC-32'), 'the overview': refining, comparing };
  const peaks = [];
  for (const size of [400 * MIB, 4 * GIB]) {
    const path = rig.file(size, 400 * MIB);
    const peakOf = (paths, work) =>
      rig.withBrowser(async (visit, context) => {
        const page = await prepared(visit, paths);
        return peakMemory(context, () => work(page));
      });
    const own = {};
    for (const [name, work] of Object.entries(jobs))
      own[name] = await peakOf(work === comparing ? [path, path] : [path], work);
    peaks.push(own);
    rmSync(path);
  }
  for (const [name, less] of Object.entries(peaks[0]))
    report(
      `Peak memory of ${name}, 4 GiB against 400 MiB`,
      `${peaks[1][name].toFixed(0)} MiB, ${less.toFixed(0)} MiB`,
      peaks[1][name] / less,
      { most: 1.2 },
    );
}

export default async function tools(rig, report) {
  await speed(rig, report);
  if (process.platform === 'linux') await memory(rig, report);
}
