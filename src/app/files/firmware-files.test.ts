// Firmware files through the app's own actions: opened, edited, stored and saved.
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { hasCases, readCase, readJsonCase } from '../../../test/cases';
import { blocksIn, intelLine, pages, RP2040, RP2350, SAMD21, uf2 } from '../../../test/firmware';
import { fileOnDisk, newProfile, startPage } from '../../../test/page';

let page: Awaited<ReturnType<typeof startPage>>;
beforeEach(async () => {
  newProfile();
  page = await startPage();
});
afterEach(() => page.end());

const tab = () => page.activeTab();
const shown = async () => Buffer.from(await page.bytesOf(tab()));
const open = (name, bytes) => page.loadFile(new File([bytes], name));
const showImage = (index) => page.switchImage(tab().id, tab().firmware.images[index].key);

async function saved(format = tab().firmware.format, options = undefined) {
  const handle = fileOnDisk('saved', []);
  expect(await page.saveTo(tab().id, { handle, format, options, isConfirmed: true })).toBe(true);
  return Buffer.from(await (await handle.getFile()).arrayBuffer());
}

async function restart() {
  await page.end();
  page = await startPage();
  await page.wakeAll(() => true);
}

const twoFamilies = (first, second) =>
  Buffer.concat([
    uf2([{ ...pages(SAMD21, 0, 1, 0)[0], data: Buffer.alloc(256, 0x11).fill(first, 0, 1) }]),
    uf2([{ ...pages(RP2350, 0, 1, 0)[0], data: Buffer.alloc(256, 0x22).fill(second, 0, 1) }]),
  ]);

test('edits to each image of a file outlast a restart, and undo takes them back', async () => {
  await open('two.uf2', twoFamilies(0x11, 0x22));
  page.typeText(tab().id, 'aa');
  await showImage(1);
  page.typeText(tab().id, 'bb');
  await restart();
  expect(page.isDirty(tab())).toBe(true);
  expect(await saved()).toEqual(twoFamilies(0xaa, 0xbb));
  for (let i = 0; i < 3; i++) page.travel(tab(), 'undo');
  await restart();
  expect(await saved()).toEqual(twoFamilies(0x11, 0x22));
});

test('looking at another image is no edit, and one image in another format is no save', async () => {
  await open('two.uf2', twoFamilies(0x11, 0x22));
  await showImage(1);
  expect([page.isDirty(tab()), (await shown())[0]]).toEqual([false, 0x22]);
  page.travel(tab(), 'undo');
  expect([page.isDirty(tab()), (await shown())[0]]).toEqual([false, 0x11]);
  page.typeText(tab().id, 'aa');
  await saved('ihex');
  expect([page.isDirty(tab()), tab().firmware.format]).toEqual([true, 'uf2']);
  page.keepOnlyImage(tab());
  expect(await saved()).toEqual(twoFamilies(0xaa, 0x22).subarray(0, 512));
});

test.each([
  ['a new tab', () => undefined],
  ['an empty one', () => page.addTab('untitled.bin', { tree: null, base: 0n }).id],
])('records pasted into %s keep their address and their start', async (_, tabId) => {
  const intel =
    intelLine(4, 0, [8, 0]) + intelLine(0, 0, [1]) + intelLine(5, 0, [8, 0, 1, 1]) + intelLine(1, 0);
  await page.pasteText(intel, { tabId: tabId() });
  expect(String(await saved())).toBe(intel);
  await page.pasteText('S104000001FA\nS9031234B6\n', { tabId: tabId() });
  expect(String(await saved())).toBe('S104000001FA\nS9031234B6\n');
  await page.pasteText(intel, { tabId: tab().id });
  expect(tab().note.text).toContain('0x08000101, was not copied');
});

test('another reading of records pasted into an empty file replaces what they set', async () => {
  const intel = intelLine(0, 0x10, [1, 2]) + intelLine(1, 0);
  const choose = (label) =>
    tab()
      .note.others.offers.find((offer) => offer.label.includes(label))
      .run();
  await page.pasteText(intel, { tabId: page.addTab('untitled.bin', { tree: null, base: 0n }).id });
  await choose('word addresses');
  expect(tab().firmware.addressUnit).toBe(2);
  await choose('Plain text');
  expect([tab().name, tab().firmware]).toEqual(['untitled.bin', undefined]);
});

