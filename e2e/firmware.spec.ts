import { expect, hex, test } from './app';
import { expectKept, reload } from './storage';

/** Records, given as bytes without their checksum. */
const record = (mark, total) => (digits) => {
  const bytes = hex(digits);
  const sum = (total - bytes.reduce((a, b) => a + b)) & 255;
  return (
    mark +
    Buffer.from([...bytes, sum])
      .toString('hex')
      .toUpperCase()
  );
};
const intel = (...records) => `${[...records, '00 0000 01'].map(record(':', 0)).join('\r\n')}\r\n`;
const s = (type, digits) => record(`S${type}`, 255)(digits);

const WIDE = intel(
  '02 0000 04 0800',
  '04 0000 00 01020304',
  '02 0004 00 0506',
  '02 0000 04 FFFF',
  '02 FFFE 00 AABB',
  '04 0000 05 08000001',
);
const NEAR = intel('02 0010 00 0102', '02 0018 00 0304');

test('an image opens at its addresses, with its gaps folded, whatever its name', async ({ app, page }) => {
  await app.open(app.file('firmware.dat', WIDE));
  await expect(app.cursor).toHaveText('0x08000000');
  await expect(page.getByText('no data for 3.9 GiB')).toBeVisible();
  await app.keys('ArrowDown', 'ArrowDown', 'End');
  await expect(app.cursor).toHaveText('0xFFFFFFFF');
  await expect(app.value('u8')).toHaveText('187');
  await app.button('Show segments').click();
  await app.button(/0x08000000 to 0x08000005/).click();
  await expect(app.status).toContainText('6 bytes selected');
  await app.button('Open as raw bytes').click();
  await app.expectRow('00000000 3A 30 32');
  await app.button('Open as Intel HEX').click();
  await expect(app.cursor).toHaveText('0x08000000');
});

test('edits and swaps keep other segments in place, and saving keeps the format', async ({ app, page }) => {
  await page.evaluate(() => {
    window.showDirectoryPicker = undefined;
  });
  await app.open(app.file('fw.hex', WIDE));
  expect(String(await app.download('Save'))).toBe(WIDE);
  await app.keys('Delete', 'Delete');
  await app.run('Swap bytes', '2');
  const saved = await app.download('Save');
  expect(saved.name).toBe('fw.hex');
  expect(String(saved)).toBe(
    intel(
      '02 0000 04 0800',
      '04 0000 00 04030605',
      '02 0000 04 FFFF',
      '02 FFFE 00 BBAA',
      '04 0000 05 08000001',
    ),
  );
});

test('Save writes an S-record back over its file, with its header and start', async ({ app, page }) => {
  const lines = (data) =>
    `${[s(0, '05 0000 6677'), s(2, `06 001000 ${data}`), s(8, '04 001001')].join('\n')}\n`;
  await page.evaluate(async (text) => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('a.s28', { create: true });
    await new Blob([text]).stream().pipeTo(await handle.createWritable());
    window.showOpenFilePicker = async () => [handle];
    window.onDisk = async () => (await handle.getFile()).text();
  }, lines('0102'));
  await app.button('Open').click();
  await expect(app.grid).toBeFocused();
  await app.type('ff');
  await app.keys('Mod+s');
  await expect(app.status).toContainText('Saved a.s28');
  expect(await page.evaluate(() => window.onDisk())).toBe(lines('FF02'));
});

test('any document converts at once', async ({ app }) => {
  await app.open(app.file('a.bin', hex('0102')));
  await app.run('Set base address', '0x10');
  expect(String(await app.download('Download as Intel HEX'))).toBe(
    intel('02 0010 00 0102').replaceAll('\r', ''),
  );
  expect(String(await app.download('Download as S-record'))).toContain(s(1, '05 0010 0102'));
  expect((await app.download('Download as UF2')).readUInt32LE(28)).toBe(0xe48bff56);
  await app.button('Choose another family').click();
  await expect(app.field('Family ID')).toHaveValue('0xE48BFF56');
  await app.field('Family').selectOption('SAMD21');
  await app.open(app.file('b.uf2', await app.downloaded(() => app.keys('Enter'))));
  await expect(app.note).toContainText('256 bytes. Its blocks are for SAMD21');
  await app.expectRow('00000010 01 02 FF');
});

test('a file for two boards keeps both, through edits and a restart', async ({ app, page }) => {
  const boards = (first, second) =>
    intel('04 0000 0A 9900C0DE', `01 0000 00 ${first}`, '04 0000 0A 9903C0DE', `01 0000 0D ${second}`);
  await app.open(app.file('both.hex', boards('11', '22')));
  await app.type('aa');
  await app.button(/^Show micro:bit V2/).click();
  await app.expectRow('00000000 22');
  await app.type('bb');
  await expectKept(page);
  await reload(page);
  await app.expectRow('00000000 BB');
  expect(String(await app.download('Download as Intel HEX'))).toBe(boards('AA', 'BB'));
});

test('Download asks how to fill the gaps, and shows the size first', async ({ app }) => {
  await app.open(app.file('a.hex', NEAR));
  await app.run('Download');
  await expect(app.dialog).toContainText('10 bytes from 0x00000010, of which 6 bytes will be fill bytes');
  await app.type('EE');
  await app.field('From').fill('0xF');
  await app.field('Up to').fill('end-1');
  const saved = await app.downloaded(() => app.keys('Enter'));
  expect([saved.name, saved.toString('hex')]).toEqual(['a.bin', 'ee0102eeeeeeeeeeee03']);
});

test('fill, crop, move and merge', async ({ app }) => {
  await app.open(app.file('a.hex', NEAR));
  await app.run('Merge an image');
  await app.field('File to merge').setInputFiles(app.file('b.hex', intel('03 000E 00 A1A2A3')));
  await expect(app.dialog).toContainText('0x00000010 to 0x00000010, 1 byte');
  await app.button('Merge').last().click();
  await app.expectRow('00000010 A3 02 -- -- -- -- -- -- 03 04');

  await app.run('Select range', '0x18', '2');
  await app.run('Move to another address', '-4');
  await app.expectRow('00000010 A3 02 -- -- 03 04');
  await app.run('Fill gaps', '00');
  await app.run('Select range', '0xF', '6');
  await app.run('Crop to selection');
  await expect(app.cursor).toHaveText('0x0000000F');
  await app.expectBytes('A2 A3 02 0000 03');
  for (let i = 0; i < 4; i++) await app.run('Undo');
  expect(String(await app.download('Download as Intel HEX'))).toBe(NEAR);
});

test('a bad record names its line, and the rest can be opened', async ({ app }) => {
  await app.open(app.file('bad.hex', NEAR.replace('0304', '0305')));
  await expect(app.alert).toContainText('Line 2: The checksum is');
  await app.button('Open the rest anyway').click();
  await expect(app.note).toContainText('Left out line 2');
  await app.expectBytes('0102');
});

test('a firmware file past the limit is refused at once, and opens as bytes', async ({ app }) => {
  await app.open(app.sparseFile('huge.hex', 2 ** 32, [[0, Buffer.from(NEAR.repeat(500))]]));
  await expect(app.alert).toContainText('Intel HEX files can be at most 512 MiB');
  await app.expectRow('00000000 3A 30 32');
});
