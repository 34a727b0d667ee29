// What each released format looks like. A fixture is never changed: a new version adds its own.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, hex, test } from './app';
import { startWith } from './storage';

const pathOf = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const fixture = (name) => readFileSync(pathOf(name), 'utf8');
const BYTES = '1110 1312 1514 1716 abababab';

test('version 1 of unsaved work, saved layouts and settings', async ({ app, page }) => {
  await startWith(app, JSON.parse(fixture('databases-1.json')), {
    'nybble.settings': fixture('settings-1.json'),
  });
  await expect(app.value('b')).toHaveText('4880');
  await expect(app.patches('bookmark')).toHaveCount(1);
  await app.expectBytes(BYTES);
  await app.keys('Mod+Shift+z');
  await app.expectRow('FF 10 13');
  await app.keys('Mod+z', 'Mod+z', 'Mod+z', 'Mod+z');
  await app.expectBytes('0001020304050607');

  await page.getByRole('tab', { name: 'boot.hex' }).click();
  expect(String(await app.download('Download as Intel HEX'))).toBe(
    ':04000000EE02030405\n:02001000AABB89\n:00000001FF\n',
  );
  await app.run('Saved layouts');
  await app.button('Use pair').click();
  await expect(app.field('Target')).toHaveValue('avr');
  await app.run('Batch');
  await app.field('Load').selectOption('Fix');
  await expect(app.field('Key')).toHaveValue('10');
});

test('version 1 of a link', async ({ app, page }) => {
  await page.goto(process.env.NYBBLE_URL + fixture('link-1.txt').trim());
  await expect(app.value('b')).toHaveText('4880');
  await app.expectBytes(BYTES);
});

test('version 1 of a layout’s file and of bookmarks', async ({ app }) => {
  await app.open(app.file('a.bin', hex(BYTES)));
  await app.field('Open files').setInputFiles(pathOf('layout-1.h'));
  await expect(app.value('b')).toHaveText('4880');
  await app.tool('Bookmarks');
  await app.panel('Bookmarks').locator('input[type=file]').setInputFiles(pathOf('bookmarks-1.json'));
  await expect(app.panel('Bookmarks')).toContainText('second0x00000002, 2 bytes');
});

test('a whole profile of version 1: twelve tabs with every step of their histories', async ({
  app,
  page,
}) => {
  const { databases, local, states } = JSON.parse(fixture('profile-1.json'));
  await startWith(app, databases, local);
  const tabs = page.locator('[data-documents]').getByRole('tab');
  await expect(tabs).toHaveCount(12);
  await expect(app.value('[0]')).toHaveText('51966');
  await tabs.getByText('table.bin').click();
  await expect(page).toHaveTitle(/table.bin/);
  await app.run('Show records');
  await expect(app.value('y of record 1')).toHaveText('4');
  await tabs.getByText('swapped.bin').click();
  await expect(app.patches('bookmark')).toHaveCount(1);
  await tabs.getByText('large.bin').click();
  await expect(app.alert.first()).toContainText('“large.bin” (80 MiB) is not stored in the browser');
  await app.expectRow('00000000 EE ??');

  // The fixture has what the release itself downloaded after each undo.
  for (const [name, downloads] of Object.entries(states)) {
    await tabs.getByText(name, { exact: true }).click();
    await expect(page).toHaveTitle(new RegExp(`${name} –`));
    for (const bytes of downloads) {
      const title = name === 'boot.hex' ? 'Download as Intel HEX' : 'Download';
      expect((await app.download(title)).toString('hex'), name).toBe(bytes);
      await app.keys('Mod+z');
    }
    await expect(app.button('Undo')).toBeDisabled();
  }
});
