import { alternate, MIB, open, run } from '../rig.js';

const SECONDS = 3;

/** Frames per second, while each frame scrolls the grid, if there is one, by `rows`. */
function frameRate(page, rows) {
  const measure = async ([pixels, seconds]) => {
    const list = document.querySelector('[data-rows] > *');
    const frame = () => new Promise(requestAnimationFrame);
    const start = await frame();
    for (let frames = 1; ; frames++) {
      list?.scrollBy(0, pixels);
      const elapsed = ((await frame()) - start) / 1000;
      if (elapsed >= seconds) return frames / elapsed;
    }
  };
  return page.bringToFront().then(() => page.evaluate(measure, [rows * 22, SECONDS]));
}

export default function scroll(rig, report) {
  return rig.withBrowser(async (visit, context) => {
    const [empty, page] = [await context.newPage(), await visit()];
    await page.setViewportSize({ width: 1680, height: 1050 });
    await open(page, rig.file(64 * MIB));
    await run(page, 'Set row width', '32');
    const [floor, steady, paging] = await alternate(
      3,
      () => frameRate(empty, 0),
      () => frameRate(page, 5),
      () => frameRate(page, 50),
    );
    for (const [how, rate] of [
      ['5 rows a frame', steady],
      ['a new screen every frame', paging],
    ]) {
      const rates = `${rate.toFixed(1)} fps, ${floor.toFixed(1)} fps`;
      report(`Scrolling 32-byte rows, ${how}, against an empty page`, rates, (100 * rate) / floor, {
        least: 90,
        unit: '%',
      });
    }
  });
}
