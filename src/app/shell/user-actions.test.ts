// Random things that a user does, done to the app's state and to a naive twin. `RUNS=2000 npx vitest run user-actions`
// goes on for longer, and `SEED` explores other sequences.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { fileOnDisk, newProfile, startPage } from '../../../test/page';
import { TwinTab } from '../../../test/twin-tab';

const RUNS = Number(process.env.RUNS ?? 15);
const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** Each takes the world, the active tab and its twin, and two random numbers. */
const ACTIONS = {
  select({ page }, tab, twin, a, b) {
    const [anchor, head] = [a, b].map((at) => at % (twin.bytes.length + 1));
    page.select(tab, { anchor, head });
    twin.select(anchor, head);
  },
  click: (world, tab, twin, a) => ACTIONS.select(world, tab, twin, a, a),
  selectAll({ page }, _, twin) {
    page.runCommand('Select all');
    twin.select(twin.bytes.length, 0);
  },
  type({ page }, tab, twin, a, b) {
    const bytes = [a % 4, b % 4, 0xee].slice(0, 1 + (a % 3));
    page.typeText(tab.id, hex(bytes));
    for (const byte of bytes) twin.type(byte);
  },
  typeHalfAndEscape({ page }, tab) {
    page.typeText(tab.id, '7');
    page.cancelCell(page.activeTab());
  },
  backspace({ page }, tab, twin) {
    page.backspace(tab);
    twin.backspace();
  },
  switchMode({ page }, _, twin) {
    page.runCommand('Switch insert and overwrite');
    twin.inserting = !twin.inserting;
    twin.run = [];
  },
  async delete({ page }, _, twin) {
    page.runCommand('Delete');
    // Its code loads with the editor, which this page does not show.
    await vi.dynamicImportSettled();
    twin.delete();
  },
  async cut(world, tab, twin) {
    await world.page.cut(tab);
    if (twin.taken) world.clip = twin.cut();
  },
  async copy(world, tab, twin) {
    await world.page.copy(tab);
    const [start, end] = twin.range;
    if (twin.bytes.length) world.clip = { bytes: start < end ? twin.bytes.slice(start, end) : twin.bytes };
  },
  async paste({ page, clip }, _, twin) {
    if (!clip) return;
    await page.paste(page.useClip.getState().clip.texts[0]);
    twin.paste(clip);
  },
  swap({ page }, tab, twin) {
    const [start, end] = twin.range[0] < twin.range[1] ? twin.range : [0, twin.bytes.length];
    if (end - start < 2) return;
    page.swap(tab, { mode: 'bytes', word: 2 });
    const part = twin.bytes.slice(start, end);
    twin.edit([[start, end, part.map((byte, i) => part[i ^ 1] ?? byte)]]);
  },
  async replaceAll({ page }, tab, twin, a, b) {
    const sought = a % 4;
    const replacement = [0xaa, 0xbb].slice(0, b % 3);
    page.changeQuery({ kind: 'Hex', text: hex([sought]) });
    page.useSearch.setState({ replacement: hex(replacement) });
    await page.replace(tab, 'all');
    const edits = twin.bytes.flatMap((byte, at) => (byte === sought ? [[at, at + 1, replacement]] : []));
    if (edits.length) twin.edit(edits.reverse());
    if (edits.length) twin.states[twin.index].isReplace = true;
  },
  bookmark(world, tab, twin) {
    if (!twin.taken) return;
    const [start, end] = twin.taken;
    const name = `mark ${world.count++}`;
    world.page.putBookmarks(tab, [{ start, end, name, colour: 0, note: '' }]);
    twin.anchors[name] = { start, end, isBookmark: true };
  },
  async overlay(world, tab, twin) {
    if (!twin.taken) return;
    const [start, end] = twin.range;
    const size = ++world.count;
    await world.page.addLayout(tab.id, { text: `${size}s` });
    twin.anchors[`${size}s`] = { start, end, size, hasNoEnd: start === end };
  },
  undo: (world, _, twin) => travel(world, twin, -1),
  redo: (world, _, twin) => travel(world, twin, 1),
  async save({ page }, tab, twin) {
    expect(await page.saveTo(tab.id, { handle: twin.disk, format: 'binary', isConfirmed: true })).toBe(true);
    expect([...new Uint8Array(await (await twin.disk.getFile()).arrayBuffer())]).toEqual(twin.bytes);
    twin.run = [];
  },
  async nextTab(world) {
    world.page.runCommand('Next tab');
    world.active = world.open[(world.open.indexOf(world.active) + 1) % world.open.length];
  },
  open: (world, _, __, a, b) =>
    open(
      world,
      Array.from({ length: a % 24 }, (___, i) => (i * b + (i >> 2)) % 5),
    ),
  async close(world, tab, twin) {
    if (world.open.length === 1) return;
    // Only a tab that holds work can be reopened after a restart.
    world.page.putAway(tab);
    const index = world.open.indexOf(twin);
    world.open.splice(index, 1);
    world.closed.push({ twin, isStored: world.page.hasWork(tab) });
    world.active = world.open[index] ?? world.open.at(-1);
  },
  reopen(world) {
    world.page.runCommand('Reopen closed tab');
    const { twin } = world.closed.pop() ?? {};
    if (!twin) return;
    world.open = [...world.open, twin].sort((a, b) => a.order - b.order);
    world.active = twin;
  },
  async restart(world) {
    await world.page.end();
    world.page = await startPage();
    world.clip = undefined;
    world.closed = world.closed.filter(({ isStored }) => isStored);
    for (const twin of [...world.open, ...world.closed.map((each) => each.twin)]) twin.run = [];
  },
};

