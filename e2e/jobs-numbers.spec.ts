import { casePath, hasCases } from '../test/cases';
import { expect, test } from './app';

test('job 7: read a buffer as 16-bit integers, and copy the list', async ({ app, page }) => {
  await app.paste('00 FE 4B 00');
  await app.tool('Numbers');
  for (const [type, order, list] of [
    ['i16', 'little', '[-512, 75]'],
    ['u16', 'little', '[65024, 75]'],
    ['u16', 'big', '[254, 19200]'],
  ]) {
    await app.field('Type').selectOption(type);
    await app.field('Order').selectOption(order);
    await expect(app.value('value 0')).toHaveText(String(JSON.parse(list)[0]));
    await app.button('Copy or export').click();
    await page.getByRole('menuitem', { name: 'Copy numbers for Python' }).click();
    await app.expectCopied(list);
  }
});

test('job 8: make sense of a debugger’s dump without being told its type', async ({ app, page }) => {
  test.skip(!hasCases, 'The shared cases are not here.');
  await app.open(casePath('debugger-doubles.hex'));
  await expect(app.note).toContainText('at 0x200002A8: 1,593 bytes');
  await expect(app.note).toContainText('Looks like 64-bit floats, little-endian');
  await app.run('Guess type');
  const first = app.field('Guesses').getByRole('listitem').first();
  await expect(first).toHaveText(/^f64 little \+0 /);
  await first.click();
  await expect(page.getByText('199 values; 1 byte left over.')).toBeVisible();
  await expect(app.value('value 0')).toHaveText('31.75139805691219');
  await expect(page.getByRole('img', { name: 'Plot of values 0 to 198' })).toHaveAttribute(
    'data-state',
    'exact',
  );
  const lines = String(await app.download('Download numbers as CSV'))
    .trim()
    .split('\r\n');
  expect([lines.length, lines[1], lines.at(-1)]).toEqual([200, '31.75139805691219', '31.044486885605682']);
});

async function convert(app, value, type, order) {
  await app.field('Value').fill(value);
  await app.field('Type').selectOption(type);
  await app.field('Order').selectOption(order);
}

test('jobs 10 to 14: encode values, with no file', async ({ app }) => {
  await app.button('Convert a value').click();
  for (const [value, type, order, bytes] of [
    ['1024', 'u16', 'little', '00 04'],
    ['1024', 'u16', 'big', '04 00'],
    ['34', 'i32', 'little', '22 00 00 00'],
    ['0x12345', 'u24', 'big', '01 23 45'],
    ['168.108.114.22', 'automatic', 'big', 'A8 6C 72 16'],
    ['65537', 'fewest bytes', 'big', '01 00 01'],
  ]) {
    await convert(app, value, type, order);
    await expect(app.field('Encoded')).toHaveValue(bytes);
  }
  await app.button('Copy Base64').click();
  await app.expectCopied('AQAB');

  await app.field('Encoded').fill('AQAB');
  await expect(app.field('Value')).toHaveValue('65537');
  await app.field('Encoded').fill('A8 6C 72 16');
  await app.field('Type').selectOption('IPv4');
  await expect(app.field('Value')).toHaveValue('168.108.114.22');

  await convert(app, '0xbfffef40', 'u32', 'little');
  await expect(app.field('Formats')).toContainText(String.raw`\x40\xef\xff\xbf`);
  await convert(app, '0x7ffff7a79450', 'u64', 'little');
  await expect(app.field('Formats')).toContainText(String.raw`\x50\x94\xa7\xf7\xff\x7f\x00\x00`);

  await convert(app, '40000', 'i16', 'little');
  await expect(app.alert).toContainText('i16 holds -32768 to 32767');
  await convert(app, '1.5', 'u16', 'little');
  await expect(app.alert).toContainText('not a whole number. u16 holds 0 to 65535');
});

test('job 30: pull out the lowest bits, then XOR them with a key', async ({ app }) => {
  await app.paste('10 21 30 40 50 60 70 81');
  await app.tool('Transform');
  await app.field('Operation').selectOption('Extract a bit plane');
  await expect(app.dialog.locator('dd').last()).toHaveText('41');
  await app.button('Open the result').click();
  await app.expectRow('00000000 41');
  await app.tool('Transform');
  await app.field('Key').fill('20');
  await app.keys('Enter');
  await app.expectRow('00000000 61');
  await app.run('Undo');
  await app.expectRow('00000000 41');
});
