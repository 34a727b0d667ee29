// Layouts from files, with the files that they include or import.
import { statSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { textOfFile } from '../../engine/formats/text-file';
import { readIncludes } from '../../engine/layout/c/preprocessor/gathering';
import { type Include, joinPath, placesFor } from '../../engine/layout/c/preprocessor/includes';
import { DEFAULT_TARGET } from '../../engine/layout/c/targets';
import { importKey, importsFor } from '../../engine/layout/kaitai/imports';
import { type LayoutSource, languageOf, MAX_SOURCE, sourceFromFile } from '../../engine/layout/source';
import { InputError } from '../../engine/values/input-error';
import { formatSize } from '../../engine/values/quantity';
import { explained } from './errors';

function statOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isDirectory() === false;
const isFolder = (path: string): boolean => statOf(path)?.isDirectory() === true;

const readText = (path: string): Promise<string> =>
  explained(path, async () => {
    // In UTF-16 it takes twice the bytes.
    if ((await stat(path)).size > 2 * MAX_SOURCE)
      throw new InputError(`${path}: A layout’s source holds at most ${formatSize(MAX_SOURCE)}.`);
    return textOfFile(await readFile(path)).replace(/\r\n?/g, '\n');
  });

async function withIncludes(source: LayoutSource, given: readonly string[]): Promise<LayoutSource> {
  // Debian keeps a target's own headers in a folder within, where its compilers look too.
  const own = `${source.target ?? DEFAULT_TARGET}-gnu`;
  const folders = given.flatMap((folder) => [join(folder, own), folder]).filter(isFolder);
  const find = (include: Include, from: string): string[] => {
    const path = placesFor(include, from, folders).find((place) => place !== from && isFile(place));
    return path === undefined ? [] : [path];
  };
  return { ...source, folders, imports: await readIncludes(source, find, readText) };
}

/** Kaitai files import by name, from their own folder and those around it. */
async function withImports(source: LayoutSource, given: readonly string[]): Promise<LayoutSource> {
  const folders = [dirname(source.path ?? '.'), ...given];
  const library = new Map<string, string>();
  const texts = [source.text];
  for (const text of texts) {
    if (!/imports|ks-opaque-types/.test(text)) continue;
    const written = text.match(/[\w./-]*\/[\w-]+/g) ?? [];
    for (const folder of folders) {
      const beside = (await readdir(folder).catch(() => [])).filter(
        (name) => name.endsWith('.ksy') && text.includes(importKey(name)),
      );
      // `/common/riff` counts from the root of a collection, which is often one folder up.
      const nested = written.flatMap((path) => [`${path}.ksy`, `../${path}.ksy`]);
      for (const path of [...beside, ...nested].map((name) => join(folder, name))) {
        if (library.has(importKey(path)) || !isFile(path)) continue;
        const imported = await readText(path);
        library.set(importKey(path), imported);
        texts.push(imported);
      }
    }
  }
  return { ...source, imports: importsFor(source.text, library) };
}

/** The source with what it includes or imports, which is looked for in `folders` too. */
export function withNeededFiles(
  source: LayoutSource,
  folders: readonly string[] = [],
): Promise<LayoutSource> {
  const missing = folders.find((folder) => !isFolder(folder));
  if (missing !== undefined) throw new InputError(`${missing}: There is no such folder.`);
  const language = languageOf(source.text);
  if (language === 'python') return Promise.resolve(source);
  return (language === 'c' ? withIncludes : withImports)(source, folders);
}

export async function readLayoutFile(path: string): Promise<LayoutSource> {
  const text = await readText(path);
  const source = sourceFromFile(text);
  // The line of settings is taken off, and must not shift the lines that messages name.
  const hasSettings = source.text.length < text.length && languageOf(source.text) === 'c';
  return { ...source, text: hasSettings ? `\n${source.text}` : source.text, path: joinPath('', path) };
}
