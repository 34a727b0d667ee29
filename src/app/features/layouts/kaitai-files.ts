// The Kaitai files that a layout may import: those that were dropped, and the saved layouts.
import { idIn, importKey, importsFor } from '../../../engine/layout/kaitai/imports';
import { isKaitai, type LayoutSource } from '../../../engine/layout/source';
import { allTabs } from '../../workspace/workspace';
import { setOverlaySource } from './overlays';
import { savedLayouts } from './saved-layouts';

const dropped = new Map<string, string>();

/** A file goes by its name, and by its id. */
const entriesOf = (name: string, text: string): [string, string][] =>
  [idIn(text) ?? name, name].map((key) => [importKey(key), text]);

/** The imports that a source carries stay, so that a link or a saved layout means the same everywhere. */
export async function withImports({ imports: carried = {}, ...source }: LayoutSource): Promise<LayoutSource> {
  const saved = await savedLayouts().catch(() => []);
  const library = new Map([
    ...saved.flatMap(({ name, source: each }) =>
      each && isKaitai(each.text)
        ? [...Object.entries(each.imports ?? {}), ...entriesOf(name, each.text)]
        : [],
    ),
    ...dropped,
    ...Object.entries(carried),
  ]);
  const imports = importsFor(source.text, library);
  return Object.keys(imports).length ? { ...source, imports } : source;
}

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
