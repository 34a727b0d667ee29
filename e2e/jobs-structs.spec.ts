import { counting, expect, hex, test } from './app';

async function lay(app, data, source) {
  await app.paste(data);
  await expect(app.grid).toBeFocused();
  await app.page.getByRole('tab', { name: 'Layout' }).click();
  await app.source.fill(source);
}

const expectValues = async (app, values) => {
  for (const [name, text] of Object.entries(values)) await expect(app.value(name)).toHaveText(text);
};
const fields = async (app) => JSON.parse(await app.download('Download fields as JSON'));

test('job 5: read records that arrive word-swapped, one per pasted line', async ({ app }) => {
  await app.paste('b62e000052e366667a66408d\nb62f000052e366667a66408d');
  await expect(app.grid).toBeFocused();
  await app.run('Swap bytes', '2');
  await app.button('Show its 2 lines as records').click();
  await app.source.fill('<Id');
  await expectValues(app, {
    '[0] of record 0': '46638',
    '[1] of record 0': '943.2999999994321',
    '[0] of record 1': '46639',
  });
  expect(String(await app.downloaded(() => app.button('Download CSV').click()))).toBe(
    '[0],[1]\r\n46638,943.2999999994321\r\n46639,943.2999999994321\r\n',
  );
});

test('job 15: pack values by a format, and be told when one does not fit', async ({ app }) => {
  await app.run('Pack values');
  await app.field('Layout').fill('<s');
  await app.field('Values').fill('myapp-0.0.1');
  await expect(app.alert).toContainText('takes 11 bytes. This field holds 1');
  await app.field('Layout').fill('>i3I');
  await app.field('Values').fill('3, 1, 2, 3');
  await expect(app.field('Packed')).toHaveValue('00 00 00 03 00 00 00 01 00 00 00 02 00 00 00 03');
  await app.keys('Enter');
  await expect(app.grid).toBeFocused();
  await app.expectBytes('00000003 00000001 00000002 00000003');
});

test('job 16: set one field in every record, as one undo', async ({ app, page }) => {
  const bytes = counting(1206);
  await app.open(app.file('log.bin', bytes));
  await app.run('Edit layout');
  await app.source.fill('<2xH96x');
  await app.button('Records').click();
  await expect(page.getByText('12 records; 6 bytes left over')).toBeVisible();
  await app.button('Set a field').click();
  await app.field('Value').fill('70000');
  await app.keys('Enter');
  await expect(app.alert).toContainText(/65,?535/);
  await app.field('Value').fill('15000');
  await app.keys('Enter');
  await expect(app.value('[0] of record 1')).toHaveText('15000');
  const changed = Buffer.from(bytes);
  for (let at = 2; at <= 1102; at += 100) hex('98 3A').copy(changed, at);
  await app.expectBytes(changed);
  await app.run('Undo');
  await app.expectBytes(bytes);
});

test('job 17: a big-endian command inside a little-endian wrapper', async ({ app }) => {
  const source = `struct [[big]] command { uint8_t operation; uint24_t block; uint8_t count, control; padding[10]; };
struct [[packed]] wrapper { char signature[4] == "USBC"; uint32_t tag, length; uint8_t flags, lun, size; struct command command; };`;
  await lay(app, `55534243 07000000 00000100 80 00 06 08 012345 80 00 ${'00'.repeat(10)}`, source);
  await expectValues(app, {
    tag: '7',
    length: '65536',
    operation: '8',
    block: String(0x12345),
    count: '128',
  });
  await expect(app.page.getByText('31 bytes: an exact fit.')).toBeVisible();
  await app.button('block').click();
  await expect(app.page.getByRole('note')).toHaveText('block = 0x12345');
});

test('job 18: a count, then that many values', async ({ app }) => {
  await lay(
    app,
    '00000003 00000001 00000002 00000003',
    'struct [[big]] list { int32_t count; uint32_t values[count]; };',
  );
  await expect(app.page.getByText('[1, 2, 3]')).toBeVisible();
  expect(await fields(app)).toEqual({ count: 3, values: [1, 2, 3] });
});

