// Transforms: in place where the length stays, and into a new tab where it does not.
import type { Derivation } from '../../../engine/analysis/deriving';
import { addressAt } from '../../../engine/document/address';
import type { Recipe } from '../../../engine/document/history';
import { fileSource, type Tree, wholeFile } from '../../../engine/document/piece';
import { transformTree } from '../../../engine/document/transform-tree';
import type { Transform } from '../../../engine/document/transforms';
import { slice } from '../../../engine/document/tree';
import type { Progress } from '../../../engine/io/progress';
import { formatSize, plural } from '../../../engine/values/quantity';
import { type Call, withWorker } from '../../../hosts/browser/client';
import { newTempPath, removeTemp, type TempPath } from '../../../hosts/browser/temp-files';
import { addressIn, edit } from '../../workspace/editing';
import { notify } from '../../workspace/notices';
import { contentOf, isWholeTarget, recipesOf, type Tab, targetOf, treeOf } from '../../workspace/tab';
import { runTask } from '../../workspace/tasks';
import { addTab, unusedName, updateTab } from '../../workspace/workspace';

export function transformInPlace(tab: Tab, recipe: Recipe, transform: Transform): void {
  const label = recipe.name;
  const { start, end } = targetOf(tab);
  const { tree, leftOver } = transformTree(slice(treeOf(tab), start, end), transform);
  edit(tab, label, [{ start, end, insert: tree }], { recipe });
  notify(
    `${label}: ${formatSize(end - start - leftOver)} from ${addressIn(tab, start)}${leftOver ? `; ${plural(leftOver, 'byte')} left over, unchanged` : ''}`,
  );
}

/** Runs a job that makes a Blob, and opens that as a document. */
export async function intoNewTab(
  label: string,
  name: string,
  job: (call: Call, temp: TempPath, progress: Progress) => Promise<{ blob: Blob; remark?: string }>,
): Promise<Tab> {
  const temp = newTempPath();
  try {
    const { blob, remark = '' } = await runTask(label, ({ signal, step }) =>
      withWorker(signal, (call) => job(call, temp, step(label))),
    );
    const note = { text: `${label}: ${formatSize(blob.size)}. ${remark}` };
    return addTab(unusedName(name), { tree: wholeFile(fileSource(blob, name)), base: 0n }, { note });
  } catch (error) {
    void removeTemp(temp);
    throw error;
  }
}

export async function deriveTab(tab: Tab, recipe: Recipe, how: Derivation, other: Tree): Promise<void> {
  const label = recipe.name;
  const { start, end } = targetOf(tab);
  const [part, base] = [slice(treeOf(tab), start, end), addressAt(contentOf(tab).base, start)];
  const name = `${tab.name.replace(/(?<=.)\.[^.]*$/, '')} ${label.toLowerCase().replace(/^(\w+).*/, '$1')}`;
  const { id } = await intoNewTab(label, name, (call, temp, progress) =>
    call('derive', part, other, base, how, temp, progress),
  );
  if (isWholeTarget(tab)) updateTab(id, { origin: [...recipesOf(tab).recipes, recipe] });
}
