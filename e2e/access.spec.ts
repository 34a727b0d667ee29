// The keyboard alone, screen readers, other keyboards, zoom and touch.
import { counting, expect, test } from './app';
import { expectAccessible } from './axe';

const LAYOUT = 'struct point { uint16_t x; float y; char tag[2] == "ok"; };';

async function busyDocument(app) {
  await app.link({ data: counting(96).toString('hex'), layout: LAYOUT });
  await app.type('ff');
  await app.run('Select range', '16', '8');
  await app.run('Add bookmark', 'mark');
}

test('axe finds nothing on the start screen or in a panel', async ({ app, page }) => {
  await expectAccessible(page, 'Start');
  const unnamed = () => globalThis.axe.run(document.body.appendChild(document.createElement('button')));
  expect((await page.evaluate(unnamed)).violations.map(({ id }) => id)).toContain('button-name');
  await page.reload();
  await busyDocument(app);
  await app.run('Find');
  await app.type('10\n');
  await expect(app.field('Matches')).toHaveText('1 match');
  await expectAccessible(page, 'The editor');
  await app.run('Select all');
  const panels = [
    ['Inspect values', 'u16'],
    ['Edit layout', 'Should be'],
    ['Checksums', 'MD5'],
    ['Guess type', 'Select the bytes'],
    ['Convert', 'Value'],
    ['Decode text', 'ASCII'],
    ['Show bookmarks', 'mark'],
    ['Show segments', '96 bytes'],
    ['Find strings', 'ASCII'],
    ['Show numbers', 'mean'],
    ['Show picture', 'Width'],
    ['Show records', 'tag'],
    ['Compare', 'differ'],
  ];
  for (const [i, [title, text]] of panels.entries()) {
    await app.run(title);
    const place = i === 0 ? 'Top' : i < 8 ? 'Side' : 'Bottom';
    await expect(app.field(`${place} panel`)).toContainText(text);
    await expectAccessible(page, title, `[aria-label="${place} panel"]`);
  }
});

test('axe finds nothing in a dialog or a menu', async ({ app, page }) => {
  await busyDocument(app);
  await app.run('Show records');
  const dialogs = [
    'Commands',
    'Keyboard shortcuts',
    'Open pasted text',
    'Share link',
    'Close tab',
    'Save as',
    'Swap bytes',
    'Fill',
    'Insert bytes',
    'Resize',
    'Go to address',
    'Select range',
    'Set row width',
    'Set base address',
    'Copy as',
    'Transform',
    'Move to another address',
    'Merge an image',
    'Add field',
    'Known formats',
    'Saved layouts',
    'Pack values',
    'Generate code',
    'Set a field in every record',
    'Swap each field',
    'Add bookmark',
    'Batch',
    'Settings',
    'Show all tabs',
    'View options',
    'What is kept on this device',
    'Forget everything',
  ];
  for (const title of dialogs) {
    await app.run(title);
    await expect(app.dialog, title).toBeVisible();
    await expectAccessible(page, title, 'dialog');
    await app.keys('Escape');
    await expect(app.grid, title).toBeFocused();
  }
  await app.button('Save').click();
  await expect(page.getByRole('menu')).toBeVisible();
  await expectAccessible(page, 'A menu', '[role=menu]');
});

test('the keyboard reaches every part, and a table of any length, and gets out again', async ({
  app,
  page,
}) => {
  await app.link({ data: counting(4000).toString('hex'), layout: '<HH' });
  await app.run('Show records');
  await expect(app.value('[0] of record 0')).toBeVisible();
  await expect(app.source).toBeVisible();
  for (const name of ['Records', 'Inspector', 'Layout']) {
    await app.keys('F6');
    await expect(page.getByRole('heading', { name })).toBeFocused();
  }
  await app.keys('Shift+F6', 'Shift+F6');
  await expect(page.getByRole('heading', { name: 'Records' })).toBeFocused();
  const first = page.getByTitle('Select row 0');
  while (!(await first.evaluate((button) => button === document.activeElement))) await app.keys('Tab');
  await app.keys('ArrowRight', 'ArrowRight', 'ArrowDown');
  await expect(app.value('[1] of record 1')).toBeFocused();
  await app.keys('End');
  await expect(app.value('[1] of record 999')).toBeFocused();
  await app.keys('Enter');
  await app.type('513');
  await app.keys('Enter');
  await expect(app.value('[1] of record 999')).toHaveText('513');
  await app.keys('Escape');
  await expect(app.grid).toBeFocused();
  await app.keys('Shift+F6', 'F6');
  await expect(app.grid).toBeFocused();
  await app.keys('Shift+F10');
  await expect(page.getByRole('menuitem', { name: 'Swap bytes' })).toBeVisible();
});

