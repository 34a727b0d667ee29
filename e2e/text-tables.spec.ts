import { expect, hex, test } from './app';
import { expectKept, reload } from './storage';

test('a table is opened, typed with, searched, kept and downloaded unchanged', async ({ app, page }) => {
  const table = Buffer.from('\ufeff01=c\r\n02=a\r\n03=t\r\n04= \r\n80=at\r\n/FF=<end>\r\n');
  await app.open(app.file('game.bin', hex('01 02 03 04 01 80 00 00')));
  await app.field('Open files').setInputFiles(app.file('game.tbl', table));
  await app.expectRow('cat c');
  await app.run('Go to address', '6');
  await app.keys('Tab');
  await app.type('t<end>z');
  await expect(page.getByText('game.tbl has no “z”').first()).toBeVisible();
  await app.expectBytes(hex('01 02 03 04 01 80 03 FF'));

  await app.run('Find');
  await app.panel('Find').getByRole('button', { name: 'Text', exact: true }).click();
  await app.field('Search').fill('cat');
  await app.keys('Enter');
  await expect(app.field('Matches')).toHaveText('2 matches');

  await expectKept(page);
  await reload(page);
  await app.expectRow('cat c');
  await app.run('Edit text table');
  const downloaded = await app.downloaded(() => app.button('Download table').click());
  expect(downloaded.toString('hex')).toBe(table.toString('hex'));
  await app.field('Entries').fill('01=b\n2=a');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Line 2');
  await app.field('Entries').fill('01=b\n02=a\n03=t');
  await app.button('Use table').click();
  await app.expectRow('bat');
  await app.run('Go to address', '0');
  await app.keys('Delete');
  await app.expectBytes(hex('02 03 04 01 80 03 FF'));
});

test('a relative search offers the table that it implies', async ({ app }) => {
  await app.open(app.file('game.bin', hex('00 87 84 91 8E 00 96 88 8D 92')));
  await app.run('Find');
  await app.button('Relative').click();
  await app.field('Search').fill('HERO');
  await app.keys('Enter');
  await expect(app.field('Found')).toContainText('HERO·WINS');
  await expect(app.field('Found')).toContainText('A = 0x80');
  await app.button('Use table').click();
  await app.expectRow('WINS');
});
