// A long day's work. Undo has no limit, so memory is compared when each round's document has been closed and forgotten.
import { MIB, open } from '../rig.js';

const [ROUNDS, ACTIONS, WARM_ROUNDS] = [50, 200, 10];
const KEYS = [
  'ArrowRight',
  'ArrowDown',
  'PageDown',
  'PageUp',
  'Shift+ArrowDown',
  'Shift+ArrowRight',
  'Delete',
  'Backspace',
  'Insert',
  'a',
  '7',
  'f',
  '0',
  'Control+z',
  'Control+z',
  'Control+y',
];
const COMMANDS = [
  'Inspect values',
  'Decode text',
  'Guess type',
  'Checksums',
  'Show numbers',
  'Show picture',
  'Show bookmarks',
  'Compare with the saved state',
];
const LAYOUTS = [
  '<4sHHI',
  'struct s { u8 n; u16 v[n]; };',
  'meta: { id: s }\nseq: [{ id: all, type: u4le, repeat: eos }]',
];

/** The whole title arrives at once, as from an input method. */
async function command(page, title, answer) {
  await page.keyboard.press('Control+k');
  await page.keyboard.insertText(title);
  await page.keyboard.press('Enter');
  if (!answer) return;
  await page.keyboard.insertText(answer);
  await page.keyboard.press('Enter');
}

async function act(page, random) {
  const pick = (list) => list[random(list.length)];
  const kind = random(100);
  if (kind < 88) return page.keyboard.press(pick(KEYS));
  if (kind < 92) await command(page, pick(COMMANDS));
  else if (kind < 94) await command(page, 'Swap bytes', '2');
  else if (kind < 96) await command(page, 'Go to address', String(random(MIB / 2)));
  else if (kind < 98) await command(page, 'Find', (16 + random(240)).toString(16));
  else {
    await command(page, 'Edit layout');
    await page.getByLabel('Layout source').fill(pick(LAYOUTS));
  }
  if (await page.getByRole('dialog').count()) await page.keyboard.press('Escape');
  await page.getByLabel('Bytes', { exact: true }).first().focus();
}

async function held(page) {
  await command(page, 'What is kept on this device');
  await page.getByRole('button', { name: /^Forget \d+ closed tabs/ }).click();
  await page.keyboard.press('Escape');
  await page.waitForTimeout(6000);
  const devtools = await page.context().newCDPSession(page);
  for (let i = 0; i < 3; i++) {
    await devtools.send('HeapProfiler.collectGarbage');
    // Finalizers run after a collection, and free more for the next.
    await page.waitForTimeout(500);
  }
  const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await devtools.send('Memory.getDOMCounters');
  return {
    size: (usedSize + backingStorageSize) / MIB,
    nodes,
    jsEventListeners,
    workers: page.workers().length,
  };
}

export default function soak(rig, report) {
  return rig.withBrowser(async (visit) => {
    const page = await visit();
    page.on('pageerror', (error) => {
      throw error;
    });
    let seed = 1;
    const random = (below) => {
      seed = (seed * 48271) % (2 ** 31 - 1);
      return seed % below;
    };
    let early;
    for (let round = 0; round < ROUNDS; round++) {
      if (round === WARM_ROUNDS) early = await held(page);
      await open(page, rig.file(MIB));
      for (let i = 0; i < ACTIONS; i++) await act(page, random);
      await command(page, 'Close tab');
      if (await page.getByRole('dialog').count())
        await page.getByRole('button', { name: 'Discard changes' }).click();
    }
    const late = await held(page);
    const both = (key) => `${Number(late[key].toPrecision(3))} and ${Number(early[key].toPrecision(3))}`;
    const measured = `${both('size')} MiB; ${both('nodes')} nodes; ${both('jsEventListeners')} listeners; ${both('workers')} workers`;
    report(
      'The page’s memory after 10,000 mixed actions, against after 2,000',
      measured,
      late.size / early.size,
      { most: 1.2 },
    );
  });
}
