import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { numpy as python } from '../../../test/programs';
import { directoryEnd, directoryRecord, entryHead, entryTail } from './zip';

test.skipIf(!python)('Python reads an entry that lies past 4 GiB, after one that is longer than that', () => {
  const folder = mkdtempSync(join(tmpdir(), 'nybble-zip-'));
  const file = openSync(join(folder, 'a.zip'), 'w');
  let at = 0;
  const put = (bytes) => {
    at += writeSync(file, bytes, 0, bytes.length, at);
  };
  // The large entry is a hole in the file, and is not read.
  const records = [
    ['é/first', Buffer.from('one')],
    ['large', { length: 2 ** 32 + 5 }],
    ['last', Buffer.from('two')],
  ].map(([name, data]) => {
    const isLarge = !Buffer.isBuffer(data);
    const [entry, start, crc] = [
      { name, time: new Date(2026, 1, 3), isLarge },
      at,
      isLarge ? 0 : crc32(data),
    ];
    put(entryHead(entry));
    if (isLarge) at += data.length;
    else put(data);
    put(entryTail(entry, crc, data.length));
    return directoryRecord(entry, crc, data.length, start);
  });
  const start = at;
  records.forEach(put);
  put(directoryEnd(records.length, start, at - start));
  closeSync(file);
  const script =
    'import zipfile; z = zipfile.ZipFile("a.zip"); print(z.read("\\xe9/first"), z.getinfo("large").file_size, z.read("last"), z.getinfo("last").date_time[:3])';
  const printed = execFileSync(python, ['-c', script], { cwd: folder }).toString();
  rmSync(folder, { recursive: true });
  expect(printed.trim()).toBe("b'one' 4294967301 b'two' (2026, 2, 3)");
});
