import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { counting, expect, hex, test } from './app';

test('nothing fits random data', async ({ app, page }) => {
  await app.open(app.file('noise.bin', randomBytes(50_000)));
  await app.run('Guess type');
  await expect(page.getByText('Nothing fits.')).toBeVisible();
  await expect(app.field('Guesses')).toBeEmpty();
});

test('a link opens the number view, whose values follow the grid and write back', async ({ app, page }) => {
  await app.link({ data: '0001 0002 0003 0004', type: 'i16', order: 'big' });
  await app.field('Channels').fill('2');
  await app.field('Scale').fill('0.5');
  await app.setValue('channel 0 of value 1', '1.25');
  await expect(app.alert).toContainText('lies between');
  await page.keyboard.press('ControlOrMeta+a');
  await app.type('-1');
  await app.keys('Enter');
  await app.expectRow('00 01 00 02 FF FE 00 04');
  await expect(app.cursor).toHaveText('0x00000004');
  await expect(app.field('Statistics')).toContainText('min -1 max 0.5 mean -0.25 deviation 0.75');
  await app.button('Histogram').click();
  await expect(page.getByRole('img', { name: /Histogram/ })).toHaveAttribute('aria-busy', 'false');
  expect((await app.download('Download numbers as .npy')).toString('latin1')).toContain("'shape': (2, 2)");
});

test('channels are told apart by number as well as by colour', async ({ app, page }) => {
  await app.link({ data: '10 70 40 11 71 41 12 72 42', type: 'u8' });
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      if (this.textAlign === 'center' && this.textBaseline === 'middle')
        this.canvas.numbers = { ...this.canvas.numbers, [text]: y };
      return fillText.call(this, text, x, y);
    };
  });
  const numbers = (name) => page.getByRole('img', { name }).evaluate((canvas) => canvas.numbers ?? {});
  await app.field('Channels').fill('3');
  const downwards = async () => Object.entries(await numbers(/^Plot/)).sort((a, b) => a[1] - b[1]);
  await expect.poll(async () => (await downwards()).map(([channel]) => channel)).toEqual(['1', '2', '0']);
  await app.button('Histogram').click();
  await expect.poll(async () => Object.keys(await numbers(/Histogram/))).toEqual(['0', '1', '2']);
});

test('one spike among 64 million values is seen, and a click goes to its bytes', async ({ app, page }) => {
  const [count, spike] = [2 ** 26, 2 ** 25 + 12_345];
  await app.open(app.sparseFile('long.f32', 4 * count, [[4 * spike, hex('42280000')]]));
  await app.run('Show numbers');
  await app.field('Order').selectOption('big');
  await app.field('Type').selectOption('f32');
  await expect(app.field('Statistics')).toContainText('min 0 max 42 ');
  const plot = page.getByRole('img', { name: /^Plot/ });
  const { width } = await plot.boundingBox();
  const x = 64 + (width - 74) / 2;
  const isInked = (canvas, at) =>
    canvas
      .getContext('2d')
      .getImageData(at - 2, 30, 5, 1)
      .data.some((byte, i) => i % 4 === 2 && byte === 0xcf);
  expect(await plot.evaluate(isInked, x)).toBe(true);
  await plot.click({ position: { x, y: 10 } });
  await expect(app.cursor).toHaveText(`0x0${(4 * spike).toString(16).toUpperCase()}`);
  await expect(app.value(`value ${spike}`)).toHaveText('42');
  await app.button('Zoom in').click();
  await expect(plot).toHaveAccessibleName(/^Plot of values 16,7\d\d,\d+ to 50,3/);
});

test('a picture gets a width, and a click goes to its bytes', async ({ app, page }) => {
  const row = randomBytes(100);
  await app.open(app.file('image.raw', Buffer.concat(Array(60).fill(row))));
  await app.run('Show picture');
  await expect(app.field('Width')).toHaveValue('100');
  await page.getByLabel('Picture of 100 by 60 pixels').click({ position: { x: 4 * 7 + 1, y: 4 * 2 + 1 } });
  await expect(app.cursor).toHaveText('0x000000CF');
});

test('a column of records is plotted, whatever their size', async ({ app }) => {
  await app.link({ data: '01 0500 01 0700', layout: '<BH' });
  await app.run('Show records');
  await app.field('Plot').selectOption('[1]');
  await expect(app.field('Statistics')).toContainText('min 5 max 7');
  await app.source.fill('struct a { u8 n; u8 v[n]; u8 x; };');
  await expect(app.button(/^a 0x/)).toBeVisible();
  await app.run('Show records');
  await app.field('Plot').selectOption('n');
  await expect(app.field('Statistics')).toContainText('min 1 max 1');
});

test('a click on the plot keeps the array for the commands that follow', async ({ app, page }) => {
  await app.link({ data: 'ff 01 0500 01 0700 01 0900 ff' });
  await app.run('Go to address', '1');
  await app.paste('struct __attribute__((packed)) r { u8 a; u16 b; };');
  await app.button('Records').click();
  await app.field('Plot').selectOption('b');
  await expect(app.field('Statistics')).toContainText('min 5 max 9');
  await page.getByRole('img', { name: /^Plot/ }).click();
  await expect(app.cursor).toHaveText('0x00000005');
  await app.run('Show picture');
  await app.run('Show numbers');
  await app.button('Guess type').click();
  await expect(page.getByText('In 9 bytes from 0x00000001.')).toHaveCount(2);
  await expect(app.field('Start')).toHaveValue('1');
  await expect(app.field('Statistics')).toContainText('min 5 max 9');
});

test('the converter shows a comma both ways, says what is stored, and writes at the cursor', async ({
  app,
  page,
}) => {
  await app.link({ data: '000000' });
  await app.run('Convert');
  await app.field('Value').fill('1,1');
  await app.field('Type').selectOption('f16');
  await expect(page.getByText('As a separator 3C 00 3C 00')).toBeVisible();
  await page.getByText('As a decimal mark 3C 66').click();
  await expect(page.getByText('1.1 is stored as 1.099609375.')).toBeVisible();
  await app.button('Write at the cursor').click();
  await app.expectBytes('3C6600');
});

test('inflating opens a new tab, and bad data names its address', async ({ app }) => {
  const bytes = counting(3 << 20);
  const packed = gzipSync(bytes);
  await app.open(app.file('a.gz', packed));
  await app.run('Transform');
  await app.field('Operation').selectOption('Inflate');
  await app.button('Open the result').click();
  await expect(app.note).toContainText('Inflated as gzip');
  expect((await app.download()).equals(bytes)).toBe(true);

  await app.open(app.file('bad.gz', packed.fill(0xff, 10, 11)));
  await app.run('Transform');
  await app.field('Operation').selectOption('Inflate');
  await expect(app.alert).toContainText('0x0000000A: invalid block type');
});

test('what is typed after Convert goes to the converter, and not into the document', async ({ app }) => {
  await app.link({ data: '0000' });
  await app.run('Convert');
  await app.type('1234');
  await expect(app.field('Encoded')).toHaveValue('04 D2');
  await app.expectBytes('0000');
});