test('job 19: messages whose first field picks the rest', async ({ app }) => {
  const source =
    'struct [[big]] message { u16 kind; switch (kind) { case 0: i16 x, y; break; case 1: u32 a, b; i64 c; break; } };';
  await lay(app, '0000 00c8 00c8 0001 00000005 00000006 fffffffffffffff9', source);
  await app.button('Records').click();
  await expectValues(app, { 'y of record 0': '200', 'c of record 1': '-7' });
  expect(JSON.parse(await app.downloaded(() => app.button('Download JSON').click()))).toEqual([
    { kind: 0, x: 200, y: 200 },
    { kind: 1, a: 5, b: 6, c: -7 },
  ]);
});

test('job 20: fields that only one version has', async ({ app }) => {
  const source =
    'struct blp { char magic[4]; int32_t type; int8_t flags[4]; uint32_t width, height; if (magic == "BLP1") { int32_t extra, mips; } };';
  await lay(app, '424c5031 01000000 00080001 00010000 80000000 05000000 01000000', source);
  await expectValues(app, { width: '256', height: '128', extra: '5', mips: '1' });
  await app.setValue('magic', 'BLP2');
  await expect(app.value('extra')).toHaveCount(0);
});

test('job 21: a game server’s reply', async ({ app }) => {
  const reply = String.raw`b'\xff\xff\xff\xffI\x11Test Server\x00flat_map\x00sandbox\x00Build\x00\xa0\x0f\n\x0c\x00'`;
  await lay(
    app,
    reply,
    'struct info { i32 header; u8 kind, protocol; cstring name, map, folder, game; u16 id; u8 players, most, bots; };',
  );
  await expectValues(app, {
    header: '-1',
    name: 'Test Server',
    map: 'flat_map',
    folder: 'sandbox',
    game: 'Build',
    id: '4000',
    players: '10',
    most: '12',
    bots: '0',
  });
  await app.setValue('map', 'a much longer name');
  await expectValues(app, { map: 'a much longer name', id: '4000' });
});

test('job 22: C strings with rubbish after the NUL, length-prefixed strings and UTF-32', async ({
  app,
  page,
}) => {
  const text = Buffer.alloc(50);
  text.write('useful data\0old junk');
  const data = Buffer.concat([
    hex('01'),
    Buffer.from('ab\0\0\0'),
    text,
    hex('02 6869 41000000 00000000 00f60100 42000000'),
  ]);
  await lay(
    app,
    data.toString('hex'),
    'struct a { u8 id; char tag[5], text[50], short_text[u8]; char32_t names[2][2]; };',
  );
  await expectValues(app, { tag: 'ab', text: 'useful data', short_text: 'hi' });
  await expect(page.getByText("then b'old junk'")).toBeVisible();
  expect((await fields(app)).names).toEqual(['A', '\u{1F600}B']);

  await app.source.fill('B 5s 50s');
  await expectValues(app, { '[1]': 'ab', '[2]': 'useful data' });
  await expect(app.field('Fields')).toContainText(String.raw`then b'\x00old junk' and 30 NULs`);
});

test('job 20, from its Python format: name the fields, and look up how to go on', async ({ app, page }) => {
  await lay(app, '424c5031 01000000 00080001 00010000 80000000 05000000 01000000', '<4si4b2I');
  await app.button('Name the fields').click();
  await expect(app.value('field0')).toHaveText('BLP1');
  await app.button('Help on layouts').click();
  await expect(page.getByText('if (kind == 1) {…}')).toBeVisible();
  await app.source.fill(
    (await app.source.innerText()).replace('};', 'if (field0 == "BLP1") { i32 extra[2]; } };'),
  );
  await expect(page.getByText('28 bytes: an exact fit.')).toBeVisible();
  expect(await fields(app)).toMatchObject({ field6: [256, 128], extra: [5, 1] });
});
