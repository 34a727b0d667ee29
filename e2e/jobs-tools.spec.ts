import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, hex, test } from './app';
import { filesInFolder, unzip, useFolderPicker } from './batch';

test('job 4: swap a folder of files by 4 in one go', async ({ app, page }, info) => {
  const folder = info.outputPath('recordings');
  const names = [...Array(24).keys()].map((i) => (i ? `take ${i}.raw` : 'old/take.raw'));
  mkdirSync(`${folder}/old`, { recursive: true });
  for (const name of names) writeFileSync(`${folder}/${name}`, hex('00112233AABBCCDD'));
  const swapped = Object.fromEntries(names.map((name) => [name, '33221100ddccbbaa']));

  await app.button('Batch').click();
  await app.field('Add a folder').setInputFiles(folder);
  expect(unzip(await app.downloaded(() => app.button('Download as ZIP').click()))).toEqual(swapped);
  await expect(app.dialog).toContainText('24 files done.');

  await useFolderPicker(page);
  await app.button('Write to a folder').click();
  await expect.poll(() => filesInFolder(page)).toEqual(swapped);
  for (const name of names) expect(readFileSync(`${folder}/${name}`, 'hex')).toBe('00112233aabbccdd');
});

test('job 27: Base64 for a device, with the length and CRC of either', async ({ app }) => {
  await app.open(app.file('a.bin', '123456789'));
  await app.run('Copy as');
  await app.field('Format').selectOption('Base64');
  await app.field('Checksum').selectOption('CRC-16/XMODEM');
  await expect(app.field('Preview')).toHaveValue('MTIzNDU2Nzg5');
  // The second is Python's binascii.crc_hqx.
  await expect(app.dialog).toContainText(
    /Checksum of the bytes31c3\s+9 bytesChecksum of the textb3e6\s+12 characters/,
  );
  await app.keys('Escape');
  await app.link({ data: '-----BEGIN DATA-----\nMTIzNDU2Nzg5\n-----END DATA-----' });
  await app.expectBytes(Buffer.from('123456789'));
});

test('job 28: hash a pattern', async ({ app }) => {
  await app.link({ data: 'b3[a2[c]]' });
  await app.run('Checksums');
  for (const name of ['MD5', 'SHA-1', 'SHA-256'])
    await expect(app.field('Checksums').getByRole('row', { name })).toContainText(
      createHash(name.replace('-', '')).update('baccaccacc').digest('hex'),
    );

  await app.link({ data: '1[2[3[4[5[6[7[8[9[10[11[12[13[a]]]]]]]]]]]]]' });
  await app.run('Checksums');
  await expect(app.page.getByText('6,227,020,800 bytes')).toBeVisible();
  await app.status.getByRole('button', { name: 'Cancel' }).click();
  await expect(app.alert).toContainText('Cancelled.');
});

test('job 29: count bit errors between two buffers', async ({ app }) => {
  await app.paste('0d3e896d61d50645e4e3fa648346091a');
  await expect(app.grid).toBeFocused();
  await app.tool('Compare');
  await app.button('Paste other bytes').click();
  await app.dialog.getByLabel('Text').fill('0d3e896f61d51647e4e3fe648346001a');
  await app.dialog.getByRole('button', { name: 'Open' }).click();
  await expect(app.field('Comparison')).toHaveText('4 differences: 5 bytes and 6 bits differ.');
});
