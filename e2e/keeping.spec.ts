// Work comes back by itself, and only where the user wants it to.
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { App, counting, expect, hex, test } from './app';
import { dumpStorage, expectKept, reload, startWith } from './storage';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const tabs = (page) => page.locator('[data-documents]').getByRole('tab');
const nothing = { tabs: [], owners: [], journal: [], files: [] };

async function anotherWindow({ page, info }) {
  const other = new App(await page.context().newPage(), info);
  await other.visit();
  return other;
}

test('tabs, edits, history, layouts and bookmarks come back, without their files', async ({ app, page }) => {
  const paths = [app.file('a.bin', hex('01020304')), app.file('b.bin', hex('0a0b'))];
  await app.open(...paths);
  await app.type('ff');
  await tabs(page).first().click();
  await app.run('Swap bytes', '2');
  await app.run('Go to address', '3');
  await app.type('99');
  await app.keys('Mod+z');
  await app.run('Add bookmark', 'tail');
  await app.run('Go to address', '0');
  await app.run('Edit layout');
  await app.source.fill('struct s { uint16_t first; };');
  await expect(app.value('first')).toHaveText('258');
  await app.source.fill('struct s { uint16_t first; oops };');
  await expectKept(page);
  for (const path of paths) rmSync(path);
  await reload(page);

  await expect(tabs(page)).toHaveText(['a.bin', 'b.bin']);
  await expect(app.grid).toBeFocused();
  await expect(app.source).toContainText('oops');
  await expect(app.value('first')).toHaveText('258');
  await app.keys('Mod+Shift+z');
  await app.expectRow('02 01 04 99');
  await app.keys('Mod+z', 'Mod+z');
  await app.expectBytes('01020304');
  await app.tool('Bookmarks');
  await expect(app.panel('Bookmarks').getByText('tail')).toBeVisible();

  await app.button('Close a.bin').click();

  await expectKept(page);
  await reload(page);
  await expect(tabs(page)).toHaveText(['b.bin']);
  await expect(page).toHaveTitle('• b.bin – Nybble');
  await app.expectBytes('ff0b');
});

test('work survives a killed browser', async ({ profile }) => {
  let app = await profile.start();
  const bytes = counting(64 << 20);
  const path = app.file('large.bin', bytes);
  await app.open(path);
  await app.type('ff');
  await expectKept(app.page);
  await profile.kill();
  rmSync(path);
  app = await profile.start();
  await app.expectRow('00000000 FF 01');
  expect((await app.download()).equals(bytes.fill(255, 0, 1))).toBe(true);
});

test('a change is stored within a second, by the page’s own clock', async ({ app, page }) => {
  await page.clock.install();
  await app.link({ data: '01 02' });
  await page.clock.pauseAt(Date.now() + 60_000);
  await app.type('ff');
  await page.clock.runFor(500);
  await expect.poll(async () => JSON.stringify(await dumpStorage(page))).toContain('"$bytes":[255]');
});

test('a large file keeps its edits, and only the same file is taken for it', async ({ app, page }) => {
  const size = 4 * 2 ** 30;
  const path = app.sparseFile('big.bin', size, [[0, hex('01020304')]]);
  await app.open(path);
  await app.type('ff');
  await expectKept(page);
  await reload(page);
  await expect(app.alert).toContainText('“big.bin” (4 GiB) is not stored in the browser');
  await app.expectRow('00000000 FF ?? ??');
  await app.run('Download');
  await expect(page.getByText('big.bin was not downloaded')).toBeVisible();

  async function choose(file) {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      app.button('Choose the file').click(),
    ]);
    await chooser.setFiles(file);
  }
  await choose(app.sparseFile('other.bin', size, [[0, hex('01020305')]]));
  await expect(page.getByText('“other.bin” is not the same file as before: its bytes differ')).toBeVisible();
  const touched = app.sparseFile('touched.bin', size, [[0, hex('01020304')]]);
  utimesSync(touched, 1, 1);
  await choose(touched);
  await expect(page.getByText('“touched.bin” may not be the same file')).toBeVisible();
  await app.expectRow('00000000 FF ?? ??');
  await choose(path);
  await app.expectRow('00000000 FF 02 03 04');

  await reload(page);
  await expect(app.alert).toBeVisible();
  await app.open(path);
  await app.expectRow('00000000 FF 02 03 04');
  await expect(tabs(page)).toHaveCount(1);
});

