import { randomBytes } from 'node:crypto';
import { counting, expect, test } from './app';

test('the overview is sampled, then refined, and a click goes there', async ({ app, page }) => {
  await app.open(app.sparseFile('a.bin', 64 << 20, [[32 << 20, randomBytes(8 << 20)]]));
  const strip = page.locator('[data-overview]');
  await expect(strip).toHaveAttribute('data-overview', 'sampled');
  await app.button('Overview').click();
  await page.getByRole('menuitem', { name: 'Refine the overview' }).click();
  await expect(strip).toHaveAttribute('data-overview', 'exact');
  await strip.click({ position: { x: 12, y: (await strip.boundingBox()).height * 0.55 } });
  await expect(strip).toHaveAttribute('title', /entropy 8\.00/);
  await expect(app.cursor).toHaveText(/^0x023/);
  await app.run('Hide the overview');
  await expect(strip).toHaveCount(0);
});

test('a bookmark moves with edits, survives their undoing, and goes to another document', async ({ app }) => {
  const [path, list] = [app.file('a.bin', counting(64)), app.field('Marked places')];
  await app.open(path);
  await app.run('Select range', '16', '4');
  await app.run('Add bookmark', '<i>header');
  await expect(app.patches('bookmark')).toHaveCount(1);
  await app.keys('Escape', 'Insert');
  await app.type('aa');
  await expect(list).toContainText('<i>header0x00000011, 4 bytes');
  await app.keys('Mod+a', 'Delete');
  await expect(list).toContainText('its bytes were deleted');
  await app.keys('Mod+z');
  await expect(list).toContainText('0x00000011, 4 bytes');

  const exported = await app.download('Export bookmarks');
  await app.open(app.file('b.bin', counting(64)));
  await app.field('Import').setInputFiles(app.file('a.json', exported));
  await expect(list).toContainText('<i>header0x00000011, 4 bytes');
  await app.open(app.file('c.bin', counting(8)));
  await app.field('Import').setInputFiles(app.file('a.json', exported));
  await expect(app.alert).toContainText('Bookmark 1: 0x00000011 is outside the document');
});

test('back and forward retrace jumps', async ({ app }) => {
  await app.open(app.file('a.bin', counting(100_000)));
  await app.run('Go to address', '0x100');
  await app.keys('Mod+End', 'Alt+ArrowLeft');
  await expect(app.cursor).toHaveText('0x00000100');
  await app.button(/Go back/).click();
  await expect(app.cursor).toHaveText('0x00000000');
  await app.keys('Alt+ArrowRight', 'Alt+ArrowRight');
  await expect(app.cursor).toHaveText('0x000186A0');
});
