import { createHash } from 'node:crypto';
import { counting, expect, hex, test } from './app';

test('a checksum field shows as wrong after an edit, and is mended singly or in every record', async ({
  app,
  page,
}) => {
  await app.link({
    data: '01 03 00 00 00 0a c5 cd 01 03 00 00 00 0a 00 00',
    layout:
      'struct frame { u8 id [[hex]]; u8 code; u16 from; u16 t [[big, scale(0.1), unit("°C")]]; u16 crc [[checksum("CRC-16/MODBUS")]]; };',
  });
  await expect(page.getByRole('img', { name: 'crc is right' })).toBeVisible();
  await expect(page.getByText('°C', { exact: true })).toBeVisible();
  await app.setValue('t', '0.1');
  await app.button('Mend crc').click();
  await expect(app.value('crc')).toHaveText('0xA84');
  await app.run('Undo');
  await app.tool('Records');
  await expect(app.button('Mend crc of record 1')).toBeVisible();
  await app.run('Mend all checksums');
  await expect(page.getByRole('img', { name: /^crc of record \d is right/ })).toHaveCount(2);
  await app.run('Undo');
  await expect(app.button(/^Mend crc of record/)).toHaveCount(2);
});

test('a long hash is checked as a task, and mended after the many checksums that it covers', async ({
  app,
  page,
}) => {
  const body = counting(64 * 5000);
  await app.open(app.file('image.bin', Buffer.concat([hex('00'.repeat(16)), body])));
  await app.paste(
    'struct block { u8 data[63]; u8 sum [[checksum("Sum-8")]]; }; struct image { u8 md5[16] [[checksum("MD5", blocks)]]; struct block blocks[]; };',
  );
  await expect(app.button('Mend md5')).toBeVisible();
  await app.run('Mend all checksums');
  await expect(page.getByRole('img', { name: 'md5 is right' })).toBeVisible();
  for (let at = 0; at < body.length; at += 64)
    body[at + 63] = body.subarray(at, at + 63).reduce((a, b) => a + b);
  const digest = createHash('md5').update(body).digest('hex');
  await app.expectRow(
    digest
      .slice(0, 16)
      .toUpperCase()
      .replace(/..(?!$)/g, '$& '),
  );
});