test('a link is not opened twice by a reload, and never takes the place of stored work', async ({
  app,
  page,
}) => {
  await app.link({ data: '01 02' });
  await app.type('ff');
  await expectKept(page);
  await reload(page);
  await app.expectRow('00000000 FF 02');
  await page.goto('about:blank');
  await app.link({ data: '01 02' });
  await expect(tabs(page)).toHaveCount(2);
  await app.expectRow('00000000 01 02');
  await tabs(page).first().click();
  await app.expectRow('00000000 FF 02');
});

for (const hasLocks of [true, false]) {
  test(`two windows never overwrite each other, ${hasLocks ? 'with' : 'without'} locks`, async ({
    app,
    page,
    context,
  }) => {
    if (!hasLocks) await context.addInitScript(() => delete Navigator.prototype.locks);
    await reload(page);
    const path = app.file('a.bin', hex('0102'));
    await app.open(path);
    await expectKept(page);
    const other = await anotherWindow(app);
    // With no locks to ask, the second window takes a copy of what the first has open.
    if (hasLocks) await other.open(path);
    await expect(other.grid).toBeFocused();
    await other.type('bb');
    await expectKept(other.page);
    await app.type('aa');
    await expectKept(page);
    await Promise.all([page.close(), other.page.close()]);

    const last = await anotherWindow(app);
    await expect(tabs(last.page)).toHaveCount(2);
    const seen = [];
    for (const tab of await tabs(last.page).all()) {
      await tab.click();
      seen.push((await last.download()).toString('hex'));
    }
    expect(seen.sort()).toEqual(['aa02', 'bb02']);
  });
}

test('the setting to keep nothing deletes what was kept, and leaves open work open', async ({ profile }) => {
  const app = await profile.start();
  const { page } = app;
  await app.open(app.file('a.bin', counting(1 << 20)));
  await expectKept(page);
  await reload(page);
  await app.button('Kept on this device').click();
  await app.field('Keep nothing of my documents').check();
  await app.button('Close').click();
  await app.type('ff');
  await expect(app.button('Not kept')).toBeVisible();
  await expect.poll(async () => (await dumpStorage(page))['nybble-work']).toEqual(nothing);
  await app.expectBytes(counting(1 << 20).fill(255, 0, 1));
  await reload(page);
  await app.open(app.file('b.bin', hex('01')));
  await app.expectBytes('01');
  await expect(tabs(page)).toHaveText(['b.bin']);
  expect((await dumpStorage(page))['nybble-work']).toEqual(nothing);
});

test('Forget everything leaves nothing', async ({ app, page }) => {
  await startWith(app, JSON.parse(fixture('databases-1.json')), {
    'nybble.settings': fixture('settings-1.json'),
  });
  await expectKept(page);
  await app.run('Forget everything');
  await expect(app.dialog).toContainText('It also closes 2 open documents, 2 with unsaved changes');
  await app.keys('Enter');
  await expect(app.status).toContainText('Deleted all stored data');
  await expect(tabs(page)).toHaveCount(0);
  expect([await dumpStorage(page), await page.evaluate(() => localStorage.length)]).toEqual([{}, 0]);
});

test('a record that is damaged or newer is reported and left alone, and the rest come back', async ({
  app,
  page,
}) => {
  const work = JSON.parse(fixture('databases-1.json'))['nybble-work'];
  const [key, record] = work.tabs.find(([, { name }]) => name === 'log.bin');
  work.journal.find(([[owner]]) => owner === key)[1][1] = ['piece', [0], 0, 1e6];
  const others = [
    ['newer', { ...record, name: 'future.bin', version: 2 }],
    ['torn', 'not a record'],
  ];
  work.tabs.push(...others);
  const settings = '{"version": 2, "settings": {"shape": []}}';
  await startWith(app, { 'nybble-work': work }, { 'nybble.settings': settings });
  for (const text of [
    '“log.bin” could not be restored: entry 1 of its history is damaged',
    '“future.bin” could not be restored: it was stored by a newer Nybble',
    'A document could not be restored',
    'The stored settings were stored by a newer',
  ])
    await expect(page.getByText(text)).toBeVisible();
  await expect(tabs(page)).toHaveText(['boot.hex']);
  await app.type('ff');
  await app.run('Overview by entropy');
  await expectKept(page);
  const after = (await dumpStorage(page))['nybble-work'];
  expect(after.tabs).toEqual(expect.arrayContaining([[key, record], ...others]));
  expect(after.journal).toEqual(expect.arrayContaining(work.journal.filter(([[owner]]) => owner === key)));
  expect(await page.evaluate(() => localStorage.getItem('nybble.settings'))).toBe(settings);
});
