// The headers that a layout may include.

import type { HeaderFile } from '../../../engine/jobs/header-jobs';
import type { LayoutSource } from '../../../engine/layout/source';
import type { Outcome } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';

/** By their paths. They are read when a layout needs them, and that layout then carries their text. */
export const knownHeaders = new Map<string, File>();

type Included = Pick<LayoutSource, 'imports' | 'folders'>;
/** The latest answer, which holds while the user types anything but an #include. */
let latest: { key: string; included: Included } | undefined;

export async function withIncludes(source: LayoutSource): Promise<Outcome<LayoutSource>> {
  if (knownHeaders.size === 0 && !source.imports) return { value: source };
  // What a source no longer includes is dropped from it. An undo in the editor finds it here again.
  for (const [path, text] of Object.entries(source.imports ?? {}))
    if (!knownHeaders.has(path)) knownHeaders.set(path, new File([text], path));
  const key = [source.path, ...(source.text.match(/^.*#\s*(include|define\s+\w+\s*[<"]).*/gm) ?? [])].join(
    '\n',
  );
  if (latest?.key === key && latest.included.imports === source.imports) return { value: source };
  const outcome = await ask(
    'gatherIncludes',
    source,
    [...knownHeaders].map(([path, file]) => ({ path, file })),
  );
  latest = outcome.value && { key, included: outcome.value };
  return outcome;
}

/** Takes files in. Past `most`, those that were known before are forgotten. */
export function knowHeaders(files: readonly HeaderFile[], most: number): void {
  if (knownHeaders.size + files.length > most) knownHeaders.clear();
  for (const { path, file } of files) knownHeaders.set(path, file);
  latest = undefined;
}
