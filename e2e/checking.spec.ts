import { expect, hex, test } from './app';

const row = (app, name) => app.field('Checksums').getByRole('row', { name });

test('more checksums on request, by an expected value, and by parameters', async ({ app }) => {
  await app.open(app.file('a.bin', '123456789'));
  await app.run('Checksums');
  await expect(row(app, 'CRC-32')).toContainText('cbf43926');
  await app.field('Add').selectOption('CRC-82/DARC');
  await expect(row(app, 'DARC')).toContainText('09ea83f625023801fd612');
  await app.field('Expected value').fill('37 4B');
  await expect(app.page.getByText('Matches CRC-16/MODBUS with its bytes reversed.')).toBeVisible();
  await app.field('Expected value').fill('3421780262');
  await expect(app.page.getByText('Matches CRC-32 in decimal.')).toBeVisible();
  await app.field('Expected value').fill('19255');
  await expect(app.page.getByText('Matches CRC-16/MODBUS in decimal.')).toBeVisible();
  await app.button('Custom CRC').click();
  await app.keys('Enter');
  await expect(row(app, 'width=16')).toContainText('29b1');
});

test('a checksum is written after a packet, and then recognised', async ({ app }) => {
  await app.link({ data: '01 03 00 00 00 0A' });
  await app.run('Checksums');
  await app.field('Add').selectOption('CRC-16/MODBUS');
  await row(app, 'MODBUS').getByTitle('Write into the document').click();
  await app.field('Order').selectOption('little');
  await app.button('Write').click();
  await app.expectBytes('01030000000AC5CD');
  await app.button('Use the whole document').click();
  await app.button('Which checksum is this?').click();
  await expect(app.field('Which is this')).toContainText('CRC-16/MODBUS in the last 2 bytes, little-endian');
});

test('it says how gaps were treated', async ({ app }) => {
  await app.open(app.file('a.hex', ':0100000001FE\n:0100030002FA\n:00000001FF\n'));
  await app.run('Checksums');
  await app.field('Add').selectOption('Sum-16 of bytes');
  await expect(row(app, 'Sum-16')).toContainText('0003');
  await app.field('2 bytes of gaps are').selectOption('filled with FF');
  await expect(row(app, 'Sum-16')).toContainText('0201');
});

test('differences are listed, stepped through and copied across', async ({ app }) => {
  const text = 'The quick brown fox jumps over the lazy dog, and then it runs away.';
  await app.open(
    app.file('a.txt', text),
    app.file('b.txt', text.replace('quick', 'very quick').replace('dog', 'dig')),
  );
  await app.run('Compare');
  await app.button('Aligned').click();
  await expect(app.field('Comparison')).toHaveText(
    '2 differences: 1 byte and 2 bits differ; 5 bytes only in b.txt.',
  );
  await app.keys('F7');
  await expect(app.cursor).toHaveText('0x00000004');
  await app.keys('F7');
  await expect(app.cursor).toHaveText('0x0000002E');
  await app.button('Copy left').click();
  await expect(app.field('Comparison')).toHaveText('1 difference: 5 bytes only in b.txt.');
  await app.button('Copy right').click();
  await expect(app.field('Comparison')).toHaveText('They are the same.');
  await app.page.getByRole('tab', { name: 'a.txt' }).click();
  await app.expectBytes(Buffer.from(text.replace('quick', 'very quick')));
});

test('large files give their differences in order, and one that spans two parts is one', async ({ app }) => {
  const size = 2 ** 28 + 5000;
  const changes = [2 ** 27 - 2 ** 21, 2 ** 27 - 1, 2 ** 27 + 16, 2 ** 28 - 1].map((at) => [at, hex('0103')]);
  await app.open(app.sparseFile('a.bin', size), app.sparseFile('b.bin', size, changes));
  await app.run('Compare');
  await expect(app.field('Comparison')).toHaveText('4 differences: 8 bytes and 12 bits differ.');
  await expect(app.field('Differences').getByRole('button')).toHaveText(
    ['07E00000', '07FFFFFF', '08000010', '0FFFFFFF'].map((address) => new RegExp(`^${address}2 B`, 'i')),
  );
});

test('a document is compared with its saved state, and a swap is named', async ({ app }) => {
  await app.open(app.file('a.bin', hex('0102030405060708')));
  await app.run('Swap bytes', '4');
  await app.run('Compare with the saved state');
  await expect(app.field('Comparison')).toContainText(
    'One is the other with its bytes swapped in words of 4.',
  );
});

test('firmware is compared by address, and a missing segment is copied', async ({ app }) => {
  await app.open(
    app.file('a.hex', ':0100000001FE\n:0100100002ED\n:00000001FF\n'),
    app.file('b.hex', ':0100100002ED\n:00000001FF\n'),
  );
  await app.run('Compare');
  await expect(app.field('Comparison')).toHaveText('1 difference: 1 byte only in a.hex.');
  await app.button('Copy left').click();
  await expect(app.field('Comparison')).toHaveText('They are the same.');
});

test('differences are marked in the grid and the overview while comparing', async ({ app, page }) => {
  const marked = () =>
    page.locator('[data-overview]').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, 1, canvas.height);
      return [0.1, 0.3, 0.6, 0.9].map((share) => data[4 * Math.floor(share * canvas.height) + 3] > 0);
    });
  await app.open(app.file('a.bin', hex('0000000000000000')), app.file('b.bin', hex('0000010000000001')));
  await app.run('Compare');
  await expect(app.patches('difference')).toHaveCount(2);
  await expect.poll(marked).toEqual([false, true, false, true]);
  await app.button('Hide Compare').click();
  await expect(app.patches('difference')).toHaveCount(0);
  await expect.poll(marked).toEqual([false, false, false, false]);
});

test('when the compared tab is closed, another is asked for', async ({ app, page }) => {
  await app.open(app.file('a.bin', 'aa'), app.file('b.bin', 'ab'), app.file('c.bin', 'ac'));
  await app.run('Compare');
  await expect(app.field('Comparison')).toContainText('1 difference');
  await page.getByTitle('Close b.bin').click();
  await expect(page.getByText('was compared with is closed')).toBeVisible();
  await expect(app.patches('difference')).toHaveCount(0);
  await app.field('Compare with').selectOption('a.bin');
  await expect(app.field('Comparison')).toContainText('1 difference');
});

test('both sides of a row have its address, though one starts within it', async ({ app }) => {
  await app.open(
    app.file('a.hex', ':0400400001020304B2\n:00000001FF\n'),
    app.file('b.hex', ':020042000304B5\n:00000001FF\n'),
  );
  await app.run('Compare');
  await expect(app.field('Side by side').locator('[data-side] > i:first-child')).toHaveText([
    '00000040',
    '00000040',
  ]);
});

test('a phone shows several differences and several rows at once', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open(app.file('a.bin', Buffer.alloc(64)), app.file('b.bin', Buffer.alloc(64, hex('0001'))));
  await app.run('Compare');
  for (const name of ['Differences', 'Side by side'])
    await expect(app.field(name).getByRole('button').nth(2)).toBeInViewport({ ratio: 0.9 });
});
