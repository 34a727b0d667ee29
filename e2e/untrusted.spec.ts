// What comes in files and links is data: it stays text, and changes nothing that is saved.
import { deflateSync } from 'node:zlib';
import { expect, test } from './app';

/** Has no slash or quote, so it can be a file's name and sit in a string. */
const markup = (word) => `<u data-injected>${word}`;

/** A link's `z` key, as docs/editing.md describes it. */
function packed(bytes, screen) {
  const head = `${JSON.stringify({ base: '0', runs: [bytes.length], screen })}\n`;
  return `1.${deflateSync(Buffer.concat([Buffer.from(head), bytes])).toString('base64url')}`;
}

/** Notes any element that markup makes, however briefly it is on the page. */
function watchForMarkup() {
  window.injected = [];
  new MutationObserver(() => {
    for (const element of document.querySelectorAll('[data-injected]'))
      window.injected.push(element.outerHTML);
  }).observe(document, { childList: true, subtree: true });
}

test.describe('markup stays text', () => {
  test.beforeEach(({ app }) => app.page.evaluate(watchForMarkup));
  test.afterEach(async ({ page }) => expect(await page.evaluate(() => window.injected)).toEqual([]));

  test('in a file’s name, its strings, and bookmarks', async ({ app, page }) => {
    const name = markup('name.bin');
    const file = { name, mimeType: 'text/html', buffer: Buffer.from(`${markup('string')}\0`) };
    await app
      .field('Open files')
      .setInputFiles([{ ...file, name: 'other.bin', buffer: Buffer.from('a') }, file]);
    await expect(page).toHaveTitle(`${name} – Nybble`);
    await expect(page.getByRole('tab', { name })).toBeVisible();
    const side = page.getByRole('main');
    await app.run('Find strings');
    await expect(side).toContainText(markup('string'));
    await app.run('Decode text');
    await expect(app.field('Decoded text')).toHaveValue(new RegExp(markup('string')));

    await app.run('Add bookmark');
    await app.field('Name').fill(markup('mark'));
    await app.field('Note').last().fill(markup('note'));
    await app.button('Add').click();
    await expect(app.field('Marked places')).toContainText(markup('mark'));
    await expect(app.field('Marked places')).toContainText(markup('note'));
    await app.run('Next bookmark');
    await expect(app.status).toContainText(markup('mark'));

    await app.run('Batch');
    await app.field('Add files').setInputFiles(file);
    await app.downloaded(() => app.button('Download as ZIP').click());
    await expect(app.dialog).toContainText(name);
    await app.keys('Escape');
    await app.download();
    await expect(app.status).toContainText(name);
    await page.getByRole('tab', { name: 'other.bin' }).click();
    await app.run('Compare');
    await expect(app.panel('Compare')).toContainText(name);
  });

  test('in a layout’s names, docs, values and faults', async ({ app, page }) => {
    const data = Buffer.from(markup('value')).toString('hex');
    const size = data.length / 2;
    await app.link({ data, layout: `struct a {\n  char text[${size}]; // ${markup('doc')}\n};` });
    await expect(app.value('text')).toContainText(markup('value'));
    await expect(app.source).toContainText(markup('doc'));
    await app.run('Show records');
    await expect(app.panel('Records')).toContainText(markup('value'));
    await app.source.fill(`#error "${markup('fault')}"\nstruct a { int x; };`);
    await expect(page.getByRole('list', { name: 'Warnings' })).toContainText(markup('fault'));
    await app.source.fill(`struct a { int x; "${markup('fault')}" };`);
    await expect(app.alert.first()).toContainText(markup('fault'));
    await page.locator('.cm-lintRange').first().hover();
    await expect(page.locator('.cm-tooltip-lint')).toContainText(markup('fault'));

    const kaitai = (id) =>
      `meta: { id: a, title: '${markup('title')}' }\nseq:\n  - { id: '${id}', type: str, size: ${size}, encoding: ASCII, doc: '${markup('doc')}' }\n`;
    await app.link({ data, layout: kaitai('word') });
    await expect(app.value('word')).toContainText(markup('value'));
    await expect(page.getByRole('note')).toContainText(markup('doc'));
    await app.source.fill(kaitai(markup('id')));
    await expect(app.alert.first()).toContainText(markup('id'));
  });

  test('in every key of a link', async ({ app, page }) => {
    await app.link({ z: packed(Buffer.from('a'), { name: markup('name') }) });
    await expect(page.getByRole('tab', { name: markup('name') })).toBeVisible();
    for (const keys of [
      { file: markup('file') },
      { data: '00', type: markup('type') },
      { data: '00', order: markup('order') },
    ]) {
      await app.visit(keys);
      await expect(app.alert.last()).toContainText(Object.values(keys).at(-1));
    }
    await app.visit({ data: '00', at: markup('at') });
    await expect(app.alert.last()).toContainText('could not be moved to the address in the link');
    await app.link({ data: '00', layout: 'struct a { char x; };', target: markup('target') });
    await expect(app.source).toContainText('struct a');
    await app.link({ data: markup('data') });
    await app.run('Decode text');
    await expect(app.field('Decoded text')).toHaveValue(markup('data'));
  });
});

