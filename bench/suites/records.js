// The record table: reaching far records, indexing, exporting and changing them.
import { execFileSync } from 'node:child_process';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { which } from '../../scripts/browser.js';
import { alternate, download, GIB, MIB, ms, open, peakMemory, run, timed, withSource } from '../rig.js';

const FORMAT = '<IHhfd';
const RECORD_SIZE = 20;
const PYTHON = `import csv, struct, sys
with open(sys.argv[1], "rb") as source, open(sys.argv[2], "w", newline="") as target:
    csv.writer(target).writerows(struct.iter_unpack("${FORMAT}", source.read()))`;

async function showRecords(page, path, source = FORMAT) {
  await open(page, path);
  await run(page, 'Edit layout');
  await page.getByLabel('Layout source').fill(source);
  await page.getByRole('button', { name: 'Records', exact: true }).click();
  await page
    .getByTitle(/ of record 0$/)
    .first()
    .waitFor();
}

/** From confirming `Go to address` to the frame that has the record's values. */
async function reach(page, record) {
  await page.evaluate((title) => {
    window.shown = new Promise((resolve) => {
      const poll = (start) =>
        document.querySelector(`[title="${title}"]`)
          ? resolve(performance.now() - start)
          : requestAnimationFrame(() => poll(start));
      addEventListener('submit', () => poll(performance.now()), { capture: true, once: true });
    });
  }, `Edit [0] of record ${record}`);
  await run(page, 'Go to address', String(record * RECORD_SIZE));
  return page.evaluate(() => window.shown);
}

function far(rig, report) {
  const count = 100_000_000;
  return rig.withBrowser(async (visit) => {
    const page = await visit();
    await showRecords(page, rig.file(count * RECORD_SIZE, MIB));
    const [last, first] = await alternate(
      9,
      () => reach(page, count - 1),
      () => reach(page, 0),
    );
    report('The last of 100 million records, against the first', `${ms(last)}, ${ms(first)}`, last / first, {
      most: 2,
    });
  });
}

function indexing(report) {
  return withSource(
    ['compile', 'nodes', '../document/reader'].map((name) => `/src/engine/layout/${name}.ts`),
    async ({ compile, overlay, bytesReader }) => {
      const layout = compile({ text: 'struct record { u8 length; u8 body[length]; u16 check; };' });
      let held = 0;
      const trial = (count) => {
        const bytes = Buffer.alloc(8 * count, Buffer.of(3, 0, 0, 0, 0, 0, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0));
        return () =>
          timed(() => {
            const records = overlay(layout, bytesReader(bytes), { repeats: true }).child(0);
            if (records.count !== count) throw new Error('The records were miscounted.');
            held = (8 * records.marks.length) / count;
          });
      };
      const [many, few] = await alternate(3, trial(2_000_000), trial(200_000));
      report(
        'Indexing 2 million records of varying size, against 200,000',
        `${ms(many)}, ${ms(few)}`,
        many / few,
        { most: 12 },
      );
      report('The index, for each record', 'one 8-byte offset for every 16', held, {
        most: 16,
        unit: 'bytes',
      });
    },
  );
}

async function csv(rig, report) {
  const what = 'A million records as CSV, against Python’s `iter_unpack` and `csv.writer`';
  if (!which('python3')) return console.log(`| ${what} | skipped: it is not installed | | | |`);
  const [path, bytes] = [rig.path('records.bin'), Buffer.alloc(1_000_000 * RECORD_SIZE)];
  for (let at = 0; at < bytes.length; at += RECORD_SIZE) {
    bytes.writeUInt32LE(at, at);
    bytes.writeInt32LE(Math.random() * 2 ** 31, at + 4);
    bytes.writeFloatLE(100 * Math.random(), at + 8);
    bytes.writeDoubleLE(Math.sin(at), at + 12);
  }
  writeFileSync(path, bytes);
  await rig.withBrowser(async (visit) => {
    const page = await visit();
    await showRecords(page, path);
    const nybble = () =>
      timed(async () => {
        if (statSync(await download(page, 'Download records as CSV')).size < 2 * bytes.length)
          throw new Error('The CSV is too short.');
      });
    const [ours, peer] = await alternate(3, nybble, () =>
      timed(() => execFileSync('python3', ['-c', PYTHON, path, rig.path('python.csv')])),
    );
    report(what, `${ms(ours)}, ${ms(peer)}`, ours / peer, { most: 1 });
  });
}

async function setting(rig, report) {
  const peak = (size) =>
    rig.withBrowser(async (visit, context) => {
      const [page, path] = [await visit(), rig.file(size, MIB)];
      const used = await peakMemory(context, async () => {
        await showRecords(page, path);
        await page.getByRole('button', { name: 'Set a field' }).click();
        await page.getByLabel('Value', { exact: true }).fill('15000');
        await page.keyboard.press('Enter');
        await page.getByText(/^Set the field in/).waitFor();
        await download(page);
      });
      rmSync(path);
      return used;
    });
  const [small, large] = [await peak(100 * MIB), await peak(GIB)];
  report(
    'Peak memory, setting a field in 1 GiB and saving, against 100 MiB',
    `${large.toFixed(0)} MiB, ${small.toFixed(0)} MiB`,
    large / small,
    { most: 1.05 },
  );
}

export default async function records(rig, report) {
  await far(rig, report);
  await indexing(report);
  await csv(rig, report);
  if (process.platform === 'linux') await setting(rig, report);
}
