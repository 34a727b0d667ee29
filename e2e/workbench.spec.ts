// The screen around the bytes: panels, panes, tabs, menus and settings.
import { counting, expect, hex, test } from './app';

const STRUCT = 'struct point { uint8_t x; uint32_t y; };';
const tabNames = (page) => page.getByRole('tab').allTextContents();
const stored = (app) => expect(app.button(/on this device/)).toHaveAttribute('aria-busy', 'false');

test('a page that starts from a link draws the fields, and keeps the inspector beside every panel', async ({
  app,
  page,
}) => {
  await page.goto('about:blank');
  await app.link({ data: counting(64).toString('hex'), layout: STRUCT });
  await expect(app.patches('field')).toHaveCount(2);
  await expect(app.patches('padding')).toHaveCount(1);
  for (const name of ['Layout', 'Find', 'Checksums', 'Explain', 'Compare', 'Convert', 'Records']) {
    await app.tool(name);
    await expect(app.panel(name)).toBeVisible();
    await expect(app.value('u16 big')).toBeInViewport();
  }
  await app.button('Help on Convert').click();
  await expect(app.field('Manual').getByRole('heading', { name: 'Convert', exact: true })).toBeInViewport();
});

test('panes and the inspector’s rows are as they were left, after a restart', async ({ app, page }) => {
  await app.link({ data: counting(64).toString('hex') });
  const types = () => app.field('Types').getByRole('rowheader').allTextContents();
  await expect.poll(async () => (await types()).slice(0, 4)).toEqual(['u8', 'i8', 'u16', 'i16']);
  await app.button('Pin or hide rows').click();
  await app.button('Pin f16').click();
  await app.button('Hide i8').click();
  await app.button('Done').click();

  const width = async () => (await app.panel('Inspector').boundingBox()).width;
  const before = await width();
  const { x, y } = await app.field('Resize the side panel').boundingBox();
  await page.mouse.move(x + 4, y + 300);
  await page.mouse.down();
  await page.mouse.move(x + 104, y + 300, { steps: 4 });
  await page.mouse.up();
  await expect.poll(width).toBe(before - 100);
  await app.field('Resize the side panel').press('ArrowLeft');
  await expect.poll(width).toBe(before - 76);
  await stored(app);
  await page.reload();
  await expect.poll(async () => (await types()).slice(0, 3)).toEqual(['f16', 'u8', 'u16']);
  expect(await width()).toBe(before - 76);

  await app.button('Hide Inspector').click();
  await page.reload();
  await expect(app.grid).toBeFocused();
  await expect(app.panel('Inspector')).toHaveCount(0);
  await app.keys('Mod+b');
  await expect(app.panel('Inspector')).toBeVisible();
});

test('a panel keeps its state while another is shown, and a tab its place after a restart', async ({
  app,
  page,
}) => {
  await app.open(app.file('long.bin', counting(100_000)));
  await app.tool('Convert');
  await app.field('Value').fill('1024');
  await app.tool('Numbers');
  await app.button('Histogram').click();
  await app.tool('Text');
  await app.tool('Find');
  await app.tool('Convert');
  await app.tool('Numbers');
  await expect(app.field('Encoded')).toHaveValue('04 00');
  await expect(app.button('Histogram')).toHaveAttribute('aria-pressed', 'true');

  await page.mouse.move(400, 200);
  await page.mouse.wheel(0, 22 * 1000);
  await app.expectRow('00003E80');
  const topOffsets = () =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const database = await result(indexedDB.open('nybble-work'));
      const records = await result(database.transaction('tabs').objectStore('tabs').getAll());
      database.close();
      return records.map(({ topOffset }) => topOffset);
    });
  await expect.poll(topOffsets).toEqual([16_000]);
  await page.reload();
  await expect.poll(async () => (await app.rows().catch(() => []))[0]).toMatch(/^00003E80/);
  await expect(app.cursor).toHaveText('0x00000000');
});