test('a batch does its steps to every image, and another format gets a file for each', async () => {
  const { resultsOf } = await import('../features/batch/work');
  const { readStep } = await import('../../engine/recipes/steps');
  const { ask } = await import('../../hosts/browser/client');
  async function run(path, bytes, name, answers = {}) {
    const plan = [{ name, action: readStep({ name, answers }).made, other: null }];
    const task = { step: () => () => {} };
    const results = {};
    for await (const work of resultsOf({ file: new File([bytes], path), path }, plan, true, ask, task)) {
      const blob = await ask('assemble', work.content.tree, work.output, undefined, () => {});
      results[work.path] = Buffer.from(await blob.arrayBuffer());
    }
    return results;
  }
  const file = twoFamilies(0x11, 0x22);
  const convert = (path, bytes, answers) => run(path, bytes, 'Convert format', answers);
  expect(await convert('a.uf2', file, { Format: 'UF2' })).toEqual({ 'a.uf2': file });
  expect(blocksIn((await run('a.uf2', file, 'NOT'))['a.uf2']).map(({ bytes }) => bytes[32])).toEqual([
    0xee, 0xdd,
  ]);
  expect(await convert('a.uf2', file, { Format: 'Binary' })).toEqual({
    'a-SAMD21.bin': Buffer.alloc(256, 0x11),
    'a-RP2350-Arm-secure.bin': Buffer.alloc(256, 0x22),
  });
  for (const [Family, family] of [
    ['', RP2040],
    ['samd21', SAMD21],
  ])
    expect(blocksIn((await convert('b.bin', 'x', { Format: 'UF2', Family }))['b.uf2'])).toMatchObject([
      { family, size: 256 },
    ]);
  await expect(convert('a.uf2', file, { Format: 'UF2', Family: 'RP2040' })).rejects.toThrow(
    'several chip families',
  );
});

describe.skipIf(!hasCases)('the reported cases', () => {
  const openCase = (name) => open(name, readCase(`reported/${name}`));
  const rows = hasCases ? readJsonCase('reported/text.json').filter(({ kind }) => kind === 'firmware') : [];

  test.each(rows)('$label', async ({ input, expected }) => {
    await page.pasteText(input);
    expect((await shown()).toString('hex')).toBe(expected.hex);
    await open('a.hex', input);
    expect((await shown()).toString('hex')).toBe(expected.hex);
    expect(String(await saved())).toBe(input);
  });

  test('short.hex is two whole blocks of a family', async () => {
    await openCase('short.hex');
    const block = { flags: 0x2000, size: 256, family: RP2040 };
    expect(blocksIn(await saved('uf2', { family: RP2040 }))).toMatchObject([block, block]);
  });

  test('universal.uf2 is two images', async () => {
    await openCase('universal.uf2');
    expect([tab().firmware.family, await shown()]).toEqual([RP2040, Buffer.alloc(768, 0x11)]);
    await showImage(1);
    expect([tab().firmware.family, await shown()]).toEqual([RP2350, Buffer.alloc(512, 0x22)]);
  });

  test.each(['universal.uf2', 'rp2350.uf2', 'notflash.uf2', 'own-titxt.txt'])(
    '%s is saved unchanged',
    async (name) => {
      await openCase(name);
      expect(tab().note.warnings).toEqual([]);
      await restart();
      expect(await saved()).toEqual(readCase(`reported/${name}`));
    },
  );

  test('own-titxt.txt is TI-TXT, and rom.mem is vmem', async () => {
    await openCase('own-titxt.txt');
    expect([tab().firmware.format, page.contentOf(tab()).base, page.sizeOf(tab())]).toEqual([
      'titxt',
      0x10000000n,
      6001,
    ]);
    await openCase('rom.mem');
    expect([tab().firmware.format, tab().note.warnings]).toEqual(['vmem', []]);
    expect(String(await saved())).not.toMatch(/q/i);
  });
});
