import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** Runs a program in the project's folder, and says whether it succeeded. Its output goes to stderr. */
export function run(program, ...args) {
  const options = { cwd: root, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' };
  return spawnSync(program, args, options).status === 0;
}

/** Installs the locked packages, unless each direct dependency is already there in its locked version. */
export function installPackages() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  const isCurrent = (name) =>
    existsSync(join(root, 'node_modules', name, 'package.json')) &&
    readJson('node_modules', name, 'package.json').version === locked[`node_modules/${name}`]?.version;
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isCurrent)) return;

  // `npm install --global <git URL>` and `npm pack --dry-run` hand their flags down to this script.
  const here = ['--global=false', '--location=project', '--dry-run=false', `--prefix=${root}`];
  if (!run('npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', ...here)) {
    process.exit(1);
  }
}
