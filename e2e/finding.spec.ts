import { expect, hex, test } from './app';

async function find(app, text, kind) {
  await app.run('Find');
  if (kind) await app.field('What to find').getByText(kind).click();
  await app.type(text);
  await app.keys('Enter');
}

test('matches are counted, marked, listed and stepped through, and follow edits', async ({ app }) => {
  await app.link({ data: '00 DE AD 01 DE AF 02 DE BE' });
  await find(app, 'DE A?');
  await expect(app.field('Matches')).toHaveText('2 matches');
  await expect(app.cursor).toHaveText('0x00000001');
  await expect(app.patches('match')).toHaveCount(2);
  await app.keys('Enter');
  await expect(app.cursor).toHaveText('0x00000004');
  await app.keys('F3');
  await expect(app.status).toContainText('Wrapped around');
  await app.field('Found').getByText('DE AF').last().click();
  await expect(app.cursor).toHaveText('0x00000004');
  await app.run('Go to address', '8');
  await app.type('a0');
  await expect(app.field('Matches')).toHaveText('3 matches');
});

test('in a long file, a match across every edge is found', async ({ app }) => {
  const marks = Array.from({ length: 170 }, (_, i) => [(i + 1) * 2 ** 20 - 2, Buffer.of(0xaa, i, i, 0xbb)]);
  await app.open(app.sparseFile('a.bin', 171 * 2 ** 20, marks));
  await find(app, 'AA ?? ?? BB');
  await expect(app.field('Matches')).toHaveText('170 matches');
  await app.keys('Mod+a');
  await app.type('AA 97 97 BB');
  await app.keys('Enter');
  await expect(app.cursor).toHaveText('0x097FFFFE');
});

test('replace one, then all with another length, each as one undo', async ({ app }) => {
  await app.open(app.file('a.txt', 'Cat, cat, CAT'));
  await find(app, 'cat', 'Text');
  await expect(app.field('Matches')).toHaveText('3 matches');
  await app.field('Replace with').fill('horse');
  await app.button('Replace').click();
  await expect(app.field('Matches')).toHaveText('2 matches');
  await app.button('Replace all').click();
  await expect(app.field('Matches')).toHaveText('0 matches');
  await app.expectBytes(Buffer.from('horse, horse, horse'));
  await app.run('Undo');
  await app.expectBytes(Buffer.from('horse, cat, CAT'));
});

test('replacing in an image moves no later segment', async ({ app }) => {
  await app.open(app.file('a.hex', ':03000000AA01AAA8\n:01001000AA45\n:00000001FF\n'));
  await find(app, 'AA');
  await app.field('Replace with').fill('BB CC');
  await app.button('Replace all').click();
  await expect(app.status).toContainText('Replaced 3 matches');
  expect((await app.download('Download as Intel HEX')).toString()).toMatch(
    /:03000000BBCC01..\s+:02000300BBCC..\s+:02001000BBCC/,
  );
});

test('millions of matches are counted, the last is reached, and all are replaced', async ({ app }) => {
  await app.link({ data: '2000000[abc]' });
  await find(app, '62 63');
  await expect(app.field('Matches')).toHaveText('2,000,000 matches');
  await app.keys('Shift+F3');
  await expect(app.page.getByText('Match 2,000,000 is selected')).toBeVisible();
  await app.button('Replace all').click();
  await expect(app.field('Matches')).toHaveText('0 matches', { timeout: 30_000 });
  expect((await app.download()).equals(Buffer.alloc(2_000_000, 'a'))).toBe(true);
});

test('a number is found in any order, in the selection only', async ({ app }) => {
  await app.open(app.file('a.bin', hex('00000400 FF 00040000 FF 00000400')));
  await find(app, '1024', 'Number');
  await expect(app.field('Found')).toContainText(/big.*little.*big/);
  await app.run('Select range', '4', '6');
  await app.button('Use the selection').click();
  await expect(app.field('Matches')).toHaveText('1 match');
});

