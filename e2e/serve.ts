import { createServer } from 'node:http';
import sirv from 'sirv';

const SUB_PATH = '/some/sub-path';

/** Serves a folder as a plain static host would: under a sub-path, with no special headers. */
export async function host(folder) {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}/`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export default async function serve() {
  const { url, stop } = await host('dist');
  process.env.NYBBLE_URL = url;
  return stop;
}
