import { counting, expect, test } from './app';

const HEXDUMP = '0000200 5089 474e\n0000204\n';

test('a paste says what was assumed, and another reading is one click away', async ({ app, page }) => {
  await app.paste(HEXDUMP);
  await expect(app.note).toContainText('hexdump, 16-bit little-endian words, at 0x00000200: 4 bytes.');
  await app.expectRow('00000200 89 50 4E 47');
  await app.button('hexdump, bytes in the order written').click();
  await app.expectRow('00000200 50 89 47 4E');
  await expect(page.getByRole('tab', { name: /pasted/ })).toHaveCount(1);
  await expect(app.grid).toBeFocused();
});

test('another reading of a paste into a document replaces it, in one step of undo', async ({ app }) => {
  await app.link({ data: 'AABB' });
  await app.keys('Insert', 'ArrowRight');
  await app.paste('10 20');
  await app.expectRow('AA 10 20 BB');
  await app.button('List of decimal numbers').click();
  await app.expectRow('AA 0A 14 BB');
  await app.run('Undo');
  await app.expectBytes('AABB');
});

test('a doubtful paste shows what it reads before it changes a document', async ({ app, page }) => {
  await app.link({ data: 'AABB' });
  await app.paste('rx len=4 01 02 03');
  await expect(app.dialog).toContainText('says 4 bytes, but 3 were found');
  await expect(page.getByLabel('What was read').locator('mark')).toHaveText(['01 02 03']);
  await app.keys('Enter');
  await app.expectRow('00000000 01 02 03');
  await app.button('Show what was read').click();
  await page.getByRole('radio', { name: 'Plain text, as UTF-8' }).check();
  await app.button('Read it again').click();
  await app.expectRow('00000000 72 78 20');
  await app.run('Undo');
  await app.expectBytes('AABB');
});

test('bytes that the printer cut off are reported', async ({ app }) => {
  await app.paste('<Buffer 00 01 ... 10 more bytes>');
  await expect(app.note).toContainText('The printer cut 10 bytes off');
});

test('dropped text takes the same way in', async ({ app, page }) => {
  const data = { items: [{ mimeType: 'text/plain', data: '0xDE, 0xAD' }], dragOperationsMask: 1 };
  const devtools = await page.context().newCDPSession(page);
  await expect(page.getByText('Nothing leaves this device')).toBeVisible();
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 20, data });
  await app.expectRow('00000000 DE AD');
});

test('a text file that holds a dump opens as itself, with an offer to decode it', async ({ app }) => {
  await app.open(app.file('log.txt', Buffer.from(`\ufeff${HEXDUMP}`, 'utf16le')));
  await app.expectRow('00000000 FF FE 30 00');
  await app.button('Decode it').click();
  await app.expectRow('00000200 89 50 4E 47');
});

test('what is too large for the clipboard is downloaded, and reads back', async ({ app }) => {
  const bytes = counting(3 << 20);
  await app.open(app.file('big.bin', bytes));
  await app.run('Copy as');
  await app.field('Format').selectOption('C');
  await expect(app.dialog).toContainText('too much for the clipboard');
  const text = await app.downloaded(() => app.button('Download').click());
  expect(text.name).toBe('big.h');
  await app.open(app.file('big.h', text));
  await app.button('Decode it').click();
  await expect(app.note).toContainText('3 MiB');
  expect((await app.download()).equals(bytes)).toBe(true);
});

test('a text file past the limit is refused at once', async ({ app }) => {
  await app.open(app.sparseFile('huge.txt', 2 ** 30, [[0, Buffer.from('01 02 '.repeat(5000))]]));
  await app.button('Decode it').click();
  await expect(app.alert).toContainText('At most 256 MiB of text can be read');
});
