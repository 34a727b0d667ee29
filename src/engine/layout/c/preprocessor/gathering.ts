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
export interface HeaderFiles {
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

  /** The best folders in which the name would be found: the nearest to the including file, and of those the outermost. */
  private newFoldersFor({ name, isQuoted }: Include, from: string): string[] {
    if (FROM_THE_COMPILER.test(name)) return [];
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
    const order = (a: string, b: string): number =>
      nearness(b) - nearness(a) || partsOf(a).length - partsOf(b).length;
    return fitting
      .sort(order)
      .filter((folder) => order(folder, fitting[0] ?? '') === 0)
      .slice(0, 2);
  }

  /** Where two files fit equally well, it gives both, so that the choice is named when the header is read. */
  find(include: Include, from: string): string[] {
    const exists = (path: string): boolean => path !== from && this.paths.has(path);
    const inFolders = (): string[] => placesFor(include, from, this.folders).filter(exists).slice(0, 2);
    if (inFolders().length === 0) this.folders.push(...this.newFoldersFor(include, from));
    const found = inFolders();
    return found.length ? found : loosePlacesFor(include).filter(exists);
  }
}

/** Gives a function that lists which of `paths` a file includes. */
export function findAmong(paths: readonly string[]): (path: string, text: string) => string[] {
  const finder = new Finder(paths, []);
  return (path, text) => includesIn(text).flatMap((include) => finder.find(include, path));
}

/** The texts of the files that `source` may include, by their paths. `find` gives the paths that an #include means. */
export async function readIncludes(
  { text, path: own = '' }: LayoutSource,
  find: (include: Include, from: string) => string[],
  read: (path: string) => Promise<string>,
): Promise<Record<string, string>> {
  const texts = new Map([[own, text]]);
  let size = 0;
  for (const [from, including] of texts) {
    for (const path of includesIn(including).flatMap((include) => find(include, from))) {
      if (texts.has(path)) continue;
      const included = await read(path);
      size += included.length;
      if (size > MAX_INCLUDED)
        throw new InputError(
          `A header’s includes hold at most ${formatSize(MAX_INCLUDED)}, and ${path} goes over that limit.`,
        );
      texts.set(path, included);
    }
  }
  texts.delete(own);
  return Object.fromEntries(texts);
}

/** The source with all that it may include. A file that is given takes the place of one that the source carries. */
export async function withIncludes(source: LayoutSource, given: HeaderFiles): Promise<LayoutSource> {
  const { imports: carried = {}, folders = [], ...rest } = source;
  const finder = new Finder([...Object.keys(carried), ...given.paths], [...folders]);
  const isGiven = new Set(given.paths);
  const read = async (path: string): Promise<string> =>
    isGiven.has(path) ? given.read(path) : (carried[path] ?? '');
  const imports = await readIncludes(source, (include, from) => finder.find(include, from), read);
  return Object.keys(imports).length ? { ...rest, imports, folders: finder.folders } : rest;
}
