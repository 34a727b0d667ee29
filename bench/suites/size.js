import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

export default function size(rig, report) {
  return rig.withBrowser(async (visit, context) => {
    const paths = new Set();
    context.on('request', (request) => paths.add(new URL(request.url()).pathname));
    await visit();
    const scripts = [...paths].filter((path) => path.endsWith('.js'));
    const bytes = scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length, 0);
    report(
      'JavaScript for the first screen, gzipped',
      `${scripts.length} files, with the worker`,
      bytes / 1000,
      { most: 150, unit: 'kB' },
    );
  });
}
