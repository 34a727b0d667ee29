import { expect, hex, test } from './app';

for (const [given, text] of [
  ['FF FE 31 00 39 00 32 00 2E 00', '192.'],
  ['54 00 59 00 50 00 45 00 00 00', 'TYPE'],
]) {
  test(`job 24: read ${text} with zeros between its letters`, async ({ app }) => {
    await app.paste(given);
    await expect(app.note).toContainText('Looks like UTF-16LE');
    await app.button('Show as UTF-16LE').click();
    await expect(app.field('Decoded text')).toHaveValue(text);
    await app.expectRow([...text].join(' '));
    await app.button('Copy text').click();
    await app.expectCopied(text);
  });
}

test('job 25: decode the escapes in an IFC string', async ({ app }) => {
  const escaped = 'S\\X2\\00E9\\X0\\jour \\X\\E9 \\S\\i \\X4\\0001F600\\X0\\';
  const text = 'Séjour é é \u{1F600}';
  await app.open(app.file('house.ifc', escaped));
  await app.tool('Text');
  await app.field('Decode IFC and STEP escapes').check();
  await expect(app.field('Decoded text')).toHaveValue(text);
  expect(String(await app.downloaded(() => app.button('Download as UTF-8').click()))).toBe(text);

  await app.run('Open pasted text', escaped);
  await expect(app.note).toContainText('IFC or STEP string');
  await expect(app.field('Decoded text')).toHaveValue(text);
  await app.expectBytes(Buffer.from(text));

  await app.open(app.file('plain.txt', text));
  await expect(app.note).toContainText('Looks like UTF-8 text: “Séjour');
});

test('job 26: write hex with a separator every 2 bytes, from either end', async ({ app }) => {
  await app.paste('F0 F1 F2');
  await app.button('Copy as').click();
  await app.field('Separator').fill('_');
  await app.field('Separate every').fill('2');
  await expect(app.field('Preview')).toHaveValue('f0f1_f2');
  await app.field('Counted from').selectOption('the right');
  await expect(app.field('Preview')).toHaveValue('f0_f1f2');
  await app.button('Copy').click();
  await app.expectCopied('f0_f1f2');

  await app.page.reload();
  await app.link({ data: '0102030405' });
  await app.run('Copy as');
  await expect(app.field('Preview')).toHaveValue('01_0203_0405');
});

test('job 27: turn a file into Base64 or hex with its length, and decode Base64 and PEM', async ({ app }) => {
  await app.open(app.file('key.bin', '123456789'));
  await app.run('Copy as');
  await app.field('Separator').fill('');
  await expect(app.dialog).toContainText('18 characters');
  await app.field('Format').selectOption('Base64');
  await expect(app.field('Preview')).toHaveValue('MTIzNDU2Nzg5');
  await expect(app.dialog).toContainText('12 characters');
  await app.field('Format').press('Enter');
  await app.expectCopied('MTIzNDU2Nzg5');
  for (const text of ['MTIzNDU2Nzg5', '-----BEGIN KEY-----\nMTIzNDU2Nzg5\n-----END KEY-----']) {
    await app.run('Close tab');
    await app.paste(text);
    await expect(app.grid).toBeFocused();
    await app.expectBytes(Buffer.from('123456789'));
  }
});

test('job 28: a pattern makes data too large to hold', async ({ app }) => {
  await app.paste('b3[a2[c]]');
  await app.expectRow('baccaccacc');
  await app.link({ data: '1[2[3[4[5[6[7[8[9[10[11[12[13[a]]]]]]]]]]]]]' });
  await expect(app.note).toContainText('5.8 GiB');
  await app.run('Go to address', 'end-1');
  await expect(app.cursor).toHaveText(`0x${(6_227_020_799).toString(16).toUpperCase()}`);
  await expect(app.value('u8')).toHaveText('97');
});

test('typing uses the chosen encoding, and refuses a character that it lacks', async ({ app }) => {
  await app.run('New file');
  await expect(app.grid).toBeFocused();
  await app.keys('Tab');
  await app.run('View text as Shift-JIS');
  await app.type('日aé');
  await expect(app.status).toContainText('Shift-JIS has no “é”');
  await app.expectRow('93 FA 61 日 a');
  await app.run('View text as EBCDIC');
  await app.paste('Hi');
  await app.expectRow('Hi');
  await app.expectBytes(hex('93FA61 C889'));
});
