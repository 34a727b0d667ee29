// Asks the compiler what a header holds. Its answers are kept between runs, since they take minutes.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { structsIn } from './dwarf.js';

const run = promisify(execFile);
const FOLDER = join(tmpdir(), 'nybble-header-answers');
const FLAGS = ['-w', '-g', '-gdwarf-4', '-fno-eliminate-unused-debug-types', '-c', '-MD'];
/** Tried where a header does not compile with nothing before it. */
const USUAL = ['stddef.h', 'stdint.h', 'stdio.h', 'sys/types.h'];
/** The compiler's own headers, and C++'s library, which nobody would hand to Nybble. */
const BUILT_IN = /\/lib\/(gcc|llvm[^/]*|clang)\/|\/c\+\+\//;

async function ask([program, ...flags], header, stem) {
  for (const before of [[], USUAL]) {
    const lines = [...before, header].map((path) => `#include <${path}>\n`);
    writeFileSync(`${stem}.c`, `${lines.join('')}int something_to_describe;\n`);
    const failure = await run(program, [...flags, ...FLAGS, `${stem}.c`, '-o', `${stem}.o`]).then(
      () => undefined,
      (error) => error,
    );
    if (failure) continue;
    const read = readFileSync(`${stem}.d`, 'utf8').match(/\/\S+\.(h|def|inc)\b/g);
    const includes = [...new Set(read.map((path) => resolve(path)))].filter((path) => !BUILT_IN.test(path));
    return { before, includes, structs: await structsIn(`${stem}.o`, header) };
  }
  return { before: [], includes: [], structs: [] };
}

/** The structs of a header, and the files that it reads. A header that does not compile has none. */
export async function compilersAnswer(command, header) {
  const text = readFileSync(header, 'utf8');
  if (!/\b(struct|union|class)\b/.test(text)) return { structs: [] };
  mkdirSync(FOLDER, { recursive: true });
  const stem = join(
    FOLDER,
    createHash('sha1')
      .update([...command, header, text].join('\n'))
      .digest('hex'),
  );
  if (!existsSync(`${stem}.json`)) {
    writeFileSync(`${stem}.json`, JSON.stringify(await ask(command, header, stem)));
    for (const extension of ['c', 'd', 'o']) rmSync(`${stem}.${extension}`, { force: true });
  }
  return JSON.parse(readFileSync(`${stem}.json`, 'utf8'));
}
