// Kaitai files that were dropped or picked.
import { importsFor } from '../../../engine/layout/kaitai/imports';
import { isKaitai } from '../../../engine/layout/source';
import type { OpenedFile } from '../../workspace/feature-type';
import { allTabs } from '../../workspace/workspace';
import { dropped, entriesOf } from './kaitai-imports';
import { layoutIn, openLayoutFile } from './layout-files';
import { setOverlaySource } from './overlays';

/** Gives a new or changed file to the open layouts that import it, and says whether there were any. */
export async function supply(name: string, text: string): Promise<boolean> {
  const given = Object.fromEntries(entriesOf(name, text));
  let isUsed = false;
  for (const tab of allTabs()) {
    for (const { id, source } of tab.overlays) {
      const imports = { ...source.imports, ...given };
      if (
        !isKaitai(source.text) ||
        !Object.values(importsFor(source.text, new Map(Object.entries(imports)))).includes(text)
      )
        continue;
      isUsed = true;
      await setOverlaySource(tab.id, id, { ...source, imports });
    }
  }
  return isUsed;
}

/** Takes in files that were dropped together, and gives those that no other file or open layout imports. */
export async function rootsAmong<T extends { name: string; text: string }>(files: T[]): Promise<T[]> {
  for (const { name, text } of files) for (const [key] of entriesOf(name, text)) dropped.set(key, text);
  const needs = (file: T, other: T): boolean =>
    Object.values(importsFor(file.text, dropped)).includes(other.text);
  const roots: T[] = [];
  for (const [i, file] of files.entries()) {
    // Of files that import each other, the first is the root.
    const isImported = files.some(
      (other, k) => k !== i && needs(other, file) && (k < i || !needs(file, other)),
    );
    if (!(await supply(file.name, file.text)) && !isImported) roots.push(file);
  }
  return roots;
}

/** Kaitai files that came together. Those that others import open no layout of their own. */
export async function loadDescriptions(files: readonly OpenedFile[]): Promise<void> {
  const read = await Promise.all(
    files.map(async ({ file, handle }) => ({
      file,
      handle,
      name: file.name,
      text: (await layoutIn(file))?.text.replace(/\r\n?/g, '\n') ?? '',
    })),
  );
  for (const { file, handle } of await rootsAmong(read)) await openLayoutFile(file, handle);
}
