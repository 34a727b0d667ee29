import { counting, expect, hex, test } from './app';
import { dumpStorage, expectKept, reload, startWith } from './storage';

const HEADER =
  '#include <stdint.h>\r\nenum mode { OFF, ON };\r\nstruct other { uint8_t x; };\r\nstruct entry {\r\n  uint8_t low : 4, high : 4;\r\n  enum mode mode;\r\n  long size;\r\n};\r\n';

test('a dropped header opens in the editor, and the size says which target fits', async ({ app, page }) => {
  await page
    .getByLabel('Open files')
    .setInputFiles([app.file('entry.h', HEADER), app.file('entry.bin', hex('21000000 01000000 07000000'))]);
  await expect(app.source).toContainText('struct entry');
  await expect(
    page.getByText('Needs 16 bytes, with 3 of padding, but the data has 12. The field size is cut off.'),
  ).toBeVisible();
  await expect(app.value('high')).toHaveText('2');
  await app.button('i386-linux').click();
  await expect(app.value('size')).toHaveText('7');
  await app.setValue('low', '16');
  await expect(app.alert).toContainText('0 to 15');
  await app.field('low').fill('9');
  await app.keys('Enter');
  await app.setValue('mode', 'OFF');
  await app.expectRow('29 00 00 00 00 00 00 00 07');
  await app.field('Struct').selectOption('other');
  await expect(app.value('x')).toHaveText('41');
});

test('a link’s target decides the layout', async ({ app }) => {
  await app.link({ data: '01000002', layout: 'struct a { char c; short s; };', target: 'powerpc-linux' });
  expect(JSON.parse(await app.download('Download fields as JSON'))).toEqual({ c: 1, s: 2 });
});

test('a mistake is marked in place, and the last good layout stays, dimmed', async ({ app, page }) => {
  await app.link({ data: '0102', layout: 'struct a {\n  uint8_t x;\n};' });
  await app.source.fill('struct a {\n  unit8_t x;\n};');
  await expect(app.alert).toContainText(
    'Line 2, column 3: “unit8_t” is not a known type. Did you mean “uint8_t”?',
  );
  await expect(page.locator('.cm-lintRange-error')).toHaveText('unit8_t');
  await expect(page.getByRole('region', { name: 'Fields' })).toHaveAttribute('data-stale', 'true');
  await expect(app.value('x')).toHaveText('1');

  await app.source.fill('struct a { ');
  await app.type('uint16');
  await page.getByRole('option', { name: 'uint16_t', exact: true }).click();
  await app.type(' y == 7; };');
  await expect(app.value('y')).toHaveText('513');
  await expect(app.field('Fields').getByText('Should be 7.')).toBeVisible();
});

test('several layouts stand in one document, and move with edits', async ({ app }) => {
  await app.link({ data: '01 02 03 04', layout: 'B' });
  await app.run('Go to address', '2');
  await app.run('Add another layout');
  await expect(app.source).toBeFocused();
  await app.type('>H');
  await expect(app.value('[0]')).toHaveText('772');
  await expect(app.patches('field')).toHaveCount(2);
  await app.run('Go to address', '1');
  await app.keys('Delete');
  await expect(app.button('layout 0x00000001')).toBeVisible();
  await expect(app.value('[0]')).toHaveText('772');
  await app.button('layout 0x00000000').click();
  await expect(app.source).toHaveText('B');
});

test('a layout is built from selections, with no syntax', async ({ app }) => {
  await app.link({ data: '6869 ff 0001' });
  await app.run('Select range', '3', '2');
  await app.run('Add field');
  await app.field('Name').fill('count');
  await app.field('Byte order').selectOption('big');
  await app.button('Add').click();
  await expect(app.value('count')).toHaveText('1');
  await app.run('Select range', '0', '2');
  await app.button('Add field').click();
  await app.field('Name').fill('tag');
  await app.field('Type').selectOption('Text');
  await app.button('Add').click();
  await expect(app.value('tag')).toHaveText('hi');
  await expect(app.value('count')).toHaveText('1');
});

