// The built command and library, as other programs meet them: through pipes, terminals and signals.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  cpSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { which } from '../../scripts/browser.js';
import { file, pathOf } from '../../test/command';

const BIN = resolve('bin/nybble.js');
const GIB = 2 ** 30;
const { NO_COLOR: _, ...env } = {
  ...process.env,
  NODE_ENV: 'production',
  TERM: 'xterm',
  NYBBLE: `${process.execPath} ${BIN}`,
};
const shell = (line, cwd = pathOf('')) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', line], { cwd, env, encoding: 'utf8' });

beforeAll(() => execFileSync(process.execPath, ['scripts/build-lib.js'], { env }), 120_000);

/** It takes no room on the disk. */
function sparseFile(name, size, ending) {
  const descriptor = openSync(pathOf(name), 'w');
  ftruncateSync(descriptor, size);
  writeSync(descriptor, ending, size - ending.length);
  closeSync(descriptor);
  return pathOf(name);
}

test('it reads standard input, stops reading an endless one, and ends quietly on a closed pipe', () => {
  expect(shell('printf abcd | $NYBBLE swap - --word 4')).toMatchObject({
    status: 0,
    stdout: 'dcba',
    stderr: '',
  });
  expect(shell('$NYBBLE dump /dev/zero --length 2').stdout).toMatch(/^00000000: 0000 +\.\.\n$/);
  sparseFile('large.bin', GIB, 'end');
  expect(shell('$NYBBLE dump large.bin | head -1')).toMatchObject({ status: 0, stderr: '' });
});

test('/dev/stdout and /dev/stderr are written on, wherever the shell has sent them', () => {
  file('a.bin', 'abcd');
  const log = file('log', 'before ');
  shell('$NYBBLE swap a.bin -w 2 -o /dev/stdout >> log; $NYBBLE swap a.bin -w 4 -f -o /dev/stderr 2>> log');
  expect(readFileSync(log, 'utf8')).toBe('before badcdcba');
});

test('it reads past 4 GiB', () => {
  sparseFile('huge.bin', 5 * GIB, 'end');
  expect(shell('$NYBBLE find huge.bin 656E64 --at 4GiB').stdout).toBe('0x13FFFFFFD\n');
  expect(shell('$NYBBLE dump huge.bin --at end-3').stdout).toMatch(/^13ffffffd: 656e 64 +end\n$/);
});

test.each(['SIGINT', 'SIGQUIT', 'SIGTERM'])(
  '%s leaves the target as it was, and no temporary file',
  async (signal) => {
    mkdirSync(pathOf(signal));
    const target = file(`${signal}/out.bin`, 'as it was');
    const child = spawn(
      process.execPath,
      [BIN, 'swap', sparseFile('huge.bin', 5 * GIB, 'end'), '-w', '4', '-o', target, '--force'],
      { cwd: pathOf('') },
    );
    const ended = once(child, 'exit');
    await vi.waitUntil(() => readdirSync(pathOf(signal)).length > 1, { timeout: 30_000, interval: 5 });
    child.kill(signal);
    expect([(await ended)[1], readdirSync(pathOf(signal)), readFileSync(target, 'utf8')]).toEqual([
      signal,
      ['out.bin'],
      'as it was',
    ]);
  },
);

test('so does a disk that takes no more', () => {
  mkdirSync(pathOf('full'));
  const target = file('full/out.bin', 'as it was');
  sparseFile('some.bin', 8 << 20, 'end');
  const { status, stderr } = shell('ulimit -f 2048; $NYBBLE swap some.bin -w 4 -o full/out.bin --force');
  expect([status, stderr]).toEqual([
    2,
    'nybble: full/out.bin: The file would be larger than the system allows.\n',
  ]);
  expect([readdirSync(pathOf('full')), readFileSync(target, 'utf8')]).toEqual([['out.bin'], 'as it was']);
});

test.skipIf(process.platform !== 'linux' || !which('script'))(
  'a terminal gets colour unless NO_COLOR, and never binary',
  () => {
    file('a.bin', 'abcd');
    const onTerminal = (line) => shell(`script -qec "${line}" /dev/null </dev/null`);
    expect(onTerminal('$NYBBLE dump a.bin').stdout).toContain('\x1b[36m61');
    expect(onTerminal('NO_COLOR=1 $NYBBLE dump a.bin').stdout).not.toContain('\x1b');
    expect(onTerminal('$NYBBLE convert a.bin --to hex -o /dev/tty').stdout).toBe('61 62 63 64\r\n');
    for (const output of ['', '-o /dev/stdout', '-o /dev/stderr', '-o /dev/tty >/dev/null'])
      expect(onTerminal(`$NYBBLE swap a.bin -w 2 ${output}`)).toMatchObject({
        status: 2,
        stdout: expect.stringContaining('Binary is not written'),
      });
  },
);

/** A project that has the package, and the files that the examples name. */
function project(name) {
  mkdirSync(pathOf(`${name}/node_modules`), { recursive: true });
  symlinkSync(resolve('.'), pathOf(`${name}/node_modules/nybble`));
  cpSync('test/examples', pathOf(name), { recursive: true });
  return pathOf(name);
}

const blocksIn = (path, language) =>
  [...readFileSync(path, 'utf8').matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'))].map(
    ([, code]) => code,
  );

test.each(['README.md', 'docs/library.md'])('the code in %s prints what its comments say', (path) => {
  const blocks = blocksIn(path, 'js');
  expect(blocks.length).toBeGreaterThan(0);
  for (const [i, code] of blocks.entries()) {
    const name = `${path.replace(/\W/g, '')}-${i}`;
    const folder = project(name);
    file(`${name}/example.mjs`, code);
    const expected = [...code.matchAll(/console\.log\(.*\/\/ (.*)/g)].map(([, line]) => `${line}\n`).join('');
    expect(shell(`${process.execPath} example.mjs`, folder)).toMatchObject({
      status: 0,
      stdout: expected,
      stderr: '',
    });
  }
});

test('the README’s commands print what it shows', () => {
  const folder = project('session');
  const steps = blocksIn('README.md', 'console').join('').split(/^\$ /m).slice(1);
  expect(steps.length).toBeGreaterThan(2);
  for (const step of steps) {
    const [line, ...shown] = step.split('\n');
    const { status, stdout } = shell(line.replaceAll('nybble ', '$NYBBLE '), folder);
    expect([line, status, stdout.replaceAll('\r', '')]).toEqual([line, 0, shown.join('\n')]);
  }
});

test('the library’s types serve a strict project', () => {
  const folder = project('typed');
  file(
    'typed/use.mts',
    `import { type Document, open } from 'nybble';\nconst file: Document = await open('a');\n// @ts-expect-error\nfile.convert('elf');\n`,
  );
  const { status, stdout } = shell(
    `${resolve('node_modules/.bin/tsc')} --strict --noEmit --module nodenext --target es2022 use.mts`,
    folder,
  );
  expect([status, stdout]).toEqual([0, '']);
});
