// The headers that were dropped or picked. They resolve each other's includes, and those of the open layouts.

import type { HeaderFile, SurveyedHeader } from '../../../engine/jobs/header-jobs';
import { languageOf, MAX_SOURCE } from '../../../engine/layout/source';
import { quote } from '../../../engine/values/input-error';
import { formatCount, formatSize, plural } from '../../../engine/values/quantity';
import { listFolders } from '../../files/folders';
import { openRaw } from '../../files/loading';
import type { Action } from '../../workspace/action';
import type { OpenedFile } from '../../workspace/feature-type';
import { notify } from '../../workspace/notices';
import { runScan } from '../../workspace/scanning';
import { openDialog } from '../../workspace/screen';
import { runTask } from '../../workspace/tasks';
import { allTabs, tabById } from '../../workspace/workspace';
import { knowHeaders, knownHeaders } from './includes';
import { isHeaderName, isIncludeName, openHeader, openLayoutFile } from './layout-files';
import { setOverlaySource } from './overlays';
import { readLayoutFile } from './saved-layouts';

const MAX_HEADERS = 20_000;
/** Where more could be meant, the user chooses. */
const MAX_OPENED_AT_ONCE = 3;

/** Gives the files to the open layouts, and says which of them any of those includes. */
async function supply(paths: ReadonlySet<string>): Promise<Set<string>> {
  const used = new Set<string>();
  for (const { id: tabId, overlays } of allTabs()) {
    for (const { id, source } of overlays.filter((overlay) => languageOf(overlay.source.text) === 'c')) {
      await setOverlaySource(tabId, id, source);
      const now = tabById(tabId)?.overlays.find((overlay) => overlay.id === id);
      for (const path of Object.keys(now?.source.imports ?? {})) if (paths.has(path)) used.add(path);
    }
  }
  return used;
}

/** Opens one of the files that were given as a layout. */
export async function openKnownHeader(path: string, root?: string): Promise<void> {
  const file = knownHeaders.get(path);
  if (!file) return;
  if (file.size > 2 * MAX_SOURCE)
    throw new Error(
      `${quote(path)} is too large: a layout’s source holds at most ${formatSize(MAX_SOURCE)}.`,
    );
  const source = { ...(await readLayoutFile(file)), path, ...(root && { root }) };
  await openHeader(source, file.name, { label: 'Open it as bytes', run: () => openRaw(file) });
}

/** Takes files in for includes. Gives those that an open layout has use for. */
export async function addHeaders(files: readonly HeaderFile[]): Promise<Set<string>> {
  if (files.length > MAX_HEADERS)
    throw new Error(
      `Nybble takes at most ${formatCount(MAX_HEADERS)} headers at once. Drop a smaller folder.`,
    );
  knowHeaders(files, MAX_HEADERS);
  return supply(new Set(files.map(({ path }) => path)));
}

function announceIncludes(used: ReadonlySet<string>, instead: Action): void {
  const [first = ''] = used;
  notify(`The layout now includes ${used.size > 1 ? plural(used.size, 'file') : quote(first)}`, 'done', [
    instead,
  ]);
}

function chooseAmong(headers: SurveyedHeader[]): void {
  const withStructs = headers.filter(({ definesStruct }) => definesStruct);
  if (withStructs.length) openDialog({ kind: 'chooseHeader', headers: withStructs });
  else
    notify('None of these headers defines a struct. They will be used when a layout includes them.', 'hint');
}

const offerToChoose = (files: readonly HeaderFile[]): Action => ({
  label: 'Open a header as a layout',
  run: async () => chooseAmong(await survey(files)),
});

function survey(files: readonly HeaderFile[]): Promise<SurveyedHeader[]> {
  return runScan({
    label: 'Reading the headers',
    size: files.reduce((sum, { file }) => sum + file.size, 0),
    run: (call, progress) => call('surveyHeaders', [...files], progress),
  });
}

/** Takes the headers in them. Unless a layout was waiting for those, the one that includes the others opens. */
export async function loadFolders(folders: FileSystemEntry[]): Promise<void> {
  const { files } = await runTask('Finding the headers', ({ signal }) =>
    listFolders(folders, signal, isIncludeName),
  );
  if (!files.some(({ path }) => isHeaderName(path))) {
    const text = `${quote(folders[0]?.name ?? '')} is a folder, and holds no headers. Drop the files in it, or add it to a batch.`;
    notify(text, 'error', [{ label: 'Batch', run: () => openDialog({ kind: 'batch' }) }]);
    return;
  }
  files.sort((a, b) => a.path.localeCompare(b.path));
  const used = await addHeaders(files);
  if (used.size) return announceIncludes(used, offerToChoose(files));
  const headers = await survey(files);
  const outermost = headers.filter(({ isIncluded }) => !isIncluded);
  const withStructs = headers.filter(({ definesStruct }) => definesStruct);
  const [only, another] = outermost.length === 1 ? outermost : withStructs;
  if (only && !another && withStructs.length) await openKnownHeader(only.path);
  else chooseAmong(headers);
}

/** Headers that came together. Those that others include open nothing of their own. */
export async function loadHeaders(files: readonly OpenedFile[]): Promise<void> {
  const loose = files.map(({ file }) => ({ path: file.name, file }));
  const used = await addHeaders(loose);
  if (used.size) announceIncludes(used, offerToChoose(loose));
  const headers = await survey(loose);
  const outermost = headers.filter(({ path, isIncluded }) => !isIncluded && !used.has(path));
  const withStructs = outermost.filter(({ definesStruct }) => definesStruct);
  if (withStructs.length > MAX_OPENED_AT_ONCE) {
    if (used.size === 0) chooseAmong(headers);
    return;
  }
  // A header with no struct of its own may be the one that includes them all.
  const isUmbrella =
    withStructs.length === 0 &&
    outermost.length === 1 &&
    used.size === 0 &&
    headers.some(({ definesStruct }) => definesStruct);
  for (const header of outermost) {
    const { file, handle } = files[headers.indexOf(header)] as (typeof files)[number];
    if (isUmbrella) await openKnownHeader(header.path);
    else await openLayoutFile(file, handle);
  }
}
