import { counting, expect, hex, test } from './app';

test('typing overwrites or inserts, is marked, and is one step of undo', async ({ app }) => {
  await app.link({ data: '11223344' });
  await app.type('abC');
  await app.expectRow('AB C2 33 44');
  await expect(app.patches('changed')).toHaveCount(1);
  await app.keys('Mod+z');
  await app.expectRow('11 22 33 44');
  await expect(app.patches('changed')).toHaveCount(0);
  await app.keys('Mod+y', 'Home', 'Insert', 'Tab');
  await app.type('ok');
  await app.keys('Backspace', 'Delete');
  await app.expectBytes('6F C2 33 44');
});

test('a key that is no digit is refused with the reason', async ({ app }) => {
  await app.link({ data: '11' });
  await app.type('x');
  await expect(app.status).toContainText('“x” is not a digit in hex');
  await app.run('View cells in decimal');
  await app.type('256');
  await expect(app.status).toContainText('holds 0 to 255');
  await app.expectBytes('11');
});

test('fill, insert and resize', async ({ app }) => {
  await app.link({ data: '0102030405' });
  await app.run('Select range', '1', '3');
  await app.run('Fill', 'AA BB');
  await app.keys('Escape');
  await app.run('Insert bytes', '2', 'CC');
  await app.run('Resize', '9', 'FF');
  await app.expectBytes('01 CCCC AABBAA 05 FFFF');
  await app.keys('Escape');
  await app.run('Fill', 'b2[a\\x00]');
  await app.expectBytes('62 6100 6100 62 6100 61');
  await app.run('Resize', '2');
  await app.expectBytes('6261');
});

test('4 GiB is cut, pasted into another tab, swapped and undone', async ({ app, page }) => {
  const size = 2 ** 32;
  await app.open(
    app.file('small.bin', hex('EEEEEEEE')),
    app.sparseFile('big.bin', size, [[size - 4, hex('01020304')]]),
  );
  await app.keys('Mod+a', 'Mod+x');
  await expect(app.status).toContainText('0 bytes');
  await page.getByRole('tab', { name: 'small.bin' }).click();
  await app.keys('Mod+End');
  await app.paste();
  await expect(app.cursor).toHaveText('0x100000004');
  await app.expectRow('100000000 01 02 03 04');
  await app.run('Swap bytes', '4');
  await app.expectRow('100000000 04 03 02 01');
  await app.run('Undo');
  await app.expectRow('100000000 01 02 03 04');
});

test('a swap says what is left over, and stacks with edits and other swaps', async ({ app }) => {
  const bytes = counting(23);
  await app.open(app.file('a.bin', bytes));
  await app.type('ff');
  await app.run('Swap bytes');
  await app.type('10');
  await expect(app.dialog).toContainText('2 words; 3 bytes left over');
  await app.keys('Enter');
  await app.type('ee');
  await app.run('Select range', '3', '6');
  await app.run('Swap bytes', '2');
  bytes[0] = 0xff;
  for (const at of [0, 10]) bytes.subarray(at, at + 10).reverse();
  bytes[1] = 0xee;
  bytes.subarray(3, 9).swap16();
  await app.expectBytes(bytes);
  await app.run('Swap bytes', '8');
  await expect(app.alert).toContainText('A word of 8 bytes does not fit');
});

test('the inspector writes a value, and refuses one that does not fit', async ({ app }) => {
  await app.link({ data: '00000000' });
  await app.setValue('i16 big', '40000');
  await expect(app.alert).toContainText(/-32,?768 to 32,?767/);
  await expect(app.field('i16 big')).toHaveValue('40000');
  await app.field('i16 big').fill('-2');
  await app.keys('Enter');
  await app.expectRow('FF FE 00 00');
  await app.button('CDAB, BADC').click();
  await app.setValue('f32 CDAB', '1.5');
  await app.expectRow('00 00 3F C0');
  await app.button('f32').click();
  await expect(app.value('f32 CDAB exponent')).toHaveText('127');
  await app.setValue('f32 CDAB sign', '1');
  await expect(app.value('f32 CDAB')).toHaveText('-1.5');
});

test('fields and bytes select each other, and a field writes back', async ({ app, page }) => {
  await app.link({ data: '0001 00000002 6162', layout: '>HI2s' });
  await expect(app.patches('field')).toHaveCount(3);
  await app.button('[1]').click();
  await expect(app.status).toContainText('4 bytes selected');
  await expect(app.cursor).toHaveText('0x00000002');
  await page.mouse.click(...(await app.pointOf(0, 7)));
  await expect(app.field('Fields').locator('[aria-current="true"]')).toContainText('[2]');
  await app.setValue('[2]', 'abc');
  await expect(app.alert).toContainText('[2]');
  await app.keys('Escape');
  await app.setValue('[1]', '0x0a0b0c0d');
  await app.expectRow('00 01 0A 0B 0C 0D 61 62');
  await app.source.fill('>HZ');
  await expect(app.alert).toContainText('Column 3');
});

test('a layout of a billion fields follows the cursor', async ({ app }) => {
  await app.open(app.sparseFile('big.bin', 2 ** 32, [[2 ** 32 - 4, hex('07000000')]]));
  await app.run('Edit layout');
  await app.source.fill('<1073741824I');
  await app.run('Go to address', 'end-4');
  await expect(app.value('[1073741823]')).toHaveText('7');
});

test('Backspace and Escape take back the digits of a half-typed cell', async ({ app }) => {
  await app.link({ data: '41424344', at: '2' });
  await app.type('f');
  await app.expectRow('41 42 F3 44');
  await app.keys('Backspace');
  await app.run('View cells in binary');
  await app.type('111');
  await app.keys('Escape');
  await expect(app.button('Undo')).toBeDisabled();
  await app.expectBytes('41424344');
});

test('a little-endian group is typed and selected as the number that it shows', async ({ app, page }) => {
  await app.link({ data: '00010203 04050607 08090a0b' });
  await app.button('Little').click();
  await app.type('11223344abc');
  await app.expectRow('11223344 ABC60504 0B0A0908');
  await page.mouse.move(...(await app.pointOf(0, 0)));
  await page.mouse.down();
  await page.mouse.move(...(await app.pointOf(0, 4)));
  await page.mouse.up();
  await app.keys('Mod+c');
  await app.expectCopied('44 33 22 11 04 05 C6 AB');
});

test('an overwriting paste moves no byte, but what was cut goes back in', async ({ app }) => {
  await app.link({ data: '0102030405' });
  await app.keys('Shift+ArrowRight');
  await app.paste('aa bb');
  await app.expectRow('AA BB 03 04 05');
  await app.keys('Shift+ArrowRight', 'Mod+x', 'ArrowRight');
  await app.paste();
  await app.expectBytes('AABB040305');
});

test('the palette takes a command that is typed letter by letter, with no pause', async ({ app }) => {
  await app.link({ data: '01020304' });
  await app.keys('Mod+k');
  await app.type('Swap bytes\n2\n');
  await app.expectRow('00000000 02 01 04 03');
});