test('a number is replaced in its plain reading, and a doubtful one after a choice', async ({ app }) => {
  await app.link({ data: '07000000 00000000 01000000 00000000 01000000' });
  await find(app, '1', 'Number');
  await app.field('Replace with').fill('1000');
  await app.button('Replace all').click();
  await expect(app.status).toContainText('2 matches, the first at 0x00000008, as little-endian u32');
  await app.field('Search').fill('0');
  await expect(app.field('Matches')).toHaveCount(0);
  await app.field('Replace with').fill('2');
  await app.button('Replace all').click();
  await expect(app.alert).toContainText('reads the same in several byte orders');
  await app.button('Replace 2 values as little-endian u32, at multiples of 4').click();
  await expect(app.status).toContainText('the first at 0x00000004');
  await app.expectBytes('07000000 02000000 E8030000 02000000 E8030000');
});

test('the count follows the tab, and edits made while the panel is hidden', async ({ app, page }) => {
  await app.open(app.file('a.bin', 'aaaaa'));
  await app.open(app.file('b.bin', 'aa'));
  await find(app, '61');
  await expect(app.field('Matches')).toHaveText('2 matches');
  await page.getByRole('tab', { name: 'a.bin' }).click();
  await expect(app.field('Matches')).toHaveText('5 matches');
  await app.button('Hide Find').click();
  await app.run('Go to address', '0');
  await app.type('00');
  await app.run('Find');
  await expect(app.field('Matches')).toHaveText('4 matches');
});

test('a bad pattern is marked, and a runaway expression is cancelled', async ({ app }) => {
  await app.link({ data: '60[a]' });
  await find(app, '(a+', 'Regex');
  await expect(app.alert).toContainText('Column 4: Unterminated group');
  await app.field('Search').fill('(a+)+b');
  await app.keys('Enter');
  await app.status.getByRole('button', { name: 'Cancel' }).click();
  await expect(app.page.getByText('0 found before the search stopped')).toBeVisible();
  await app.field('Search').fill('a{30}');
  await app.field('Search').press('Enter');
  await expect(app.field('Matches')).toHaveText('2 matches');
});

test('strings are listed and filtered', async ({ app }) => {
  await app.open(
    app.file('a.bin', Buffer.concat([Buffer.from('<b>bold</b>\0'), Buffer.from('wide one', 'utf16le')])),
  );
  await app.run('Find strings');
  await expect(app.field('Found')).toContainText(/<b>bold<\/b>.*ASCII.*wide one.*UTF-16LE/);
  await app.type('WIDE');
  await app.keys('Enter');
  await expect(app.field('Matches')).toHaveText('1 match');
});

test('the limit on an expression is named, and what it cuts is not replaced', async ({ app, page }) => {
  const bytes = Buffer.concat([Buffer.from('HEAD'), Buffer.alloc(1 << 20, 255), Buffer.from('TAIL')]);
  await app.open(app.file('a.bin', bytes));
  await find(app, '\\xff+$', 'Regex');
  await expect(page.getByText('A match longer than 64 KiB')).toBeVisible();
  await expect(app.field('Matches')).toHaveText('0 matches');
  await app.field('Search').fill('\\xff+');
  await app.button('Replace all').click();
  await expect(app.alert).toContainText('Nothing was replaced. A match may run past the limit of 64 KiB');
  expect((await app.download()).equals(bytes)).toBe(true);
});

/** Holds the side panel's code back, until the function that it gives is called. */
async function holdSidePanel(page) {
  let release = () => {};
  const promise = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/tools-*.js', (route) => promise.then(() => route.continue()));
  return release;
}

for (const [how, start] of [
  ['its keys', (app) => app.keys('Mod+f')],
  ['the palette', (app) => app.run('Find')],
])
  test(`what is typed after Find by ${how} is kept while the panel loads`, async ({ app, page }) => {
    const release = await holdSidePanel(page);
    await app.open(app.file('a.bin', hex('00 DE AD 01')));
    await app.keys('ArrowRight');
    await start(app);
    await app.type('DE AF');
    await app.keys('Backspace', 'Delete', 'D', 'Enter', 'Home');
    await expect(app.field('Search')).toHaveCount(0);
    release();
    await expect(app.field('Matches')).toHaveText('1 match');
    await app.type('00 ');
    await expect(app.field('Search')).toHaveValue('00 DE AD');
    await app.expectBytes('00DEAD01');
  });

test('what is typed after Convert is kept while the panel loads', async ({ app, page }) => {
  const release = await holdSidePanel(page);
  await app.open(app.file('a.bin', hex('00')));
  await app.run('Convert');
  await app.type('10');
  release();
  await expect(app.field('Value')).toBeFocused();
  await app.type('24');
  await expect(app.field('Value')).toHaveValue('1024');
});