test('records are edited, and converted to the other byte order', async ({ app }) => {
  await app.link({ data: '0100 02000000 61 0300 04000000 62', layout: '<HIc' });
  await app.run('Show records');
  await app.setValue('[1] of record 1', '5');
  await expect(app.cursor).toHaveText('0x00000009');
  await app.button('Swap each field').click();
  await app.dialog.getByRole('button', { name: 'Swap' }).click();
  await app.button('Read them as big-endian').click();
  await expect(app.value('[1] of record 1')).toHaveText('5');
  await app.expectBytes('0001 00000002 61 0003 00000005 62');
  await app.run('Undo');
  await expect(app.field('Order')).toHaveValue('');
  await expect(app.value('[1] of record 1')).toHaveText('5');
});

test('records of varying size are found in the background, and changed as one undo', async ({
  app,
  page,
}) => {
  const bytes = Buffer.from(hex('01 07 0100 00 0200').toString('latin1').repeat(150_000), 'latin1');
  await app.open(app.file('log.bin', bytes));
  await app.paste('struct r { u8 n; u8 v[n]; u16 x; };');
  await app.button('Records').click();
  await expect(page.getByText('300,000 records')).toBeVisible();
  await app.run('Go to address', 'end-1');
  await expect(app.value('x of record 299999')).toHaveText('2');
  await app.button('Set a field').click();
  await app.field('Field').selectOption('2');
  await app.field('Value').fill('9');
  await app.field('From record').fill('299999');
  await app.keys('Enter');
  await expect(app.value('x of record 299999')).toHaveText('9');
  await expect(app.value('x of record 299998')).toHaveText('1');
  await app.run('Undo');
  expect((await app.download()).equals(bytes)).toBe(true);
});

test('an array within a layout opens as a table', async ({ app }) => {
  await app.link({
    data: '02 0102 0304',
    layout: 'struct p { u8 x, y; }; struct a { u8 n; struct p points[n]; };',
  });
  await app.button('Table of points').click();
  await expect(app.value('y of record 1')).toHaveText('4');
  expect(String(await app.download('Download records as CSV'))).toBe('x,y\r\n1,2\r\n3,4\r\n');
});

test('the apostrophe before a formula in CSV can be turned off', async ({ app }) => {
  await app.link({ data: '3D 31', layout: 'struct a { char s[2]; };' });
  await app.run('Show records');
  expect(String(await app.download('Download records as CSV'))).toBe("s\r\n'=1\r\n");
  await app.choose('Export', 'CSV options');
  await app.dialog.getByRole('checkbox').uncheck();
  await app.dialog.getByRole('button', { name: 'Save' }).click();
  expect(String(await app.download('Download records as CSV'))).toBe('s\r\n=1\r\n');
});

const TWO_ARRAYS = 'struct p { u8 x, y; }; struct a { u8 n; struct p one[1]; struct p two[2]; };';

test('a table names its array, and stays on it or says that it is gone', async ({ app, page }) => {
  await app.link({ data: '01 0203 0405 0607', layout: TWO_ARRAYS });
  await app.button('Table of two').click();
  await expect(page.getByText('Table of two: 2 records. In 4 bytes from 0x00000003.')).toBeVisible();
  await app.source.fill(TWO_ARRAYS.replace('u8 n;', 'auto k = 1;'));
  await app.run('Show records');
  await expect(page.getByText('Table of two: 2 records. In 4 bytes from 0x00000002.')).toBeVisible();
  await expectKept(page);
  await reload(page);
  await expect(app.grid).toBeFocused();
  await app.run('Set a field in every record');
  await app.field('From record').fill('1');
  await expect(app.dialog).toContainText('Changes records 1 to 1 of two, 2 bytes from 0x00000004.');
  await app.keys('Escape');
  await app.run('Show records');
  await app.run('Edit layout');
  await app.source.fill(TWO_ARRAYS.replace('two', 'other'));
  await expect(app.alert).toContainText('The array “two” is no longer there.');
  await app.button('Repeat the whole layout').click();
  await expect(page.getByText('Table of a: 1 record.')).toBeVisible();
});

test('a table that was stored by its indexes opens on its array, and stays on it', async ({ app, page }) => {
  await app.link({ data: '01 0203 0405 0607', layout: TWO_ARRAYS });
  await app.button('Table of two').click();
  await expectKept(page);
  const stored = JSON.stringify(await dumpStorage(page));
  expect(stored).toContain('"tableRoute":["two"]');
  await startWith(app, JSON.parse(stored.replace('"tableRoute":["two"]', '"table":[2]')));
  await expect(app.grid).toBeFocused();
  await app.run('Show records');
  await expect(page.getByText('Table of two: 2 records.')).toBeVisible();
  await app.run('Edit layout');
  await app.source.fill(TWO_ARRAYS.replace('u8 n;', 'auto k = 1; auto m = 2;'));
  await expect(page.getByText('Table of two: 2 records. In 4 bytes from 0x00000002.')).toBeVisible();
});