function travel({ page }, twin, direction) {
  const step = twin.states[twin.index + Number(direction > 0)];
  page.runCommand(direction < 0 ? 'Undo' : 'Redo');
  twin.travel(direction);
  // Replace all joins matches that no anchor parted then, so an anchor that is newer moves only roughly across it.
  if (!step?.isReplace) return;
  for (const [name, range] of Object.entries(anchorsOf(page.activeTab())))
    if (!twin.states[twin.index].anchors?.[name]) twin.anchors[name] = { ...twin.anchors[name], ...range };
}

async function open(world, bytes) {
  const disk = fileOnDisk(`${world.count++}.bin`, bytes);
  world.page.openRaw(await disk.getFile());
  world.active = Object.assign(new TwinTab(disk.name, bytes, disk), { order: world.count });
  world.open.push(world.active);
}

const anchorsOf = ({ bookmarks, overlays }) =>
  Object.fromEntries([
    ...bookmarks.map(({ name, start, end }) => [name, { start, end }]),
    ...overlays.map(({ source, start, length = 0 }) => [source.text, { start, end: start + length }]),
  ]);

async function compare({ page, open: twins, active }, step) {
  await page.wakeAll((_, id) => id === page.useWorkspace.getState().activeId);
  // A layout that has just come back is compiled a moment later.
  await vi.waitUntil(() => page.activeTab().overlays.every(({ about }) => about), {
    interval: 1,
    timeout: 20_000,
  });
  const tab = page.activeTab();
  expect(
    {
      tabs: page.listedTabs().map(({ name }) => name),
      name: tab.name,
      bytes: await page.bytesOf(tab),
      selection: [tab.selection.anchor, tab.selection.head],
      anchors: anchorsOf(tab),
      errors: page.useNotices.getState().lasting.map(({ text }) => text),
    },
    step,
  ).toEqual({
    tabs: twins.map(({ name }) => name),
    name: active.name,
    bytes: Uint8Array.from(active.bytes),
    selection: active.selection,
    anchors: Object.fromEntries(
      Object.entries(active.anchors).map(([name, { start, end }]) => [name, { start, end }]),
    ),
    errors: [],
  });
}

const WEIGHTS = { select: 10, click: 6, type: 8, undo: 12, redo: 6, paste: 8, cut: 6, restart: 1 };
const action = fc.tuple(
  fc.oneof(
    ...Object.keys(ACTIONS).map((name) => ({ weight: WEIGHTS[name] ?? 3, arbitrary: fc.constant(name) })),
  ),
  fc.noBias(fc.nat(255)),
  fc.noBias(fc.nat(255)),
);

test('whatever a user does, the bytes, the cursor and the anchors are those of a naive twin', {
  timeout: 60_000 + 2000 * RUNS,
}, async () => {
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.array(action, { maxLength: 200, size: 'max' })), async (actions) => {
      newProfile();
      const world = { page: await startPage(), open: [], closed: [], count: 0 };
      try {
        await open(world, [0, 1, 2, 3, 4, 5, 6, 7, 1, 1, 2, 9]);
        for (const [name, a, b] of actions) {
          await ACTIONS[name](world, world.page.activeTab(), world.active, a, b);
          await compare(world, name);
        }
        // Every step that was ever taken must still be there to undo.
        await ACTIONS.restart(world);
        while (world.active.index > 0) {
          await compare(world, 'the last undos');
          travel(world, world.active, -1);
        }
        await compare(world, 'the end');
      } finally {
        await world.page.end();
      }
    }),
    // A failure is reported even if making it small takes too long.
    { numRuns: RUNS, interruptAfterTimeLimit: 40_000 + 1000 * RUNS, markInterruptAsFailure: true },
  );
});
