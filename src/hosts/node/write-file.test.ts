import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { link } from 'node:fs/promises';
import { describe, expect, test, vi } from 'vitest';
import { file, pathOf } from '../../../test/command';
import { writeWholeFile } from './write-file';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, link: vi.fn(real.link) };
});

const KEEP = { force: false, hint: 'Force it.' };
const NEW = [Buffer.from('new')];

describe.each(['with', 'without'])('on a disk %s hard links', (kind) => {
  function write(path, chunks) {
    if (kind === 'without') link.mockRejectedValueOnce(Object.assign(new Error(), { code: 'EPERM' }));
    return writeWholeFile(pathOf(path), chunks, KEEP);
  }

  test('a file that appears during the writing is not replaced', async () => {
    mkdirSync(pathOf(kind));
    function* chunks() {
      yield* NEW;
      file(`${kind}/late`, 'theirs');
    }
    await expect(write(`${kind}/late`, chunks())).rejects.toThrow('late exists. Force it.');
    await write(`${kind}/free`, NEW);
    const found = readdirSync(pathOf(kind)).map((name) => [
      name,
      readFileSync(pathOf(`${kind}/${name}`), 'utf8'),
    ]);
    expect(found).toEqual([
      ['free', 'new'],
      ['late', 'theirs'],
    ]);
  });
});

test('a link that leads nowhere exists, and stays a link', async () => {
  const path = pathOf('dangling');
  symlinkSync('behind', path);
  await expect(writeWholeFile(path, NEW, KEEP)).rejects.toThrow('exists');
  await writeWholeFile(path, NEW, { ...KEEP, force: true });
  expect([lstatSync(path).isSymbolicLink(), readFileSync(pathOf('behind'), 'utf8')]).toEqual([true, 'new']);
});