test('the offer after a swap follows its own layout, and a second swap takes it away', async ({ app }) => {
  const swap = async () => {
    await app.button('Swap each field').click();
    await app.dialog.getByRole('button', { name: 'Swap' }).click();
  };
  const offer = app.button('Read them as big-endian');
  await app.link({ data: '0100 0200', layout: 'struct a { u16 x; };' });
  await app.run('Show records');
  await swap();
  await expect(app.note).toContainText('2 records of a, 4 bytes from 0x00000000');
  await swap();
  await expect(app.value('x of record 1')).toHaveText('2');
  await expect(offer).toHaveCount(0);

  await swap();
  await expect(offer).toBeVisible();
  await app.source.fill('struct a { u16 x [[little]]; };');
  await expect(app.note).toContainText('change the byte order in the layout’s source');
  await app.source.fill('struct a { u16 y; };');
  await app.run('Add another layout');
  await app.source.fill('<H');
  await offer.click();
  await expect(app.value('[0] of record 1')).toHaveText('512');
  await app.button('a 0x00000000').click();
  await expect(app.value('y of record 1')).toHaveText('2');
});

test('a struct reads on past a short selection, and packing there deletes nothing', async ({ app, page }) => {
  await app.link({ data: 'ff 01000000 0200 0300 ff' });
  await app.run('Select range', '1', '2');
  await app.paste('struct s { u32 a; u16 b, c; };');
  await expect(app.value('c')).toHaveText('3');
  await expect(page.getByText('Needs 8 bytes, but the selection has 2. The layout continues')).toBeVisible();
  expect(JSON.parse(await app.download('Download fields as JSON'))).toEqual({ a: 1, b: 2, c: 3 });
  await app.run('Pack values');
  await app.field('Values').fill(`{"a": 0x10u, "b": 'A', "c": 7}`);
  await app.button('Insert at the cursor').click();
  await expect(app.grid).toBeFocused();
  await app.expectBytes('ff 10000000 4100 0700 01000000 0200 0300 ff');
});

test('code is generated, or the reason given', async ({ app }) => {
  await app.link({ data: '00', layout: 'struct a { u8 n; u16 v[n]; };' });
  await app.button('Generate code').click();
  await expect(app.field('Code')).toHaveValue(/v\["n"\]/);
  await app.field('Language').selectOption('C');
  await expect(app.alert).toContainText('depends on the data');
  await app.field('Language').selectOption('TypeScript');
  await app.button('Copy').click();
  await app.expectCopied(expect.stringContaining('getUint16'));
});

test('layouts are saved by name, and exported and imported as files', async ({ app, page }) => {
  await app.link({ data: '0001', layout: 'struct a { int x; };', target: 'avr' });
  await app.run('Saved layouts', '<b>mine');
  await expect(app.status).toContainText('Saved the layout');

  await page.goto('about:blank');
  await app.visit();
  await app.open(app.file('a.bin', counting(8)));
  await app.run('Saved layouts');
  const file = await app.downloaded(() => app.button('Export <b>mine').click());
  expect(String(file)).toBe('// nybble 1: target=avr\nstruct a { int x; };');
  await app.button('Delete <b>mine').click();
  await expect(app.dialog).toContainText('No layouts are saved yet');
  await app.field('Import').setInputFiles(app.file('again.h', file));
  await app.button('Use again').click();
  await expect(app.value('x')).toHaveText('256');
});

test('keys typed while the layout editor loads go into it, and not into the bytes', async ({
  app,
  context,
}) => {
  let arrive = () => {};
  const held = new Promise((resolve) => {
    arrive = resolve;
  });
  await context.route('**/assets/LayoutPanel-*.js', (route) => held.then(() => route.continue()));
  await app.link({ data: '01 02 03' });
  await app.run('Edit layout');
  await app.type('<B');
  arrive();
  await expect(app.source).toBeFocused();
  await app.type('H');
  await expect(app.value('[1]')).toHaveText('770');
});
