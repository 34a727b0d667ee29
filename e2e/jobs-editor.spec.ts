import { counting, expect, hex, test } from './app';

test('job 1: swap a whole 16 MiB ROM in 16-bit words and save it', async ({ app }) => {
  const rom = counting(16 << 20);
  hex('AD DE DE C0').copy(rom, 0x10);
  await app.open(app.file('game.v64', rom));
  await app.button('Swap bytes').click();
  await expect(app.field('Word size')).toBeFocused();
  await app.type('2');
  await app.keys('Enter');
  await app.expectRow('00000010 DE AD C0 DE');
  await app.button('Save').click();
  const saved = await app.downloaded(() =>
    app.page.getByRole('menuitem', { name: 'Download', exact: true }).click(),
  );
  expect(saved.name).toBe('game.v64');
  expect(saved.equals(rom.swap16())).toBe(true);
});

for (const [given, word, result] of [
  ['A000B000FF0A', '2', '00A000B00AFF'],
  ['12345678abcdeafa', '4', '78563412faeacdab'],
]) {
  test(`job 2: swap the pasted ${given} by ${word}`, async ({ app }) => {
    await app.paste(given);
    await expect(app.grid).toBeFocused();
    await app.run('Swap bytes', word);
    await expect(app.grid).toBeFocused();
    await app.expectBytes(result);
  });
}

for (const [given, word, mode, result] of [
  ['12345678', '4', '16-bit halves in each word', '56781234'],
  ['12345678', '4', 'Nibbles in each word', '87654321'],
  ['012345', '3', 'Bytes in each word', '452301'],
  ['0103', '1', 'Bits in each word', '80C0'],
  ['0102030405', '2', 'The whole range', '0504030201'],
]) {
  test(`job 3: reverse ${mode.toLowerCase()} of ${given}`, async ({ app }) => {
    await app.link({ data: given });
    await app.run('Swap bytes');
    await app.type(word);
    await app.field('Reverse').selectOption(mode);
    await expect
      .poll(async () => (await app.dialog.locator('dd').allTextContents()).join().replaceAll(' ', ''))
      .toBe(`${given},${result}`);
    await app.dialog.getByRole('button', { name: 'Swap' }).click();
    await app.expectBytes(result);
  });
}

test('job 6: read one value both ways', async ({ app }) => {
  await app.paste('D4 00');
  await expect(app.value('u16 big')).toHaveText('54272');
  await expect(app.value('u16 little')).toHaveText('212');
});

test('job 9: a float is shown, copied and exported with the digits that it needs', async ({ app }) => {
  await app.link({ data: 'cdcccc3d 52e366667a668d40' });
  await expect(app.value('f32 little')).toHaveText('0.1');
  await app.run('Go to address', '4');
  const double = String(hex('52e366667a668d40').readDoubleLE());
  await expect(app.value('f64 little')).toHaveText(double);
  await app.button('Copy f64 little').click();
  await app.expectCopied(double);
  await app.run('Go to address', '0');
  await app.run('Edit layout');
  await expect(app.source).toBeFocused();
  await app.type('<fd');
  await expect(app.value('[1]')).toHaveText(double);
  expect(JSON.parse(await app.download('Download fields as JSON'))).toEqual([
    Math.fround(0.1),
    Number(double),
  ]);
});

test('job 23: see why a format is the wrong size', async ({ app, page }) => {
  await app.paste('01 02 00 00 00 80 3f');
  await app.tool('Layout');
  await app.source.fill('BHf');
  await expect(page.getByText('Needs 8 bytes, with 1 of padding, but the data has 7.')).toBeVisible();
  await expect(app.patches('padding')).toHaveCount(1);
  await app.button('Use <BHf').click();
  await expect(page.getByText('7 bytes: an exact fit.')).toBeVisible();
  await expect(app.value('[2]')).toHaveText(/^1(\.0)?$/);
  await expect(app.patches('padding')).toHaveCount(0);
});
