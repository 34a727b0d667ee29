import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const WORKER = 'service-worker.js';

/** Writes the service worker for the build in `folder`. Any change to the build changes it, which is how browsers learn of one. */
export function writeServiceWorker(folder) {
  const code = readFileSync(new URL('./offline-worker.js', import.meta.url), 'utf8');
  const files = readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    // The browser keeps service workers by itself.
    .filter((path) => statSync(join(folder, path)).isFile() && !path.endsWith(WORKER))
    .sort();
  const hash = createHash('sha256').update(code);
  for (const path of files) hash.update(path).update(readFileSync(join(folder, path)));
  const [, entry] = /<script type="module" [^>]*src="\.\/([^"]+)"/.exec(
    readFileSync(join(folder, 'index.html'), 'utf8'),
  );
  const build = { id: hash.digest('hex').slice(0, 16), entry, files };
  writeFileSync(join(folder, WORKER), `const BUILD = ${JSON.stringify(build)};\n\n${code}`);
}

export function offline() {
  return { name: 'offline', apply: 'build', writeBundle: ({ dir }) => writeServiceWorker(dir) };
}
