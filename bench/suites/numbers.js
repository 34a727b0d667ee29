// Guessing, and the statistics and plot of a large array.
import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { alternate, bareRead, GIB, MIB, ms, open, peakMemory, run, timed } from '../rig.js';

function wave(rig, size, order = 'little') {
  const block = Buffer.from(
    Float32Array.from({ length: MIB / 4 }, (_, i) => Math.sin(i / 50) + Math.random() / 9).buffer,
  );
  const path = rig.path(`wave-${size}-${order}.f32`);
  const file = openSync(path, 'w');
  if (order === 'big') block.swap32();
  for (let at = 0; at < size; at += MIB) writeSync(file, block);
  closeSync(file);
  return path;
}

/** Opens the number view. Choosing the type, which the function that this gives does, starts the work. */
async function prepare(page, path, order = 'little') {
  await open(page, path);
  await run(page, 'Show numbers');
  await page.getByLabel('Type', { exact: true }).selectOption('IPv4');
  await page.getByLabel('Order', { exact: true }).selectOption(order);
  await page.getByTitle('Edit value 0', { exact: true }).waitFor();
  // Whatever opening the file set off has ended by then.
  await page.waitForTimeout(500);
  return (selector) =>
    page.getByLabel('Type', { exact: true }).evaluate((select, wanted) => {
      const start = performance.now();
      select.value = 'f32';
      select.dispatchEvent(new Event('change', { bubbles: true }));
      return new Promise((resolve) => {
        const poll = () =>
          document.querySelector(wanted) ? resolve(performance.now() - start) : requestAnimationFrame(poll);
        requestAnimationFrame(poll);
      });
    }, selector);
}

const [ANY_PLOT, STATISTICS] = [
  'canvas:is([data-state=rough], [data-state=exact])',
  '[aria-label=Statistics]',
];

export default async function numbers(rig, report) {
  const small = wave(rig, MIB);
  await rig.withBrowser(async (visit, context) => {
    const trial = (path, work) => async () => {
      const page = await visit();
      return work(page, path).finally(() => page.close());
    };
    for (const order of ['big', 'little']) {
      const path = wave(rig, GIB, order);
      const until = (selector) => async (page, file) => (await prepare(page, file, order))(selector);
      const [ours, floor] = await alternate(3, trial(path, until(STATISTICS)), () => bareRead(context, path));
      report(
        `Statistics and plot of 1 GiB of f32 ${order}, against a bare read`,
        `${ms(ours)}, ${ms(floor)}`,
        ours / floor,
        { most: 1.5 },
      );
      if (order === 'little') {
        const [rough, quick] = await alternate(
          5,
          trial(path, until(ANY_PLOT)),
          trial(small, until(ANY_PLOT)),
        );
        report('A first plot of 1 GiB, against 1 MiB', `${ms(rough)}, ${ms(quick)}`, rough / quick, {
          most: 2,
        });
      }
      rmSync(path);
    }
  });

  const peak = (path) =>
    rig.withBrowser(async (visit, context) => {
      const page = await visit();
      return peakMemory(context, async () => (await prepare(page, path))(STATISTICS));
    });
  const [medium, large] = [wave(rig, 400 * MIB), wave(rig, 4 * GIB)];
  if (process.platform === 'linux') {
    const [less, more] = [await peak(medium), await peak(large)];
    report(
      'Peak memory, statistics of 4 GiB against 400 MiB',
      `${more.toFixed(0)} MiB, ${less.toFixed(0)} MiB`,
      more / less,
      { most: 1.2 },
    );
  }

  await rig.withBrowser(async (visit) => {
    const guessing = (path) => async () => {
      const page = await visit();
      await open(page, path);
      await page.waitForTimeout(500);
      const time = await timed(async () => {
        await run(page, 'Guess type');
        await page.waitForFunction(() =>
          document.querySelector('[aria-label=Guesses] li')?.textContent.startsWith('f32 little +0'),
        );
      });
      await page.close();
      return time;
    };
    const [slow, fast] = await alternate(5, guessing(large), guessing(small));
    report('Guessing 4 GiB, against 1 MiB', `${ms(slow)}, ${ms(fast)}`, slow / fast, { most: 2 });
  });
  for (const path of [medium, large]) rmSync(path);
}