test('fifty tabs can be searched, reordered and closed, and no edit is lost', async ({ app, page }) => {
  await app.open(...Array.from({ length: 50 }, (_, i) => app.file(`log-${i}.bin`, Buffer.of(i))));
  await expect(page.getByRole('tab', { selected: true })).toBeInViewport({ ratio: 1 });
  await app.button('50 tabs').click();
  await app.type('g-1.');
  await app.keys('Enter');
  await expect(page.getByRole('tab', { name: 'log-1.bin' })).toBeInViewport({ ratio: 1 });
  await app.type('ff');
  await app.run('Move tab left');
  await page
    .getByRole('tab', { name: 'log-0.bin' })
    .dragTo(page.getByRole('tab', { name: 'log-3.bin' }), { steps: 8 });
  const order = ['log-1.bin', 'log-2.bin', 'log-3.bin', 'log-0.bin', 'log-4.bin'];
  expect((await tabNames(page)).slice(0, 5)).toEqual(order);
  await stored(app);
  await page.reload();
  await expect.poll(async () => (await tabNames(page)).slice(0, 5)).toEqual(order);

  await page.getByRole('tab', { name: 'log-2.bin' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Close other tabs' }).click();
  await expect(app.status).toContainText('Closed 48 tabs. 1 tab with unsaved work stays open');
  expect(await tabNames(page)).toEqual(['log-1.bin', 'log-2.bin']);
  await app.button('Reopen 20 of them').click();
  await app.button('22 tabs').click();
  await app.type('49');
  await app.dialog.getByRole('button', { name: 'Close log-49.bin' }).click();
  await expect(page.getByRole('tab')).toHaveCount(21);
  await expect(page.getByRole('tab', { selected: true })).toHaveText('log-2.bin');
});

test('a selection becomes a tab or a file, and a gap in it is asked about', async ({ app, page }) => {
  await app.open(app.file('dump.bin', counting(64)));
  await app.run('Select range', '16', '4');
  const saved = await app.download('Save selection');
  expect([saved.name, saved.toString('hex')]).toEqual(['dump-0x10.bin', '10111213']);
  await app.run('Open selection in a new tab');
  await app.expectRow('00000000 10 11 12 13');
  await app.type('ff');
  await app.button('Close dump.bin').click({ force: true });
  await stored(app);
  await page.reload();
  await app.expectRow('00000000 FF 11 12 13');

  await app.open(app.file('gap.hex', ':020010000102EB\n:020014000304E3\n:00000001FF\n'));
  await app.run('Select range', '0x11', '4');
  await app.run('Save selection');
  await expect(app.field('Fill byte')).toBeFocused();
  expect(Buffer.from(await app.downloaded(() => app.keys('Enter')))).toEqual(hex('02 FFFF 03'));
  await app.run('Open selection in a new tab');
  await app.expectRow('00000010 02 -- -- 03');
});

test('the grid’s menu fits a window of 720 px, wherever it opens', async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await app.link({ data: ':020010000102EB\n:020014000304E3\n:00000001FF\n', layout: '<B' });
  const menu = page.getByRole('menu');
  for (const [keys, first] of [
    ['Escape', 'Paste'],
    ['Mod+a', 'Copy'],
  ]) {
    await app.keys(keys, 'Shift+F10');
    await expect(menu.getByRole('menuitem').first()).toHaveAccessibleName(first);
    await expect(menu.getByRole('menuitem').last()).toBeInViewport({ ratio: 1 });
    await app.keys('Escape');
    await expect(app.grid).toBeFocused();
  }
  await page.mouse.click(400, 400, { button: 'right' });
  await expect(menu.getByRole('menuitem').first()).toBeInViewport({ ratio: 1 });
  await expect(menu.getByRole('menuitem').last()).toBeInViewport({ ratio: 1 });
});

test('settings apply at once and last, and leave a link’s meaning alone', async ({ app, page }) => {
  await app.link({ data: 'ab cd ef 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d' });
  await app.run('Settings');
  const choices = {
    Theme: 'Dark',
    'Font size': '16 px',
    'Letter case': 'Lower case (ab)',
    'Bytes per row': '8',
    Grouping: '2 bytes',
    'Default byte order': 'Little-endian',
    'Default target': 'avr',
  };
  for (const [name, label] of Object.entries(choices))
    await app.field('Settings').getByLabel(name).selectOption({ label });
  await app.keys('Escape');
  await app.expectRow('00000008 0706 0908 0b0a 0d0c');
  await stored(app);
  await page.reload();
  await expect(page.locator('[data-rows]')).toHaveCSS('font-size', '16px');
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(21, 22, 27)');
  await app.run('Edit layout');
  await app.source.fill('struct a { int x; };');
  await expect(app.value('x')).toHaveText('-12885');
  await app.link({ data: '01 00 00 01', layout: 'struct a { int x; };' });
  await expect(app.value('x')).toHaveText('16777217');
  await app.expectRow('00000000 0001 0100');
});
