// How soon bytes are on screen, after opening and after a swap.
import { alternate, GIB, KIB, ms, open, run, TIB } from '../rig.js';

/** From the next `event` to the frame in which the first row has all its bytes, and has changed. */
function watch(page, event) {
  return page.evaluate((type) => {
    const firstRow = () => {
      const text = document.querySelector('[data-row="0"]')?.textContent;
      return text?.match(/[\dA-F]{2}/g)?.length >= 16 + 4 && text;
    };
    const before = firstRow();
    window.shown = new Promise((resolve) => {
      const poll = (start) =>
        firstRow() && firstRow() !== before
          ? resolve(performance.now() - start)
          : requestAnimationFrame(() => poll(start));
      addEventListener(type, () => poll(performance.now()), { capture: true, once: true });
    });
  }, event);
}

export default function show(rig, report) {
  return rig.withBrowser(async (visit) => {
    const trial = (size, prepare) => async () => {
      const page = await visit();
      await prepare(page, rig.file(size, Math.min(size, 4 * KIB)));
      const time = await page.evaluate(() => window.shown);
      await page.close();
      return time;
    };
    async function opening(page, path) {
      await watch(page, 'change');
      await open(page, path);
    }
    async function swapping(page, path) {
      await opening(page, path);
      await page.getByRole('table').waitFor();
      await watch(page, 'submit');
      await run(page, 'Swap bytes', '4');
    }
    const [huge, tiny] = await alternate(9, trial(TIB, opening), trial(KIB, opening));
    report('First bytes on screen, 1 TiB against 1 KiB', `${ms(huge)}, ${ms(tiny)}`, huge / tiny, {
      most: 1.5,
    });
    const [large, small] = await alternate(9, trial(4 * GIB, swapping), trial(4 * KIB, swapping));
    report('Swap shown, 4 GiB against 4 KiB', `${ms(large)}, ${ms(small)}`, large / small, { most: 1.5 });
  });
}
