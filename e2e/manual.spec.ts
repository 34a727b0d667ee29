// The manual inside the app: reading, searching, phones and offline use.
import { test as base, expect } from './app';
import { expectAccessible } from './axe';
import { host } from './serve';

const test = base.extend({
  manual: async ({ page }, use) => {
    const dialog = page.getByRole('dialog', { name: 'Manual', exact: true });
    const contents = dialog.getByRole('navigation', { name: 'Contents' });
    await use({
      dialog,
      contents,
      field: dialog.getByLabel('Search the manual'),
      text: dialog.getByRole('article'),
      results: dialog.getByRole('region', { name: 'Search results' }),
      pageLinks: contents.locator(':scope > ul > li > a'),
      heading: (name) => dialog.getByRole('heading', { name, exact: true }),
    });
  },
});

test('it opens on the guide with no document, and Close closes it', async ({ app, manual }) => {
  await app.run('Manual');
  await expect(manual.field).toBeFocused();
  await expect(manual.heading('Guide')).toBeInViewport();
  await expect(manual.pageLinks.first()).toHaveAttribute('aria-current', 'page');
  await app.button('Close').click();
  await expect(manual.dialog).toBeHidden();
  await app.run('documentation');
  await expect(manual.dialog).toBeVisible();
});

test('a search marks its words, Enter opens the first result, and Back returns', async ({ app, manual }) => {
  await app.link({ data: '0102' });
  await app.run('Manual', 'replacing numbers');
  await expect(manual.heading('Replacing numbers')).toBeFocused();
  await expect(manual.heading('Replacing numbers')).toBeInViewport();
  await app.button('Back').click();
  await expect(manual.field).toBeFocused();
  await expect(manual.results.getByRole('link').first().locator('strong mark')).toHaveText([
    'Replacing',
    'numbers',
  ]);

  await manual.field.fill('encrypted');
  await expect(manual.results.locator('p mark').first()).toHaveText('encrypted');
  await manual.field.fill('zebra');
  await app.keys('Enter');
  await expect(manual.results).toHaveText('Nothing in the manual matches. Try fewer or different words.');
  await manual.field.clear();
  await expect(manual.heading('Guide')).toBeVisible();
  await expect(manual.field).toBeFocused();

  await app.keys('Escape');
  await expect(app.grid).toBeFocused();
  await app.expectBytes('0102');
});

test('the keyboard reaches the results, the contents and the text', async ({ app, manual }) => {
  await app.run('Manual');
  await manual.field.fill('checksum');
  const links = manual.results.getByRole('link');
  await app.keys('ArrowDown', 'ArrowUp');
  await expect(manual.field).toBeFocused();
  await app.keys('ArrowDown', 'ArrowDown');
  await expect(links.nth(1)).toBeFocused();
  const title = await links.nth(1).locator('strong').textContent();
  await app.keys('Enter');
  await expect(manual.heading(title)).toBeFocused();

  await manual.field.focus();
  await app.keys('Tab', 'Tab', 'Tab', 'Enter');
  await expect(manual.heading('Guide')).toBeFocused();
  await app.keys('PageDown');
  await expect(manual.heading('Guide')).not.toBeInViewport();
});

test('a link leads to its heading in another page, and leaves the address alone', async ({
  app,
  page,
  manual,
}) => {
  await app.run('Manual');
  await manual.contents.getByRole('link', { name: 'Limits' }).click();
  await manual.text.locator('a[href="#/keeping#larger-files"]').first().click();
  await expect(manual.heading('Larger files')).toBeInViewport();
  await expect(manual.contents.locator('[aria-current=location]')).toHaveText('Larger files');
  expect(page.url()).toBe(app.url);
  await app.button('Back').click();
  await expect(manual.heading('Limits')).toBeFocused();
});

test('axe finds nothing in any page, or in the results', async ({ app, page, manual }) => {
  await app.run('Manual');
  await expect(manual.field).toBeFocused();
  for (const link of await manual.pageLinks.all()) {
    await link.click();
    await expectAccessible(page, await link.textContent(), 'dialog');
  }
  for (const query of ['byte order', 'zebra']) {
    await manual.field.fill(query);
    await expectAccessible(page, query, 'dialog');
  }
});

/** What scrolls sideways, and the controls that are lower than `leastHeight`. */
function misfits(dialog, leastHeight) {
  const wide = [dialog, ...dialog.querySelectorAll('article, nav, section, pre')].filter(
    (element) => element.scrollWidth > element.clientWidth,
  );
  const low = [...dialog.querySelectorAll('a, button, input')].filter(
    (element) => element.checkVisibility() && element.getBoundingClientRect().height < leastHeight,
  );
  return [...wide, ...low].map((element) => element.outerHTML.slice(0, 80));
}

for (const width of [320, 390]) {
  test(`at ${width} px it fills the screen, fits it, and suits a finger`, async ({ app, page, manual }) => {
    await page.setViewportSize({ width, height: 700 });
    await app.run('Manual');
    expect(await manual.dialog.boundingBox()).toEqual({ x: 0, y: 0, width, height: 700 });
    await app.button('Contents').click();
    expect(await manual.dialog.evaluate(misfits, 44)).toEqual([]);
    await expectAccessible(page, 'Contents', 'dialog');
    for (const link of await manual.pageLinks.all()) {
      await link.click();
      await expect(manual.text).toBeVisible();
      expect(await manual.dialog.evaluate(misfits, 44)).toEqual([]);
      await app.button('Contents').click();
    }
    await manual.field.fill('struct');
    await expect(manual.results).toBeVisible();
    expect(await manual.dialog.evaluate(misfits, 44)).toEqual([]);
  });
}

test('in the narrowest window with two columns, no table is too wide', async ({ app, page, manual }) => {
  await page.setViewportSize({ width: 760, height: 700 });
  await app.run('Manual');
  await expect(manual.field).toBeFocused();
  for (const link of await manual.pageLinks.all()) {
    await link.click();
    expect(await manual.dialog.evaluate(misfits, 0)).toEqual([]);
  }
});

const offlineTest = test.extend({
  serviceWorkers: 'allow',
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await host('dist');
    await use(site);
    site.stop();
  },
});

offlineTest('it works offline, though it was never opened before', async ({ app, page, site, manual }) => {
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((name) => name.includes('Manual'))).toEqual([]);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
  site.stop();
  await page.goto('about:blank');
  await app.visit();
  await app.run('Manual', 'find and replace');
  await expect(manual.heading('Find and replace')).toBeInViewport();
});
