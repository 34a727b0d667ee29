import { counting, expect, hex, test } from './app';

const TIB = 2 ** 40;
const firstAddress = async (app) => parseInt((await app.rows())[0], 16);

test('every part of 1 TiB is reached by address, keys, wheel and scrollbar', async ({ app, page }) => {
  await app.open(
    app.sparseFile('huge.bin', TIB, [
      [TIB / 2, hex('AABB')],
      [TIB - 4, hex('DEADBEEF')],
    ]),
  );
  await app.run('Go to address', 'end-4');
  await expect(app.cursor).toHaveText('0xFFFFFFFFFC');
  await app.expectRow('00 00 DE AD BE EF');
  await app.run('Go to address', '1 TiB / 2');
  await app.expectRow('08000000000 AA BB');

  // Further than the window of rows that the browser has laid out.
  await page.mouse.move(300, 300);
  let expected = await firstAddress(app);
  for (const rows of [...Array(6).fill(8000), 1, ...Array(5).fill(-8000), -3]) {
    await page.mouse.wheel(0, rows * 22);
    expected += rows * 16;
    await expect.poll(() => firstAddress(app)).toBe(expected);
  }

  await app.keys('Mod+Home');
  await expect.poll(() => firstAddress(app)).toBe(0);
  const track = await page.locator('[data-scrollbar]').boundingBox();
  await page.mouse.move(track.x + 7, track.y + 10);
  await page.mouse.down();
  await page.mouse.move(track.x + 7, track.y + track.height + 10);
  await page.mouse.up();
  await app.expectRow('DE AD BE EF');
  await app.keys('Mod+End', 'ArrowUp');
  await expect(app.cursor).toHaveText('0xFFFFFFFFF0');
});

test('Go to address takes every notation, and explains what it cannot', async ({ app }) => {
  await app.open(app.file('a.bin', counting(4096)));
  for (const [typed, address] of [
    ['0x1f0', '1F0'],
    ['+16', '200'],
    ['1F1h', '1F1'],
    ['256', '100'],
    ['2*(8+8)', '020'],
  ]) {
    await app.run('Go to address', typed);
    await expect(app.cursor).toHaveText(`0x00000${address}`);
  }
  await app.run('Go to address', '0x2000');
  await expect(app.alert).toContainText('outside the document');
  await expect(app.field('Address')).toHaveValue('0x2000');
  await app.keys('Escape');
  await expect(app.grid).toBeFocused();
});

test('the view changes how bytes look, and never the bytes', async ({ app, page }) => {
  await app.link({ data: '01020304 05060708 41FF' });
  await app.field('Group').selectOption('4');
  await app.expectRow('00000000 01020304 05060708 41FF ········A·');
  await app.button('Little').click();
  await app.expectRow('00000000 04030201 08070605 FF41');
  await expect(page.getByText('Shown as little-endian. The file is unchanged')).toBeVisible();
  await app.field('Digits').selectOption('Decimal');
  await app.expectRow('67305985 134678021 65345');
  await app.field('Group').selectOption('1');
  await app.field('Digits').selectOption('Octal');
  await app.expectRow('007 010 101 377');
  await app.field('Digits').selectOption('Binary');
  await app.run('Set row width', '3');
  await app.expectRow('00000003 00000100 00000101 00000110');
  await app.run('Set base address', '0xFFFFFFFF80000000');
  await app.expectRow('FFFFFFFF80000009 11111111');
  await app.field('Offsets').selectOption('Decimal');
  await app.expectRow('18446744071562067977 11111111');
  await app.expectBytes('01020304 05060708 41FF');
});

test('a row wider than the window scrolls to the cursor', async ({ app }) => {
  await app.open(app.file('a.bin', counting(10_000)));
  await app.run('Set row width', '4096');
  await app.run('Go to address', '3000');
  await app.expectRow('EE EF F0');
  await expect(app.patches('cursor')).toBeInViewport();
  await app.run('Fit rows to the window');
  await app.expectRow('00000BB0 E7 E8');
});

test('selecting by keys, by range, and by mouse past the edge', async ({ app, page }) => {
  await app.open(app.file('a.bin', counting(100_000)));
  await app.keys('ArrowRight', 'Shift+ArrowDown', 'Shift+ArrowRight');
  await expect(app.status).toContainText('17 bytes selected');
  await app.keys('ArrowRight', 'Shift+End');
  await expect(app.status).toContainText('14 bytes selected');
  await app.run('Select range', '0x20', '3');
  await app.keys('Mod+c');
  await app.expectCopied('20 21 22');

  // The note comes late, and moves the rows down.
  await expect(app.note).toContainText('Looks like 8-bit unsigned integers');
  await page.mouse.move(...(await app.pointOf(1, 9)));
  await page.mouse.down();
  await page.mouse.move(...(await app.pointOf(0, 14)));
  await expect(app.status).toContainText('12 bytes selected');
  await expect(app.cursor).toHaveText('0x0000000E');
  await page.mouse.move(300, 895);
  await expect.poll(() => firstAddress(app)).toBeGreaterThan(500);
  await page.mouse.up();
  await expect(app.cursor).toHaveText('0x00000019');
  await expect(app.grid).toBeFocused();
});

test('the context menu offers what applies', async ({ app, page }) => {
  await app.link({ data: '01020304' });
  await app.keys('Shift+ArrowRight', 'Shift+ArrowRight');
  await page.mouse.click(...(await app.pointOf(0, 1)), { button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Swap bytes' })).toBeVisible();
  await expect(page.getByRole('menuitem', { name: 'Move layout to cursor' })).toHaveCount(0);
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(app.grid).toBeFocused();
  await app.expectBytes('0304');
});

test('Tab passes through both columns and out of the grid', async ({ app }) => {
  await app.link({ data: '00' });
  await app.keys('Tab');
  await expect(app.grid).toHaveAccessibleDescription('0x00000000: 00, text column');
  await app.keys('Tab');
  await expect(app.grid).not.toBeFocused();
});
