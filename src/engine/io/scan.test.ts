import { expect, test } from 'vitest';
import '../../../test/host';
import { fakeFile } from '../../../test/trees';
import { wholeFile } from '../document/piece';
import { swapTree } from '../document/swap';
import { scan } from './scan';

test('any number of scans may run at once', async () => {
  const files = Array.from({ length: 5 }, (_, i) => Buffer.alloc(3 << 20, `file number ${i}.`));
  async function swapped(bytes) {
    const blocks = [];
    for await (const block of scan(swapTree(wholeFile(fakeFile(bytes)), { mode: 'bytes', word: 4 }))) {
      // The others go on before this block is used.
      await new Promise((resolve) => setTimeout(resolve));
      blocks.push(Buffer.from(block));
    }
    return Buffer.concat(blocks);
  }
  const results = await Promise.all(files.map(swapped));
  expect(results.map((bytes, i) => bytes.equals(Buffer.from(files[i]).swap32()))).toEqual(
    files.map(() => true),
  );
});
