import { createServer } from 'node:http';
import sirv from 'sirv';

const SUB_PATH = '/some/sub-path';

/** Serves the build as a plain static host would: under a sub-path, with no special headers. */
export default async function serve() {
  const files = sirv('dist');
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  process.env.NYBBLE_URL = `http://127.0.0.1:${server.address().port}${SUB_PATH}/`;
  return () => void server.close();
}
