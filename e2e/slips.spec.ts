// Ordinary slips: a key changes only what it seems to, and a command acts on what the user sees.
import { counting, expect, hex, test } from './app';
import { expectKept, reload } from './storage';

test('Backspace moves nothing when overwriting, and Cut and Delete take one cell', async ({ app }) => {
  await app.open(app.file('a.bin', counting(12)));
  await app.type('112233');
  await app.keys('Backspace');
  await app.type('44');
  await app.keys('ArrowRight', 'Backspace', 'Mod+x');
  await expect(app.status).toContainText('Cut 1 byte from 0x00000003');
  await app.expectBytes('112244 0405060708090a0b');
  await app.run('View groups of 4');
  await app.run('View groups little-endian');
  await app.run('Go to address', '5');
  await app.keys('Delete');
  await app.expectBytes('11224404 090a0b');
});

for (const [encoding, text, mended] of [
  ['UTF-16LE', '6100 3dd800de 6300 6400', '6100 7800 2000 6400'],
  ['Shift-JIS', '61 93fa 967b 64', '61 78 20 64'],
]) {
  test(`the text column works in characters of ${encoding}`, async ({ app, page }) => {
    await app.open(app.file('a.txt', hex(text)));
    await app.run(`View text as ${encoding}`);
    await app.expectRow('00000000 61');
    await app.keys('Tab', 'ArrowRight', 'ArrowRight', 'Delete', 'ArrowLeft');
    await app.type('yz');
    await app.keys('Backspace', 'Backspace');
    const box = await page.locator('[data-look="cursor"][data-side="text"]').boundingBox();
    await app.keys('Home');
    await page.mouse.click(box.x + box.width - 2, box.y + 8);
    await app.type('x');
    await app.expectBytes(mended);
  });
}

test('a value that is typed and left is written, or else goes with a word', async ({ app, page }) => {
  await app.link({ data: '01 02 03 04' });
  await app.value('u8').click();
  await app.type('17');
  await page.mouse.click(...(await app.pointOf(0, 2)), { delay: 200 });
  await app.expectRow('11 02 03 04');
  await app.value('u8').click();
  await app.type('300');
  await app.keys('Tab');
  await expect(app.alert).toContainText('“300” was not written to u8');
  await expect(app.value('u8')).toHaveText('3');
  await app.value('u8').click();
  await app.type('51');
  await app.button('Swap bytes').click();
  await app.field('Word size').fill('2');
  await app.keys('Enter');
  await app.expectRow('02 11 04 33');
  await expect(app.alert).toHaveCount(0);

  await app.run('Show numbers');
  await app.field('Scale').selectText();
  await app.type('2,5');
  await expect(app.alert).toContainText('It stays 1');
  await app.keys('Tab');
  await expect(app.field('Scale')).toHaveValue('1');
});

test('Option on a Mac is Alt, and the Enter of an input method confirms nothing', async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'MacIntel' }));
  await page.reload();
  await app.open(app.file('a.bin', hex('01')), app.file('b.bin', hex('02')));
  await app.grid.dispatchEvent('keydown', { key: 'PageUp', altKey: true, modifierAltGraph: true });
  await expect(page).toHaveTitle('a.bin – Nybble');
  await app.button('Commands').click();
  await app.type('New file');
  await app.field('Command').dispatchEvent('keydown', { key: 'Enter', keyCode: 229 });
  await expect(app.field('Command')).toHaveValue('New file');
  await app.field('Command').dispatchEvent('keydown', { key: 'Enter', keyCode: 13 });
  await expect(page).toHaveTitle('untitled.bin – Nybble');
});

test('a browser that is too old is told so', async ({ app, page }) => {
  await expect(app.alert).toHaveCount(0);
  await page.addInitScript(() => delete AbortSignal.any);
  await page.reload();
  await expect(app.alert).toContainText('This browser is too old for Nybble');
});

test('a checksum is of the selection, and is written where and how the dialog says', async ({ app }) => {
  await app.link({ data: `00 00 ${Buffer.from('123456789').toString('hex')} 00000000`.replaceAll(' ', '') });
  await app.run('View groups little-endian');
  await app.keys('Shift+ArrowRight');
  await app.run('Checksums');
  await app.run('Go to address', '2');
  await app.keys(...Array(9).fill('Shift+ArrowRight'), 'Escape');
  await expect(app.patches('range')).toHaveCount(1);
  await app.field('Checksums').getByRole('row', { name: 'cbf43926' }).getByTitle('Write into').click();
  await expect(app.dialog).toContainText('CRC-32 of 9 bytes from 0x00000002');
  await expect(app.dialog).toContainText('Overwrites 4 bytes at 0x0000000B');
  await app.keys('Enter');
  await app.expectBytes('0000 313233343536373839 2639f4cb');
});

