// Builds the command and the library into lib/. They share the engine's chunks, and load only those that they use.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { kernels } from './kernels-plugin.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const require = createRequire(import.meta.url);
/** The library's own types import no others. */
const DECLARATIONS = ['hosts/node/library.d.ts', 'engine/api.d.ts'];

function writeDeclarations() {
  const all = mkdtempSync(join(tmpdir(), 'nybble-types-'));
  const tsc = join(
    dirname(require.resolve('typescript/package.json')),
    require('typescript/package.json').bin.tsc,
  );
  const flags = [
    '--noEmit',
    'false',
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--rootDir',
    '.',
    '--outDir',
    all,
  ];
  try {
    execFileSync(process.execPath, [tsc, '-p', 'tsconfig.node.json', ...flags], {
      cwd: root,
      stdio: ['ignore', 2, 2],
    });
    for (const path of DECLARATIONS) {
      const text = readFileSync(join(all, 'src', path), 'utf8');
      // Node's way of resolving types wants extensions, and the host is imported only for its effect.
      const resolvable = text.replace(/^import '.*\n/m, '').replaceAll("'../../engine/api'", "'./api.js'");
      writeFileSync(join(root, 'lib', basename(path)), resolvable);
    }
  } finally {
    rmSync(all, { recursive: true });
  }
}

export async function buildLib() {
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: [kernels()],
    ssr: { noExternal: true, external: Object.keys(require('../package.json').dependencies) },
    build: {
      ssr: true,
      outDir: 'lib',
      target: 'node20',
      minify: true,
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input: { cli: 'src/cli/main.ts', library: 'src/hosts/node/library.ts' },
        output: { chunkFileNames: '[name]-[hash].js' },
        checks: { bundlerTimings: false },
      },
    },
  });
  writeDeclarations();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildLib();
