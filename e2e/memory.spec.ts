import { expect, test } from './app';

for (const [command, task] of [
  ['Checksums', 'Hashing'],
  ['Refine the overview', 'Refining the overview'],
]) {
  test(`closing a tab ends ${task}, and lets go of its worker and bytes`, async ({ app, page }) => {
    await page.evaluate(() => {
      window.ended = [];
      window.pages = [];
      const { terminate } = Worker.prototype;
      Worker.prototype.terminate = function () {
        window.ended.push(new WeakRef(this));
        terminate.call(this);
      };
      // The cache of pages copies from each one as it is drawn.
      const { subarray } = Uint8Array.prototype;
      Uint8Array.prototype.subarray = function (...range) {
        if (this.length === 2 ** 16) window.pages.push(new WeakRef(this));
        return subarray.apply(this, range);
      };
    });
    const held = async (list) => {
      await page.requestGC();
      return page.evaluate((list) => window[list].filter((ref) => ref.deref()).length, list);
    };

    await app.open(app.sparseFile('big.bin', 2 ** 36));
    await app.expectRow('00000000 00 00 00');
    await app.run(command);
    await app.expectUnderWay(task);
    expect(await held('pages')).toBeGreaterThan(0);
    await app.run('Close tab');
    await expect.poll(() => page.evaluate(() => window.ended.length)).toBeGreaterThan(0);

    // React remembers the screen before the present one, so two more documents come and go.
    for (const name of ['a.bin', 'b.bin']) {
      await app.open(app.sparseFile(name, 4));
      await app.expectRow('00000000 00 00 00');
      await app.run('Close tab');
    }
    await expect.poll(() => held('ended')).toBe(0);
    await expect.poll(() => held('pages')).toBe(0);
  });
}
