import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

export default function size(rig, report) {
  return rig.withBrowser(async (visit, context) => {
    const paths = new Set();
    // What the service worker keeps for offline use comes after the first screen.
    context.on('request', (request) => request.serviceWorker() || paths.add(new URL(request.url()).pathname));
    await visit();
    const scripts = [...paths].filter((path) => path.endsWith('.js'));
    const bytes = scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length, 0);
    report(
      'JavaScript for the first screen, gzipped',
      `${scripts.length} files, with the worker`,
      bytes / 1000,
      { most: 145, unit: 'kB' },
    );
  });
}
