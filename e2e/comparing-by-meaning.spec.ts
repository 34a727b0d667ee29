import { expect, hex, test } from './app';
import { expectKept, reload } from './storage';

const FILES = ['01000000 0000803E', '01000000 0000003F', '02000000 0000003F'];
const filesOf = (app) => FILES.map((bytes, i) => app.file(`${'abc'[i]}.bin`, hex(bytes)));

test('with a layout, differences are fields', async ({ app, page }) => {
  const [a, b] = filesOf(app);
  await app.open(b);
  await app.open(a);
  await app.tool('Layout');
  await app.source.fill('struct s { uint32_t id; float gain; };');
  await expect(app.panel('Layout')).toContainText('0.25');
  await app.run('Compare');
  await page.getByLabel('Fields that differ').getByText('gain: 0.25 → 0.5').click();
  await expect(app.status).toContainText('4 bytes');
  await app.panel('Compare').getByRole('button', { name: 'Bytes', exact: true }).click();
  await expect(page.getByLabel('Differences', { exact: true })).toBeVisible();
});

test('narrowing down finds the setting, and its steps outlast a reload', async ({ app, page }) => {
  for (const path of filesOf(app)) await app.open(path);
  await app.run('Narrow down across files');
  await page.getByLabel('What happened in b.bin').selectOption('Went up');
  await page.getByLabel('What happened in c.bin').selectOption('Same');
  await page.getByLabel('Known value in a.bin').fill('0.25');
  const place = page.getByLabel('Places', { exact: true }).getByText('0.25 → 0.5 → 0.5');
  await place.click();
  await expect(app.status).toContainText('4 bytes');
  await expectKept(page);
  await reload(page);
  await expect(app.grid).toBeVisible();
  await app.tool('Narrow down');
  await expect(place).toBeVisible();
});
