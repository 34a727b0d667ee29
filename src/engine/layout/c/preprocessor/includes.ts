// Which file an #include means, among those that came with the source.
import type { LayoutSource } from '../../source';
import { spelling, type Token } from '../tokens';

export interface Include {
  name: string;
  isQuoted: boolean;
  /** `#include_next` looks only in the folders after the one that holds the including file. */
  isNext?: boolean;
}

const STANDARD_NAMES =
  'assert complex ctype endian errno fcntl features fenv float inttypes iso646 limits locale malloc math memory pthread setjmp signal stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string strings tgmath time uchar unistd wchar wctype windows sys/cdefs sys/param sys/socket sys/time sys/types linux/types';
const STANDARD = new Set(STANDARD_NAMES.split(' ').map((name) => `${name}.h`));

/** Nybble knows what these define, so they are not missed. Those of C++ have no extension. */
export const isStandardHeader = (name: string): boolean => STANDARD.has(name) || /^[a-z_]+$/.test(name);

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export function joinPath(folder: string, name: string): string {
  const parts: string[] = [];
  for (const part of (name.startsWith('/') ? name : `${folder}/${name}`).split(/[/\\]/)) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  return (/^[/\\]/.test(folder || name) ? '/' : '') + parts.join('/');
}

/** From what follows `#include`. Nothing where that is a macro. */
export function includeOf(operand: readonly Token[]): Include | undefined {
  const [first] = operand;
  if (first?.kind === 'string') return { name: first.text.slice(1, -1), isQuoted: true };
  const close = operand.findIndex(({ text }) => text === '>');
  if (first?.text !== '<' || close < 0) return undefined;
  return { name: spelling(operand.slice(1, close), ''), isQuoted: false };
}

/** The paths at which a compiler would look, in order. */
export function placesFor(
  { name, isQuoted, isNext }: Include,
  from: string,
  folders: readonly string[],
): string[] {
  const places = folders.map((folder) => joinPath(folder, name));
  if (isNext) return places.slice(places.indexOf(from) + 1);
  return isQuoted ? [joinPath(folderOf(from), name), ...places] : places;
}

/** A file that came with no folder is found by its name alone. */
export const loosePlacesFor = ({ name, isQuoted }: Include): string[] =>
  isStandardHeader(name) && !isQuoted ? [] : [nameOf(joinPath('', name))];

/** The file that is meant. A second follows where another folder has a different file that would do as well. */
export function findIncludes(
  include: Include,
  from: string,
  { imports = {}, folders = [] }: Pick<LayoutSource, 'imports' | 'folders'>,
): string[] {
  const exists = (path: string): boolean => path !== from && Object.hasOwn(imports, path);
  const [first, ...others] = placesFor(include, from, folders).filter(exists);
  if (first === undefined) return loosePlacesFor(include).filter(exists);
  const isBeside = include.isQuoted && first === joinPath(folderOf(from), include.name);
  const isSure = isBeside || imports[first]?.includes('include_next');
  return [first, ...others.filter((other) => !isSure && imports[other] !== imports[first])];
}
