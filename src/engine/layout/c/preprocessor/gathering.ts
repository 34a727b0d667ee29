// Of the files that a user has given, those that a header may include, and the folders in which to look for them.
import { InputError } from '../../../values/input-error';
import { formatSize } from '../../../values/quantity';
import type { LayoutSource } from '../../source';
import {
  folderOf,
  type Include,
  isStandardHeader,
  joinPath,
  loosePlacesFor,
  nameOf,
  placesFor,
} from './includes';

export const MAX_INCLUDED = 8 << 20;

/** Only the files that are needed are read. */
export interface GivenFiles {
  paths: readonly string[];
  read(path: string): Promise<string>;
}

/** A file of such a name elsewhere is a wrapper for some other compiler or language. */
const FROM_THE_COMPILER = /^(std(arg|def|bool|align|atomic|noreturn)\.h|float\.h|[a-z_]+)$/;
const INCLUDE =
  /^[ \t]*#[ \t]*(?:include(_next)?|import|define[ \t]+\w+)[ \t]*(?:<([^>\n]+)>|"([^"\n]+\.\w+)")/gm;

/** In every branch, since a switch may open any. A macro that names a file may be what an #include uses. */
const includesIn = (text: string): Include[] =>
  [...text.matchAll(INCLUDE)].map(([, next, angled, quoted]) => ({
    name: angled ?? quoted ?? '',
    isQuoted: quoted !== undefined,
    isNext: next !== undefined,
  }));

const partsOf = (folder: string): string[] => folder.split('/').filter(Boolean);

function sharedDepth(a: string, b: string): number {
  const others = partsOf(b);
  const parts = partsOf(a);
  const differing = parts.findIndex((part, i) => part !== others[i]);
  return differing < 0 ? parts.length : differing;
}

class Finder {
  private readonly paths: Set<string>;
  private readonly byName = new Map<string, string[]>();

  constructor(
    paths: readonly string[],
    readonly folders: string[],
  ) {
    this.paths = new Set(paths);
    for (const path of this.paths)
      this.byName.set(nameOf(path), [...(this.byName.get(nameOf(path)) ?? []), path]);
  }

  /** A folder in which the name would be found. The nearest to the including file is best, and then the outermost. */
  private newFolderFor({ name, isQuoted }: Include, from: string): string | undefined {
    if (FROM_THE_COMPILER.test(name)) return undefined;
    const wanted = joinPath('', name);
    const folders = (this.byName.get(nameOf(wanted)) ?? [])
      .filter((path) => path !== from && `/${path}`.endsWith(`/${wanted}`))
      .map((path) => joinPath(path.slice(0, -wanted.length), ''))
      .filter((folder) => !this.folders.includes(folder));
    // `<time.h>` is the C library's, not `linux/time.h`.
    const isLibrary = (folder: string): boolean =>
      ['stdio.h', 'sys/cdefs.h', 'linux/types.h'].some((mark) => this.paths.has(joinPath(folder, mark)));
    const fitting = isStandardHeader(name) && !isQuoted ? folders.filter(isLibrary) : folders;
    // With angle brackets, a file in `linux/` does not mean its neighbours.
    const isNeighbour = (folder: string): boolean =>
      !isQuoted && folder === folderOf(from) && !isLibrary(folder);
    const nearness = (folder: string): number =>
      sharedDepth(folder, folderOf(from)) - Number(isNeighbour(folder));
    return fitting.sort((a, b) => nearness(b) - nearness(a) || partsOf(a).length - partsOf(b).length)[0];
  }

  find(include: Include, from: string): string | undefined {
    const known = placesFor(include, from, this.folders).find(
      (path) => path !== from && this.paths.has(path),
    );
    const folder = known === undefined ? this.newFolderFor(include, from) : undefined;
    if (folder !== undefined) this.folders.push(folder);
    const loose = loosePlacesFor(include).find((path) => path !== from && this.paths.has(path));
    return known ?? (folder === undefined ? loose : joinPath(folder, include.name));
  }
}

/** Gives a function that lists which of `paths` a file includes. */
export function findAmong(paths: readonly string[]): (path: string, text: string) => string[] {
  const finder = new Finder(paths, []);
  return (path, text) => includesIn(text).flatMap((include) => finder.find(include, path) ?? []);
}

/** The source with all that it may include. A file that is given takes the place of one that the source carries. */
export async function withIncludes(source: LayoutSource, given: GivenFiles): Promise<LayoutSource> {
  const { imports: carried = {}, folders = [], ...rest } = source;
  const finder = new Finder([...Object.keys(carried), ...given.paths], [...folders]);
  const isGiven = new Set(given.paths);
  const texts = new Map([[source.path ?? '', source.text]]);
  let size = 0;
  for (const [from, text] of texts) {
    for (const include of includesIn(text)) {
      const path = finder.find(include, from);
      if (path === undefined || texts.has(path)) continue;
      const included = isGiven.has(path) ? await given.read(path) : (carried[path] ?? '');
      size += included.length;
      if (size > MAX_INCLUDED)
        throw new InputError(
          `A header’s includes hold at most ${formatSize(MAX_INCLUDED)}, and ${path} passes that.`,
        );
      texts.set(path, included);
    }
  }
  texts.delete(source.path ?? '');
  return texts.size ? { ...rest, imports: Object.fromEntries(texts), folders: finder.folders } : rest;
}
