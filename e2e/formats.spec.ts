// Kaitai descriptions and the built-in formats.
import { crc32, deflateSync } from 'node:zlib';
import { expect, hex, test } from './app';

const fieldsOf = async (app) => JSON.parse(await app.download('Download fields as JSON'));
const u32 = (value) => Buffer.from(new Uint32Array([value]).buffer);

function chunk(type, body) {
  const covered = Buffer.concat([Buffer.from(type), body]);
  return Buffer.concat([u32(body.length).reverse(), covered, u32(crc32(covered)).reverse()]);
}
const png = Buffer.concat([
  hex('89504e470d0a1a0a'),
  chunk('IHDR', hex('00000001 00000001 0800000000')),
  chunk('IDAT', deflateSync(hex('0080'))),
  chunk('IEND', hex('')),
]);

const PACKET = `meta:
  id: packet
  endian: be
seq:
  - id: kind
    type: u1
    enum: kind
    doc: What the sender wants.
  - id: length
    type: u2
instances:
  doubled:
    value: length * 2
enums:
  kind: { 1: ping, 2: pong }
`;

test('a description in a link is a live overlay that writes back', async ({ app, page }) => {
  await app.link({ data: '01 0005', layout: PACKET });
  await expect(page.getByRole('note')).toHaveText('kind = 1 · What the sender wants.');
  await expect(app.patches('field').first()).toBeVisible();
  await app.setValue('kind', 'pong');
  await expect(app.value('kind')).toHaveText('pong');
  await app.button('doubled').click();
  await expect(page.getByRole('note')).toContainText('computed');
  expect(await fieldsOf(app)).toEqual({ kind: 'pong', length: 5, doubled: 10 });
  await app.expectBytes('02 0005');
});

test('a pasted description is a layout, and a mistake in it is marked with its line and key', async ({
  app,
}) => {
  await app.link({ data: '01 0005' });
  await app.paste(PACKET);
  await expect(app.value('length')).toHaveText('5');
  await app.source.fill(PACKET.replace('u2', 'u3'));
  await expect(app.alert).toContainText(/Line 10.*type: There is no type named “u3”/);
});

test('imports resolve among dropped files and saved layouts, and a missing one is named', async ({
  app,
  page,
}) => {
  const outer = app.file(
    'outer.ksy',
    'meta:\n  id: outer\n  imports:\n    - /net/packet\nseq:\n  - { id: first, type: packet }\n',
  );
  const [inner, data] = [app.file('packet.ksy', PACKET), app.file('data.bin', hex('010005'))];
  const choose = (...paths) => app.field('Open files').setInputFiles(paths);
  const wanted = { first: { kind: 'ping', length: 5, doubled: 10 } };

  await choose(outer, data);
  await expect(app.alert).toContainText('“packet.ksy” is missing');
  await choose(inner);
  await expect(app.value('length')).toHaveText('5');

  await choose(inner, outer, app.file('other.bin', hex('010006')));
  await expect(app.value('length')).toHaveText('6');
  await expect(app.button(/^(outer|packet) 0x/)).toHaveCount(1);

  await app.run('Saved layouts');
  await app.field('Import').setInputFiles(inner);
  await expect(app.button('Use packet')).toBeVisible();
  await page.reload();
  await choose(data, outer);
  await expect(app.value('length')).toHaveText('5');
  expect(await fieldsOf(app)).toEqual(wanted);
});

test('a PNG is recognised, its source can be read, and a wrong CRC is marked', async ({ app, page }) => {
  await app.open(app.file('picture', png));
  await expect(app.note).toContainText('PNG image');
  await app.button('Show its fields').click();
  await expect(page.getByText(/^No errors in its/)).toBeVisible();
  await app.run('Go to address', '19');
  await app.setValue('width', '2');
  await expect(page.getByText(/^chunks\[0\].crc, at 0x0000001D: Wrong CRC/)).toBeVisible();
  await app.button('Show the field').click();
  await expect(app.cursor).toContainText('0x0000001D');
  await app.button('Source').click();
  await expect(app.source).toContainText('id: png');
});

test('a format that lies within a file is picked from the list, and shown as far as it goes', async ({
  app,
  page,
}) => {
  await app.open(app.file('dump.bin', Buffer.concat([Buffer.alloc(16), png.subarray(0, 45)])));
  await app.run('Go to address', '16');
  await app.run('Known formats');
  await expect(app.dialog).toContainText('at 0x00000010, where the bytes look like');
  await app.keys('Enter');
  await expect(page.getByText(/^chunks\[1\].*, at 0x00000039: Needs/)).toBeVisible();
  await app.button('Show the field').click();
  await expect(app.field('Fields')).toContainText('IHDR');
});

test('the samples of a WAV file open in the number view', async ({ app, page }) => {
  const format = hex('10000000 0100 0200 401f0000 007d0000 0400 1000');
  const body = Buffer.concat([
    Buffer.from('WAVEfmt '),
    format,
    Buffer.from('data'),
    u32(8),
    hex('3930 c7cf 0100 0200'),
  ]);
  await app.open(app.file('tone.wav', Buffer.concat([Buffer.from('RIFF'), u32(body.length), body])));
  await app.button('Show the numbers').click();
  await expect(page.getByText('2 values in each of 2 channels')).toBeVisible();
  await expect(page.getByRole('button', { name: '-12345', exact: true })).toBeVisible();
});

test('a capture of 4 GiB shows its first packets while the rest is walked', async ({ app }) => {
  const header = hex('d4c3b2a1 0200 0400 00000000 00000000 ffff0000 93000000');
  await app.open(app.sparseFile('big.pcap', 24 + 2 ** 32, [[0, Buffer.concat([header, u32(1700000000)])]]));
  await app.button('Show its fields').click();
  await app.button('Table of packets').click();
  await expect(app.page.getByTitle(/ of record 0$/).first()).toHaveText('1700000000');
});
