import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { crc32, inflateRawSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { deflated, directoryEnd, directoryRecord, entryHead, entryTail } from './zip';

function isInstalled(program, flag) {
  const isFound = spawnSync(program, [flag]).status === 0;
  if (!isFound) console.warn(`${program} is not on the PATH, so its ZIP test is skipped.`);
  return isFound;
}

/** `length` bytes, as `piece` over and over. */
async function* repeated(piece, length) {
  for (let at = 0; at < length; at += piece.length) yield piece.subarray(0, length - at);
}

const BLOCK = 0xffff;
const PATTERN = Buffer.alloc(251 * 100).map((_, i) => i % 251);

test.each([0, 1, BLOCK, BLOCK + 1, 16 * BLOCK, 16 * BLOCK + 1, 3 << 20])(
  'zlib inflates %i bytes, and the tail has both their sizes',
  async (length) => {
    const chunks = [];
    for await (const chunk of deflated(repeated(PATTERN, length))) chunks.push(chunk.slice());
    const stream = Buffer.concat(chunks);
    expect(inflateRawSync(stream).equals(Buffer.alloc(length, PATTERN))).toBe(true);
    const tail = Buffer.from(entryTail({ crc: 0, length }));
    expect([tail.readUInt32LE(8), tail.readUInt32LE(12)]).toEqual([stream.length, length]);
  },
);

test.each([
  [2 ** 32 - 2 ** 20, false],
  // The heads of its blocks take it past 4 GiB.
  [2 ** 32 - 100, true],
  [2 ** 33, true],
])('the head and the tail of an entry of %i bytes agree on ZIP64', (length, isWide) => {
  const head = Buffer.from(entryHead({ name: 'a', time: new Date(), knownLength: length }));
  expect([head.readUInt16LE(28), entryTail({ crc: 0, length }).length]).toEqual(isWide ? [20, 24] : [0, 16]);
});

const JAVA = `
import java.io.*;
import java.util.zip.*;

class Read {
  public static void main(String[] args) throws IOException {
    var zip = new ZipInputStream(new BufferedInputStream(System.in, 1 << 20));
    for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
      long length = zip.transferTo(OutputStream.nullOutputStream());
      System.out.println(entry.getName().replace("\\u00e9", "e") + " " + length);
    }
    System.in.readAllBytes();
  }
}`;

const PYTHON = `
import zipfile
z = zipfile.ZipFile("a.zip")
print(len(z.read("\\xe9/first")), z.read("empty"), z.getinfo("large").file_size, z.read("last"), z.getinfo("last").date_time[:3])`;

const ZEROS = Buffer.alloc(1 << 20);
const LARGE = 2 ** 32 + 5;
/** zlib's CRC-32 of that many zeros. */
const LARGE_CRC = 0xb1c2a1a3;

/** The archive's bytes. With `hasHole`, the large entry's data is given only as its length. */
async function* archive(hasHole) {
  const records = [];
  let at = 0;
  async function* entries() {
    for (const [name, piece, length] of [
      ['é/first', PATTERN, 200_000],
      ['empty', PATTERN, 0],
      ['large', ZEROS, LARGE],
      ['last', Buffer.from('two'), 3],
    ]) {
      const entry = { name, time: new Date(2026, 1, 3), knownLength: length };
      const crc = length === LARGE ? LARGE_CRC : crc32(Buffer.alloc(length, piece));
      const tail = Buffer.from(entryTail({ crc, length }));
      records.push(directoryRecord(entry, { crc, length }, at));
      yield entryHead(entry);
      if (hasHole && length === LARGE) yield { length: Number(tail.readBigUInt64LE(8)) };
      else yield* deflated(repeated(piece, length));
      yield tail;
    }
  }
  for await (const part of entries()) {
    at += part.length;
    yield part;
  }
  const directory = Buffer.concat(records);
  yield directory;
  yield directoryEnd(records.length, at, directory.length);
}

describe('a ZIP with an entry of over 4 GiB, and one that lies past it', () => {
  let folder = '';
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder }).toString().trim();

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'nybble-zip-'));
    const file = openSync(join(folder, 'a.zip'), 'w');
    let at = 0;
    for await (const part of archive(true)) {
      if (part instanceof Uint8Array) writeSync(file, part, 0, part.length, at);
      at += part.length;
    }
    closeSync(file);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test.skipIf(!isInstalled('javac', '-version'))(
    'Java reads it as a stream, and checks every size and CRC',
    { timeout: 180_000 },
    async () => {
      writeFileSync(join(folder, 'Read.java'), JAVA);
      const java = spawn('java', ['Read.java'], { cwd: folder, stdio: ['pipe', 'pipe', 'inherit'] });
      const printed = text(java.stdout);
      // When Java gives up, the pipe breaks, and what it has printed shows where.
      java.stdin.on('error', () => {});
      for await (const part of archive(false))
        await new Promise((resolve) => java.stdin.write(part, resolve));
      java.stdin.end();
      expect((await printed).trim().split(/\r?\n/)).toEqual([
        'e/first 200000',
        'empty 0',
        `large ${LARGE}`,
        'last 3',
      ]);
    },
  );

  test.skipIf(!isInstalled('python3', '--version'))('Python reads it', () => {
    expect(run('python3', '-c', PYTHON)).toBe("200000 b'' 4294967301 b'two' (2026, 2, 3)");
  });

  test.skipIf(!isInstalled('unzip', '-v'))('unzip reads it', () => {
    expect(run('unzip', '-tq', 'a.zip', '-x', 'large')).toContain('No errors detected');
    expect(run('unzip', '-p', 'a.zip', 'last')).toBe('two');
  });
});
