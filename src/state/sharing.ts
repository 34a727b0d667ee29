// Links that carry a document, its layout and its view.
import { crop } from '../document/image';
import { lengthOf } from '../document/tree';
import { firmwareFrom } from '../formats/firmware/model';
import { MAX_SHARED } from '../formats/reading';
import { sourceFrom } from '../layout/source';
import { formatCount, formatSize } from '../values/quantity';
import { ask } from '../worker/client';
import { countOf, fieldsOf, viewOf } from './given';
import { contentOfReading } from './importing';
import { addLayout } from './overlays';
import { jumpTo } from './selecting';
import { contentOf, cursorOf, type Tab, targetOf } from './tab';
import { addTab, updateTab } from './workspace';

/** Every browser takes this much in its address bar. */
const MAX_LINK = 64_000;
const MAX_LAYOUTS = 100;

export async function shareLink(tab: Tab): Promise<string> {
  const { tree, base } = crop(contentOf(tab), targetOf(tab));
  const size = lengthOf(tree) - (tree?.missing ?? 0);
  const advice = 'Select a part and share that, or send the file.';
  if (size > MAX_SHARED)
    throw new Error(
      `${formatSize(size)} is too large for a link, which holds up to ${formatSize(MAX_SHARED)} if that packs well. ${advice}`,
    );
  const shift = Number(base - contentOf(tab).base);
  const { name, view } = tab;
  const layouts = tab.overlays
    .map(({ source, start, length, repeats }) => ({ ...source, start: start - shift, length, repeats }))
    .filter(({ start }) => start >= 0 && start <= lengthOf(tree));
  const screen = { name, view, firmware: tab.firmware, layouts, at: cursorOf(tab) - shift };
  const link = `${location.origin}${location.pathname}#z=${await ask('writeLink', tree, base, screen)}`;
  if (link.length <= MAX_LINK) return link;
  throw new Error(
    `This is too large for a link: it would have ${formatCount(link.length)} characters, and the limit is ${formatCount(MAX_LINK)}. ${advice}`,
  );
}

export async function openShared(packed: string): Promise<void> {
  const { reading, screen } = await ask('readLink', packed);
  const name = typeof screen.name === 'string' && screen.name ? screen.name.slice(0, 255) : 'shared.bin';
  const content = contentOfReading(reading, name);
  const size = lengthOf(content.tree);
  const tab = addTab(name, content, { firmware: firmwareFrom(fieldsOf(screen.firmware)) });
  updateTab(tab.id, { view: viewOf(fieldsOf(screen.view), tab.view) });
  jumpTo(tab, countOf(screen.at, size) ?? 0);
  for (const given of Array.isArray(screen.layouts)
    ? screen.layouts.slice(0, MAX_LAYOUTS).map(fieldsOf)
    : []) {
    const source = sourceFrom(given);
    if (source)
      await addLayout(tab.id, source, {
        start: countOf(given.start, size) ?? 0,
        length: countOf(given.length, size),
        repeats: given.repeats === true,
      });
  }
}
