// Serves the built app on this machine alone.
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { codeOf } from '../hosts/node/errors';

const HOST = '127.0.0.1';
/** Fixed, because a browser keeps a site's storage by port. */
export const DEFAULT_PORT = 4280;

export async function serve(port: string): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`--port takes 0 to 65535, not “${port}”.`);
  // The build puts this module into `lib`, beside `dist`.
  const dist = fileURLToPath(new URL(/* @vite-ignore */ '../dist', import.meta.url));
  if (!existsSync(dist)) throw new Error('The app is not built. Run “npm run build” first.');
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  // `dev` looks files up per request, so a new build is served with no restart.
  const server = createServer(sirv(dist, { dev: true, etag: true }));
  await new Promise<void>((resolve, reject) => {
    server.on('error', (error) =>
      reject(
        codeOf(error) === 'EADDRINUSE'
          ? new Error(`Port ${port} is in use. Choose another with --port N.`)
          : error,
      ),
    );
    server.listen(Number(port), HOST, resolve);
  });
  console.log(`Nybble is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}
