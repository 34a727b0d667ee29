// Code that the start screen does without, and that must be at hand for the first key once a document is shown.
import type { ComponentType } from 'react';
import { onFirstUse } from '../widgets/on-first-use';

const loaders: (() => Promise<unknown>)[] = [];

/** The editor is not shown before this has ended. */
export const loadEditorParts = (): Promise<unknown> => Promise.all(loaders.map((load) => load()));

export function partWithEditor<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const Part = onFirstUse(load);
  loaders.push(Part.load);
  return Part;
}

/** Gives a function that runs code on the module: at once when that has arrived, so that no key gets in between. */
export function moduleWithEditor<Module>(
  load: () => Promise<Module>,
): (use: (module: Module) => unknown) => unknown {
  let loaded: Module | undefined;
  const fetch = async (): Promise<Module> => {
    loaded ??= await load();
    return loaded;
  };
  loaders.push(fetch);
  return (use) => (loaded ? use(loaded) : fetch().then(use));
}