async function readSaved() {
  const settled = (request) =>
    new Promise((resolve, reject) =>
      Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
    );
  const database = await settled(indexedDB.open('nybble'));
  const layouts = await settled(database.transaction('layouts').objectStore('layouts').getAll());
  database.close();
  return { layouts, settings: localStorage.getItem('nybble.settings') };
}

test('a link changes no saved layout, setting or open document', async ({ app, page }) => {
  const mine = (type) => `meta: { id: mine }\nseq:\n  - { id: x, type: ${type} }\n`;
  const user = 'meta: { id: user, imports: [mine] }\nseq:\n  - { id: first, type: mine }\n';
  await app.open(app.file('mine.bin', Buffer.from([0xff])));
  await app.paste(mine('u1'));
  await expect(app.value('x')).toHaveText('255');
  await app.run('Saved layouts', 'mine');
  await expect(app.status).toContainText('Saved the layout');
  await app.run('Overview by entropy');
  const saved = await page.evaluate(readSaved);
  expect(saved).toMatchObject({ layouts: [{ name: 'mine' }], settings: expect.stringContaining('entropy') });

  const extras = {
    name: 'mine.bin',
    settings: { overview: { mode: 'hidden' } },
    view: { radix: 10, group: 2 },
  };
  const layouts = [
    { text: user, imports: { mine: mine('s1') } },
    { name: 'mine', text: mine('s1') },
  ];
  const links = {
    '-2': { data: 'FE', layout: mine('s1'), name: 'mine' },
    '-3': { z: packed(Buffer.from([0xfd]), { ...extras, layouts }) },
    60: { file: 'icon.svg', layout: mine('s1') },
    '-4': { data: 'FC', layout: 'struct mine { signed char x; };', target: 'avr' },
  };
  for (const [value, keys] of Object.entries(links)) {
    await app.visit(keys);
    await expect(app.value('x')).toHaveText(value);
  }
  await app.visit({ layout: mine('u2le') });
  await expect(app.source).toContainText('u2le');
  expect(await page.evaluate(readSaved)).toEqual(saved);

  await page.getByRole('tab', { name: 'mine.bin' }).first().click();
  await expect(app.value('x')).toHaveText('255');
  // An import that a link carried does not stand in for the saved one.
  await app.source.fill(user);
  await expect(app.source).toContainText('imports');
  expect(JSON.parse(await app.download('Download fields as JSON'))).toEqual({ first: { x: 255 } });
});

test('a link that unpacks past the limit is refused as soon as it gets there', async ({ app, page }) => {
  // Cut short, so that reading on to its end would call it damaged.
  await app.visit({ z: packed(Buffer.alloc(128 << 20), {}).slice(0, -100) });
  await expect(app.alert).toContainText('A link unpacks to at most 4 MiB');
  await expect(page.getByRole('tab')).toHaveCount(0);
  await app.link({ z: packed(Buffer.alloc((4 << 20) - 100), {}) });
});