test('a screen reader hears the address, the value and the selection', async ({ app }) => {
  await app.link({ data: '41 7f 00' });
  await expect(app.grid).toHaveAccessibleDescription('0x00000000: 41, numbers column');
  await app.keys('ArrowRight', 'Tab');
  await expect(app.grid).toHaveAccessibleDescription('0x00000001: 7F, text column');
  await app.keys('Shift+ArrowRight', 'Shift+ArrowRight');
  await expect(app.grid).toHaveAccessibleDescription('2 bytes selected from 0x00000001');
  await expect(app.page.locator(`[id="${await app.grid.getAttribute('aria-describedby')}"]`)).toHaveAttribute(
    'aria-live',
    'polite',
  );
});

test('AltGr and an input method type characters, and run no command', async ({ app, page }) => {
  await app.link({ data: '00 00 00 00 00' });
  await app.run('View text as UTF-8');
  await app.keys('Tab');
  // On Windows, AltGr comes with Ctrl and Alt held.
  const isTaken = await app.grid.evaluate(
    (input) =>
      !input.dispatchEvent(
        new KeyboardEvent('keydown', {
          key: 'ż',
          code: 'KeyZ',
          ctrlKey: true,
          modifierAltGraph: true,
          bubbles: true,
          cancelable: true,
        }),
      ),
  );
  expect(isTaken).toBe(false);
  await page.keyboard.insertText('ż');
  const devtools = await page.context().newCDPSession(page);
  for (const text of ['n', 'ni', 'に'])
    await devtools.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 });
  await app.expectRow('C5 BC 00 00 00');
  await devtools.send('Input.insertText', { text: '日' });
  await app.expectBytes('c5bc e697a5');
});

const sticksOut = (page) =>
  page.evaluate(
    () =>
      document.documentElement.scrollWidth > innerWidth ||
      document.documentElement.scrollHeight > innerHeight,
  );

test.describe('at 200 % zoom', () => {
  test.use({ viewport: { width: 640, height: 360 }, deviceScaleFactor: 2 });

  test('bytes, a panel and a tall dialog can all be used', async ({ app, page }) => {
    await app.link({ data: '01 02 03 04' });
    await app.setValue('u16 big', '4660');
    await app.expectRow('12 34 03 04');
    await app.run('Transform');
    await app.field('Key').fill('ff');
    await app.dialog.locator('[type=submit]').click();
    await app.expectRow('ED CB FC FB');
    expect(await sticksOut(page)).toBe(false);
  });
});

test.describe('by touch, at 390 px', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test('bytes can be picked, changed, swapped, undone and saved', async ({ app, page }) => {
    await app.visit({ data: '01 02 03 04' });
    await app.expectRow('01 02 03 04');
    await page.touchscreen.tap(...(await app.pointOf(0, 2)));
    await expect(app.cursor).toContainText('0x00000002');
    await page.keyboard.insertText('ff');
    await app.button('Change').tap();
    await page.getByRole('menuitem', { name: 'Swap bytes' }).tap();
    await app.field('Word size').fill('2');
    await app.dialog.locator('[type=submit]').tap();
    await app.expectRow('02 01 04 FF');
    await app.button('Undo').tap();
    await app.button('Save').tap();
    const saved = await app.downloaded(() =>
      page.getByRole('menuitem', { name: 'Download', exact: true }).tap(),
    );
    expect([saved.toString('hex'), await sticksOut(page)]).toEqual(['0102ff04', false]);
  });
});

test('a dialog holds the focus, shields the page, and gives the focus back', async ({ app, page }) => {
  const opener = app.button('Batch');
  await opener.focus();
  await app.keys('Enter');
  // A file picker that is dismissed must not take the dialog with it.
  await app.field('Add files').dispatchEvent('cancel', { bubbles: true });
  await expect(app.dialog).toBeVisible();
  await app.keys('Escape');
  await expect(opener).toBeFocused();

  await app.link({ data: '00010203' });
  await app.run('Go to address');
  const [field, last] = [app.dialog.getByRole('textbox'), app.dialog.getByRole('button').last()];
  await last.focus();
  await app.grid.evaluate((input) => input.focus());
  await expect(last).toBeFocused();
  // Past the last control come the browser's own, if it has any.
  await expect(async () => {
    await app.keys('Tab');
    expect(await page.evaluate(() => document.activeElement.matches('body, dialog *'))).toBe(true);
    await expect(field).toBeFocused({ timeout: 100 });
  }).toPass();
  const { x, y } = await app.button(/^Close /).boundingBox();
  await page.mouse.click(x + 4, y + 4);
  await expect(app.dialog).toHaveCount(0);
  await expect(app.grid).toBeFocused();
  await app.expectRow('00000000 00 01 02 03');
});
