import { literal } from '../../../engine/document/piece';
import type { Planned } from '../../../engine/recipes/plan';
import { planSteps } from '../../../engine/recipes/plan';
import { csvText } from '../../../engine/values/csv';
import { InputError, messageOf, quote } from '../../../engine/values/input-error';
import { formatCount, plural } from '../../../engine/values/quantity';
import { type Call, withWorker } from '../../../hosts/browser/client';
import { causeOf } from '../../files/saving/saving';
import { isAbort, notify } from '../../workspace/notices';
import { treeOf } from '../../workspace/tab';
import { runTask, type TaskControl } from '../../workspace/tasks';
import { allTabs } from '../../workspace/workspace';
import { csvOptions } from '../csv/csv-options';
import { type Destination, folderDestination } from './destinations';
import { pathGiver } from './names';
import { clearProblem, type Item, sizeOf, useBatch, waiting } from './store';
import { resultsOf } from './work';
import { ZipDestination } from './zip-destination';

const changesFiles = (plan: Planned[]): boolean => plan.some(({ action }) => action.kind !== 'checksums');

const REPORT = 'checksums.csv';

const update = (index: number, change: Partial<Item>): void =>
  useBatch.setState(({ items }) => ({ items: items.with(index, { ...(items[index] as Item), ...change }) }));

/** Gives the name of the report, if it wrote one. */
async function runAll(
  plan: Planned[],
  readsFirmware: boolean,
  destination: Destination,
  call: Call,
  task: TaskControl,
): Promise<string | undefined> {
  const { items } = useBatch.getState();
  const unusedPath = pathGiver(items.map(({ path }) => path));
  const csv = csvOptions();
  const lines = ['file,step,algorithm,value'];
  for (const [index, { file, path }] of items.entries()) {
    const whole = task.step(`Batch, file ${formatCount(index + 1)} of ${formatCount(items.length)}`);
    const own: TaskControl = {
      ...task,
      step(text) {
        update(index, { status: 'running', text, fraction: 0 });
        return (fraction) => {
          if (useBatch.getState().items[index]?.status === 'running') update(index, { fraction });
          whole(fraction);
        };
      },
    };
    const texts: string[] = [];
    try {
      for await (const work of resultsOf({ file, path }, plan, readsFirmware, call, own)) {
        const name = unusedPath(work.path, path);
        if (changesFiles(plan)) await destination.write(name, work.content.tree, work.output, call, own);
        lines.push(
          ...work.checksums.map(([step, algorithm, value]) =>
            [csvText(name, csv), step, csvText(algorithm, csv), value].join(),
          ),
        );
        const sums = work.checksums.map(([, algorithm, value]) => `${algorithm} ${value}`);
        const why = name === work.path ? '' : `, since ${quote(work.path)} is taken`;
        const renamed = `${changesFiles(plan) ? 'Written' : 'Listed'} as ${quote(name)}${why}.`;
        texts.push(name === path ? '' : renamed, ...work.remarks, ...sums);
      }
      update(index, { status: 'done', text: texts.join(' ').trim() });
    } catch (error) {
      task.signal.throwIfAborted();
      if (destination.failure) throw destination.failure;
      update(index, { status: 'failed', text: causeOf(error) });
    }
  }
  if (lines.length === 1) return undefined;
  const report = literal(new TextEncoder().encode(`${lines.join('\n')}\n`));
  const reportName = unusedPath(REPORT);
  await destination.write(reportName, report, { kind: 'bytes' }, call, task);
  return reportName;
}

function tallyOf(items: readonly Item[], isZip: boolean, wasStopped: boolean): string {
  if (isZip && wasStopped) return 'No ZIP was made.';
  const done = items.filter(({ status }) => status === 'done').length;
  const failed = items.filter(({ status }) => status === 'failed').length;
  if (failed === items.length)
    return `${failed === 1 ? 'The file' : 'Every file'} failed, so ${isZip ? 'no ZIP was made' : 'nothing was written'}.`;
  return `${plural(done, 'file')} done${failed ? `, ${formatCount(failed)} failed` : ''}.`;
}

async function runInto(destination: Destination, plan: Planned[], readsFirmware: boolean): Promise<void> {
  const controller = new AbortController();
  useBatch.setState(({ items }) => ({
    items: items.map(waiting),
    cancel: () => controller.abort(),
    summary: undefined,
  }));
  let stopped: string | undefined;
  let reportName: string | undefined;
  try {
    await runTask('Batch', async (task) => {
      const signal = AbortSignal.any([controller.signal, task.signal]);
      reportName = await withWorker(signal, (call) =>
        runAll(plan, readsFirmware, destination, call, { ...task, signal }),
      );
      await destination.close();
    });
  } catch (error) {
    destination.abort();
    stopped = isAbort(error) ? 'Cancelled.' : causeOf(error);
  }
  const keepsStatus = ({ status }: Item): boolean =>
    status === 'failed' || (status === 'done' && !(stopped && destination.isZip));
  const items = useBatch
    .getState()
    .items.map(
      (item): Item => (keepsStatus(item) ? item : { ...item, status: 'cancelled', text: undefined }),
    );
  const aside =
    !stopped && reportName && reportName !== REPORT && `The checksums are in ${quote(reportName)}.`;
  const tally = tallyOf(items, destination.isZip, stopped !== undefined);
  const summary = [stopped, tally, aside].filter(Boolean).join(' ');
  useBatch.setState({ items, cancel: undefined, summary, problem: undefined });
  notify(`Batch: ${summary}`, items.every(({ status }) => status === 'done') ? 'done' : 'hint');
}

/** Runs the batch, or says why it cannot. `onStart` is called at once if its files and steps are in order. */
export async function runBatch(to: 'folder' | 'zip', onStart: () => void): Promise<void> {
  const { items, steps, readsFirmware } = useBatch.getState();
  clearProblem();
  try {
    if (items.length === 0) throw new InputError('Choose some files or a folder first.');
    if (steps.length === 0) throw new InputError('Add a step first.');
    const plan = planSteps(
      steps,
      allTabs().map((tab) => ({ name: tab.name, tree: treeOf(tab) })),
    );
    onStart();
    const folder = to === 'folder' ? await window.showDirectoryPicker?.({ mode: 'readwrite' }) : undefined;
    const destination = folder
      ? folderDestination(folder)
      : new ZipDestination('nybble-batch.zip', sizeOf(items));
    await runInto(destination, plan, readsFirmware);
  } catch (error) {
    if (!isAbort(error)) useBatch.setState({ problem: messageOf(error) });
  }
}
