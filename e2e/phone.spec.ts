// The narrowest phone, by touch alone.
import { counting, expect, test } from './app';
import { expectAccessible } from './axe';

test.use({ viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true });

/** What scrolls sideways or sticks out, but for a table with a column for each byte, and the controls that a finger could miss. */
const faultsOf = (page) =>
  page.evaluate(() => {
    const faults = [];
    for (const element of document.querySelectorAll('html, body *')) {
      const { width, height, right } = element.getBoundingClientRect();
      if (!width || element.closest('.unseen, [data-grid], [aria-label=Menu], .cm-editor')) continue;
      const what = element.outerHTML.slice(0, 140);
      const scrolls = element.matches('html') || /auto|scroll/.test(getComputedStyle(element).overflowX);
      if (
        scrolls &&
        !element.matches('textarea, [aria-label="Table of frames"] > *') &&
        element.scrollWidth > element.clientWidth
      )
        faults.push(`Scrolls: ${what}`);
      if (!element.matches('button, select, textarea, input, [role=menuitem]')) continue;
      const target = element.matches('[type=checkbox], [type=radio]')
        ? element.closest('label').getBoundingClientRect()
        : { width, height };
      if (Math.min(target.width, target.height) < 43.5) faults.push(`Small: ${what}`);
      if (right > innerWidth + 0.5 && !element.closest('[aria-label="Table of frames"]'))
        faults.push(`Sticks out: ${what}`);
    }
    return faults;
  });

async function openTool(app, activity, name) {
  await app.page.getByRole('navigation').getByRole('button', { name: activity }).tap();
  await app.page.getByRole('menuitem', { name, exact: true }).tap();
}

test('nothing scrolls sideways or is too small, in any panel or the usual dialogs', async ({ app, page }) => {
  expect.soft(await faultsOf(page), 'The start screen').toEqual([]);
  await app.link({ data: counting(256).toString('hex'), layout: 'struct a { uint8_t x; uint16_t y; };' });
  await expect(app.value('y')).toBeInViewport();
  await expect(page.locator('[data-row="0"]')).toBeInViewport({ ratio: 0.9 });
  await expectAccessible(page, 'A phone');
  await app.run('Set row width', '64');
  await app.expectRow('0000 00 01 02 03 04 05 06 07 ');
  const panels = {
    Read: ['Inspector', 'Layout', 'Text', 'Records', 'Frames', 'Segments'],
    Search: ['Find', 'Bookmarks', 'Compare', 'Narrow down'],
    Analyse: ['Checksums', 'Explain', 'Numbers', 'Picture'],
    Change: ['Convert'],
  };
  for (const [activity, names] of Object.entries(panels)) {
    for (const name of names) {
      await openTool(app, activity, name);
      await expect(app.panel(name).locator('> :last-child')).not.toBeEmpty();
      for (const folded of await app.panel(name).locator('> :first-child [aria-expanded=false]').all())
        await folded.tap();
      await expect.soft.poll(() => faultsOf(page), { message: name, timeout: 2000 }).toEqual([]);
    }
  }
  for (const title of [
    'Commands',
    'Show all tabs',
    'Swap bytes',
    'Transform',
    'Copy as',
    'Batch',
    'Settings',
    'View options',
    'Generate code',
    'Known formats',
    'Pack values',
    'Add bookmark',
  ]) {
    await app.run(title);
    await expect(app.dialog).toBeVisible();
    expect.soft(await faultsOf(page), title).toEqual([]);
    await app.keys('Escape');
  }
});

test('a range is selected by two taps, and acted on with no long press', async ({ app, page }) => {
  await app.link({ data: '01 02 03 04 05 06' });
  await app.expectRow('01 02 03 04');
  await page.touchscreen.tap(...(await app.pointOf(0, 1)));
  await app.button('Select').tap();
  await expect(app.status).toContainText('tap the other end');
  await page.touchscreen.tap(...(await app.pointOf(0, 4)));
  await expect(app.status).toContainText('4 bytes selected');
  await app.button('Actions').tap();
  await page.getByRole('menuitem', { name: 'Delete' }).tap();
  await app.expectBytes('01 06');
});