test('Compare copies the difference that was clicked, once, and Undo takes that back', async ({
  app,
  page,
}) => {
  await app.open(app.file('right.bin', hex('ff00ff00ff00ff00')), app.file('left.bin', Buffer.alloc(8)));
  await app.run('Compare');
  const comparison = app.field('Comparison');
  await expect(comparison).toContainText('4 differences');
  await app.keys('F7');
  await expect(app.status).toContainText('1 byte selected');
  await expect(app.cursor).toHaveText('0x00000000');
  await page.mouse.click(...(await app.pointOf(0, 3)));
  await expect(app.button('Copy left')).toBeDisabled();
  await app.keys('F7');
  await expect(app.cursor).toHaveText('0x00000004');

  await app.field('Side by side').locator('[data-side=b] mark').nth(1).click();
  await expect(page.getByText('1 byte at 0x00000002')).toBeVisible();
  await app.button('Copy left').dblclick({ delay: 100 });
  await expect(comparison).toContainText('3 differences');
  await page.mouse.click(...(await app.pointOf(0, 6)));
  await expect(page.getByText('1 byte at 0x00000006')).toBeVisible();
  await app.button('Copy right').click();
  await expect(comparison).toContainText('2 differences');
  await app.keys('Mod+z');
  await expect(app.status).toContainText('Undid: Copy a difference at 0x00000006 in right.bin');
  await expect(comparison).toContainText('3 differences');
  await app.expectBytes('0000ff0000000000');
});

test('a layout follows its bytes through deleting, a restart, moving and cropping', async ({ app, page }) => {
  const chip = page.getByRole('button', { name: /^pair 0x/ });
  await app.open(app.file('a.bin', counting(64)));
  await app.run('Go to address', '32');
  await app.paste('struct pair { uint8_t a, b; };');
  await expect(app.value('a')).toHaveText('32');
  await app.grid.focus();
  await app.keys('Mod+a', 'Delete');
  await expectKept(page);
  await reload(page);
  await expect(app.grid).toBeFocused();
  await app.keys('Mod+z');
  await expect(chip).toHaveText('pair 0x00000020');

  await app.run('Go to address', '28');
  await app.keys('Shift+ArrowDown');
  await app.run('Move to another address', '0x101C');
  await expect(chip).toHaveText('pair 0x00001020');
  await app.keys('Shift+ArrowDown');
  await app.run('Crop to selection');
  await expect(chip).toHaveText('pair 0x00001020');
  await expect(app.value('b')).toHaveText('33');
  await app.keys('Mod+z', 'Mod+z');
  await expect(chip).toHaveText('pair 0x00000020');
});

test('a link has the layout that the selection starts in, and Back opens no tab twice', async ({
  app,
  page,
}) => {
  const tabs = page.locator('[data-documents]').getByRole('tab');
  await app.link({ data: '01 02 03 04 05', layout: 'struct s { uint8_t a, b, c; };' });
  await app.value('b').click();
  await app.keys('Escape');
  await app.run('Share link');
  await expect(app.dialog).toContainText('3 bytes from 0x00000000');
  await expect(app.field('Link')).toHaveValue(/#z=/);
  const link = await app.field('Link').inputValue();
  await app.keys('Escape');
  await page.goto(link);
  await expect(tabs).toHaveCount(2);
  await expect(app.value('c')).toHaveText('3');
  await page.goBack();
  await expect(tabs.first()).toHaveAttribute('aria-selected', 'true');
  await page.goForward();
  await expect(tabs.nth(1)).toHaveAttribute('aria-selected', 'true');
  await expect(tabs).toHaveCount(2);
});

test('a double click opens a dialog or closes it, and does nothing more', async ({ app }) => {
  await app.link({ data: '01 02 03 04 05 06' });
  await app.keys('Shift+ArrowRight', 'Shift+ArrowRight');
  await app.run('Fill');
  await app.button('Cancel').dblclick();
  await expect(app.status).toContainText('2 bytes selected');
  await app.button('Swap bytes').dblclick();
  await app.type('2');
  await app.keys('Enter');
  await app.expectBytes('020103040506');
});

test('when overwriting, only the first paste of a cut moves bytes, and 0x is no digit', async ({ app }) => {
  await app.link({ data: '01 02 03 04 05 06' });
  await app.expectRow('01 02 03');
  await app.keys('Mod+x', 'ArrowRight');
  await app.paste();
  await app.paste();
  await app.keys('Shift+ArrowRight', 'Shift+ArrowRight');
  await app.type('ff');
  await app.keys('Backspace', 'Backspace', 'ArrowRight');
  await app.type('0x7f');
  await app.expectBytes('0201017f0506');
});
