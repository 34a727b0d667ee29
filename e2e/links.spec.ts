import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from './app';

test('a shared link carries the bytes, their gaps, the layout and the view', async ({ app, page }) => {
  await app.link({ data: '0x1000: 01 02 03 04\n0x9000: 05', layout: '>HH', at: '0x1002' });
  await app.field('Group').selectOption('2');
  await app.field('Text').first().selectOption('CP437');
  await app.run('Share link');
  await expect(app.field('Link')).toHaveValue(/#z=/);
  const link = await app.field('Link').inputValue();
  await app.keys('Enter');
  await app.expectCopied(link);

  await page.goto('about:blank');
  await page.goto(link);
  await app.expectRow('00001000 0102 0304');
  await app.expectRow('00009000 05');
  await expect(app.cursor).toHaveText('0x00001002');
  await expect(app.value('[1]')).toHaveText('772');
  await expect(app.field('Text').first()).toHaveValue('CP437');

  await page.goto(link.slice(0, -9));
  await expect(app.alert).toContainText('damaged or cut short');
});

test('data that is too large for a link says so', async ({ app }) => {
  await app.open(app.file('noise.bin', randomBytes(100_000)));
  await app.run('Share link');
  await expect(app.alert).toContainText('too large for a link');
});

test('a link opens a file of this site, and of no other', async ({ app, page }) => {
  await app.link({ file: 'icon.svg', layout: '4s' });
  await expect(app.value('[0]')).toHaveText("b'<svg'");
  await app.expectBytes(readFileSync('public/icon.svg'));

  // The same server under another name is another site.
  const elsewhere = new URL('icon.svg', page.url().replace('127.0.0.1', 'localhost')).href;
  for (const file of [elsewhere, elsewhere.replace('http:', ''), 'data:,a']) {
    await app.visit({ file });
    await expect(app.alert).toContainText('not a path on this site');
    await app.button('Dismiss').last().click();
  }
  await app.visit({ file: 'missing.bin' });
  await expect(app.alert).toContainText('answered 404');
});

test('a plus in a link’s Base64 needs no escape', async ({ app, page }) => {
  await page.goto(`${process.env.NYBBLE_URL}#data=data:;base64,AQID+/8=`);
  await app.expectRow('01 02 03 FB FF');
});

test('every example opens with its view set', async ({ app, page }) => {
  const checks = {
    recording: async () => {
      await app.button('Swap them').click();
      await app.keys('Enter');
      await app.expectRow('00000000 1000 1014 1028');
    },
    'debugger dump': () => expect(app.value('value 1')).toHaveText('20.75'),
    'firmware image': () => expect(page.getByText('3 segments.')).toBeVisible(),
    'file header': () => expect(page.getByText('244 bytes: an exact fit.')).toBeVisible(),
    'with zeros': () => expect(app.field('Decoded text')).toHaveValue(/Zürich/),
  };
  for (const [name, check] of Object.entries(checks)) {
    await app.button(new RegExp(name)).click();
    await check();
    await app.run('Forget everything');
    await expect(app.dialog).toBeVisible();
    await app.keys('Enter');
  }
});
