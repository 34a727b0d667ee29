// The Kaitai files that a layout may import: those that were dropped, and the saved layouts.
import { idIn, importKey, importsFor } from '../../../engine/layout/kaitai/imports';
import type { LayoutSource } from '../../../engine/layout/source';
import { isKaitai } from '../../../engine/layout/source';
import { savedLayouts } from './saved-layouts';

/** By their names and ids. */
export const dropped = new Map<string, string>();

/** A file goes by its name, and by its id. */
export const entriesOf = (name: string, text: string): [string, string][] =>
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
