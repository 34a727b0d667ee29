import { beforeEach, expect, test } from 'vitest';
import { useTasks } from '../../workspace/tasks';
import { addDropped } from './dropping';
import { addToBatch, changeBatch, removeFromBatch, useBatch } from './store';

const fileEntry = (fullPath) => ({ fullPath, isFile: true, file: (give) => give(new File([], 'any')) });
const brokenEntry = (fullPath) => ({ fullPath, isFile: true, file: (_, fail) => fail(new Error('Gone.')) });

function droppedFolder(...entries) {
  const createReader = () => ({ readEntries: (give) => give(entries.splice(0, 2)) });
  return {
    getAsFile: () => null,
    webkitGetAsEntry: () => ({ fullPath: '/in', isDirectory: true, createReader }),
  };
}

const named = (path) => ({ file: new File([], path, { lastModified: 0 }), path });
const paths = () => useBatch.getState().items.map(({ path }) => path);

beforeEach(() => changeBatch({ items: [] }));

test('what cannot be read in a folder is named, and the rest is added in order', async () => {
  await addDropped([droppedFolder(fileEntry('/in/2'), brokenEntry('/in/link'), fileEntry('/in/10'))]);
  expect(paths()).toEqual(['in/2', 'in/10']);
  expect(useBatch.getState().problem).toContain('could not read “in/link”');
});

test('an empty folder, or a file that is listed already, is answered', async () => {
  await addDropped([droppedFolder()]);
  expect(useBatch.getState().problem).toContain('no files were found');
  addToBatch([named('a')]);
  expect(useBatch.getState().problem).toBeUndefined();
  addToBatch([named('a')]);
  expect(useBatch.getState().problem).toContain('has that file already');
  expect(paths()).toEqual(['a']);
});

test('a search that is cancelled adds nothing, and lets the batch run again', async () => {
  const adding = addDropped([droppedFolder(fileEntry('/in/a'))]);
  expect(useBatch.getState().pendingDrops).toBe(1);
  useTasks.getState().tasks[0].cancel();
  await expect(adding).rejects.toMatchObject({ name: 'AbortError' });
  expect(useBatch.getState()).toMatchObject({ items: [], pendingDrops: 0 });
});

test('removing a file keeps only the failures of the last run', () => {
  const renamed = {
    ...named('f.bin'),
    status: 'done',
    text: 'Written as “f 2.hex”, since “f.hex” is taken.',
  };
  const failed = { ...named('g.bin'), status: 'failed', text: 'It has gaps.' };
  useBatch.setState({
    items: [renamed, { ...named('f.hex'), status: 'done' }, failed],
    summary: '2 files done.',
  });
  removeFromBatch(1);
  expect(useBatch.getState().items).toEqual([
    { file: renamed.file, path: 'f.bin', status: 'waiting' },
    failed,
  ]);
  expect(useBatch.getState().summary).toBeUndefined();
});
