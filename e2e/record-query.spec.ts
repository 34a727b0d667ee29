import { expect, hex, test } from './app';

const LAYOUT = 'struct order { uint8_t kind; uint8_t qty; };';

test('records are filtered and sorted, and exports and edits take the shown ones', async ({ app, page }) => {
  await app.link({ data: '01 05 02 09 01 07 00 08', layout: LAYOUT });
  await app.run('Show records');
  await app.field('Filter').fill('qyt > 5');
  await expect(app.alert).toContainText('Column 1: There is no field “qyt”. Did you mean “qty”?');
  await app.field('Filter').fill('qty > 5 && kind != 2');
  await expect(app.panel('Records')).toContainText('2 of 4 records');
  await app.page.getByTitle('Sort by qty').click();
  await app.page.getByTitle('Sort by qty, now rising').click();
  await expect(page.getByTitle(/^Select row/)).toHaveText(['3', '2']);
  expect(String(await app.download('Download records as CSV'))).toBe('kind,qty\r\n0,8\r\n1,7\r\n');

  await app.run('Set a field in every record');
  await expect(app.dialog).toContainText('Only the 2 filtered records will change.');
  await app.dialog.getByLabel('Value').fill('2');
  await app.keys('Enter');
  await expect(app.panel('Records')).toContainText('0 of 4 records');
  await app.expectBytes(hex('01 05 02 09 02 07 02 08'));
  await app.run('Undo');
  await expect(page.getByTitle(/^Select row/)).toHaveText(['3', '2']);
});

test('a search steps through fields in closed arrays', async ({ app }) => {
  await app.link({
    data: '01 05 02 09 01 07 00 09',
    layout: `${LAYOUT} struct all { struct order orders[4]; };`,
  });
  await app.run('Search fields');
  await expect(app.field('Field name or value')).toBeFocused();
  await app.type('9');
  await expect(app.field('Fields found')).toHaveText('1 of 2');
  await app.keys('Enter');
  await expect(app.field('Fields found')).toHaveText('2 of 2');
  await expect(app.field('Fields').locator('[aria-current="true"]')).toContainText(/qty9.*0x7/);
});
