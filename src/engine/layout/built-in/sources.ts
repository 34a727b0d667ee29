/// <reference types="vite/types/importMeta.d.ts" />
import { InputError, quote } from '../../values/input-error';

const loaders = import.meta.glob<string>('./*.ksy', { query: '?raw', import: 'default' });

export const isBuiltIn = (id: string): boolean => Object.hasOwn(loaders, `./${id}.ksy`);

/** The Kaitai source of one of `KNOWN_FORMATS`. Each is fetched when it is first asked for. */
export async function builtInSource(id: string): Promise<string> {
  const load = loaders[`./${id}.ksy`];
  if (!load) throw new InputError(`There is no built-in layout named ${quote(id)}.`);
  return load();
}
