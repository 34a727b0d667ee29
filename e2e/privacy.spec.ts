// Nothing is sent. The `app` fixture is what watches for requests and violations.
import { createServer } from 'node:http';
import { counting, expect, test } from './app';

const DIALOGS = [
  'Settings',
  'Manual',
  'Commands',
  'Keyboard shortcuts',
  'What is kept on this device',
  'Forget everything',
  'Open pasted text',
  'Go to address',
  'Select range',
  'Set row width',
  'Set base address',
  'Swap bytes',
  'Fill',
  'Insert bytes',
  'Resize',
  'Transform',
  'Copy as',
  'Share link',
  'Move to another address',
  'Merge an image',
  'Pack values',
  'Add field',
  'Generate code',
  'Saved layouts',
  'Known formats',
  'Set a field in every record',
  'Swap each field',
  'Add bookmark',
  'Batch',
  'Close tab',
];

async function lookAtDialog(app, opening) {
  await opening;
  await expect(app.dialog).toBeVisible();
  await app.keys('Escape');
  await expect(app.dialog).toHaveCount(0);
}

test('a tour of every example, panel and dialog asks only for the app’s own files', async ({ app, page }) => {
  const requests = [];
  page.context().on('request', (request) => requests.push(`${request.method()} ${request.url()}`));

  await lookAtDialog(app, app.run('Convert'));
  const examples = page.getByRole('region', { name: 'Examples' }).getByRole('button');
  await expect(examples).not.toHaveCount(0);
  for (let i = await examples.count(); i-- > 0; ) {
    await examples.nth(i).click();
    await expect(app.grid).toBeFocused();
    await app.run('Close tab');
  }

  await app.link({ data: '0x1000: 01 02 03 04\n0x9000: 05' });
  for (const title of ['Fill gaps', 'Download']) await lookAtDialog(app, app.run(title));

  await app.open(app.file('secret.bin', counting(4096)));
  await app.type('ff');
  await app.run('Edit layout');
  await app.source.fill('struct a { nothing x; };');
  await expect(page.locator('.cm-lintRange-error')).toBeVisible();
  // The editor's own styles got past the policy.
  await expect(page.locator('.cm-scroller')).toHaveCSS('display', 'flex');
  await app.keys('Mod+a');
  await app.type('struct a { uint16');
  await expect(page.locator('.cm-tooltip-autocomplete')).toBeVisible();
  await app.type('_t x; };');
  await expect(app.value('x')).toHaveText('513');

  await app.run('Select all');
  for (const title of DIALOGS) await test.step(title, () => lookAtDialog(app, app.run(title)));
  await app.run('Checksums');
  await lookAtDialog(app, app.button('Custom CRC').click());
  await lookAtDialog(app, app.button('Write into the document').first().click());
  const panels = await page.locator('nav button[aria-current]:not([aria-haspopup])').allTextContents();
  expect(panels).toEqual(expect.arrayContaining(['Layout', 'Records', 'Frames']));
  for (const name of panels) {
    await app.tool(name);
    await expect(app.panel(name).locator('> :last-child')).not.toBeEmpty();
  }
  expect(await app.download()).toHaveLength(4096);

  // Nor does anything go to the app's own host, in a body, a query or a path.
  const isOwnFile = (request) =>
    /^(assets\/[\w.-]+\.(js|css|woff2)|icon[\w-]*\.\w+|manifest\.webmanifest)$/.test(
      request.replace(`GET ${app.url}`, ''),
    );
  expect(requests.filter((request) => !isOwnFile(request))).toEqual([]);
  // The watch reaches into the workers.
  expect(requests.join()).toContain('layout-queries');
});

test('the policy blocks inline code, eval and other origins', async ({ app, page, problems }) => {
  const heard = [];
  const other = createServer((request, response) => {
    heard.push(request.url);
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*' }).end();
  });
  await new Promise((resolve) => other.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${other.address().port}/`;
  try {
    await expect(app.button('Open')).toBeVisible();
    const outcome = await page.evaluate(async (elsewhere) => {
      const add = (tag, fields) =>
        document.body.appendChild(Object.assign(document.createElement(tag), fields));
      add('script', { textContent: 'window.ran = "inline"' });
      add('style', { textContent: 'body { display: none }' });
      add('img', { src: elsewhere });
      add('form', { action: elsewhere }).submit();
      add('base', { href: elsewhere });
      // A string for a timer is `eval`, and unlike `eval` here it is not excused as the debugger's.
      setTimeout('window.ran = "eval"');
      const fetched = await fetch(elsewhere).then(Boolean, () => false);
      await new Promise((resolve) => setTimeout(resolve));
      return { fetched, ran: window.ran };
    }, url);
    expect(outcome).toEqual({ fetched: false, ran: undefined });
    const violations = () => problems.flatMap((text) => /^Policy violation: (\S+)/.exec(text)?.[1] ?? []);
    await expect
      .poll(() => violations().sort())
      .toEqual([
        'base-uri',
        'connect-src',
        'form-action',
        'img-src',
        'script-src',
        'script-src-elem',
        'style-src-elem',
      ]);
    expect(heard).toEqual([]);
    problems.length = 0;
  } finally {
    other.close();
  }
});
