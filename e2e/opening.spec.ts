import { counting, expect, hex, test } from './app';

test('several files become tabs, each with its own cursor and history', async ({ app, page }) => {
  await app.open(app.file('a.bin', hex('0102')), app.file('b.bin', counting(5000)));
  await app.run('Go to address', '0x1000');
  await app.type('ff');
  await page.getByRole('tab', { name: 'a.bin' }).click();
  await expect(app.cursor).toHaveText('0x00000000');
  await expect(app.button('Undo')).toBeDisabled();
  await page.getByRole('tab', { name: 'b.bin' }).click();
  await expect(app.cursor).toHaveText('0x00001001');
  await app.expectRow('00001000 FF 51');
});

test('a file can be dropped anywhere', async ({ app, page }) => {
  const data = { items: [], files: [app.file('dropped.bin', hex('CAFE'))], dragOperationsMask: 1 };
  const devtools = await page.context().newCDPSession(page);
  await expect(page.getByText('Nothing leaves this device')).toBeVisible();
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 20, data });
  await app.expectRow('00000000 CA FE');
  await expect(app.grid).toBeFocused();
});

test('an empty file and a new file take typing', async ({ app }) => {
  await app.open(app.file('empty.bin', ''));
  await app.expectBytes('');
  await app.type('0a0B');
  await app.expectBytes('0A0B');
  await app.run('New file');
  await app.keys('Tab');
  await app.type('Hi');
  await app.expectBytes('4869');
});

test('a link carries data, a layout and an address', async ({ app }) => {
  await app.link({ data: 'data:application/octet-stream;base64,AQACAA==', layout: '<HH', at: '0x2' });
  await expect(app.cursor).toHaveText('0x00000002');
  await expect(app.value('[1]')).toHaveText('2');
  await expect(app.dialog).toHaveCount(0);
});

test('bad hex is marked where it is wrong, and can be mended', async ({ app }) => {
  await app.paste('01 02 03 04\n05 06 0g 08');
  await expect(app.alert).toContainText('Line 2, column 8');
  await expect(app.alert.locator('mark')).toHaveText('g');
  await app.field('Text').fill('01 02');
  await app.keys('Enter');
  await app.expectRow('00000000 01 02');
});

test('text that cannot be read as assumed can be read another way', async ({ app }) => {
  await app.paste('12 3G');
  await app.button('Plain text, as UTF-8').click();
  await app.expectRow('31 32 20 33 47');
});

test('a file’s name stays text', async ({ app, page }) => {
  await app.open(app.file('<b>x.bin', 'a'));
  await expect(page.locator('b')).toHaveCount(0);
  await expect(page).toHaveTitle('<b>x.bin – Nybble');
});

test('at phone width the panel stands under the grid, and nothing sticks out', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.open(app.file('a.bin', counting(999)));
  await app.expectRow('0008 08 09 0A 0B 0C 0D 0E 0F');
  const [rows, values] = [
    await page.locator('[data-rows]').boundingBox(),
    await page.getByRole('table').boundingBox(),
  ];
  expect(values.y).toBeGreaterThan(rows.y + rows.height);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
