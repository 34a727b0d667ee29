#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import sirv from 'sirv';

const HOST = '127.0.0.1';
// Fixed, because a browser keeps a site's storage by port.
const DEFAULT_PORT = 4280;
const USAGE = `Usage: nybble [--port N]

Serves the Nybble hex editor on ${HOST}.

  -p, --port N    the port (default ${DEFAULT_PORT}; 0 takes any free one)
  -v, --version   print the version
  -h, --help      print this text`;

function fail(message, status) {
  console.error(`nybble: ${message}`);
  process.exit(status);
}

function readOptions() {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', short: 'p', default: String(DEFAULT_PORT) },
        version: { type: 'boolean', short: 'v' },
        help: { type: 'boolean', short: 'h' },
      },
    }).values;
  } catch (error) {
    return fail(`${error.message}\n\n${USAGE}`, 2);
  }
}

function serve(port) {
  if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`--port takes 0 to 65535, not "${port}".`, 2);
  const dist = fileURLToPath(new URL('../dist', import.meta.url));
  if (!existsSync(dist)) fail('the app is not built. Run "npm run build" first.', 1);

  // `dev` looks files up per request, so a new build is served with no restart.
  const server = createServer(sirv(dist, { dev: true, etag: true }));
  server.on('error', (error) => {
    const taken = error.code === 'EADDRINUSE';
    fail(taken ? `port ${port} is in use. Choose another with --port N.` : error.message, 1);
  });
  server.listen(Number(port), HOST, () => {
    console.log(`Nybble is at http://${HOST}:${server.address().port}/ (Ctrl+C stops it)`);
  });
}

const options = readOptions();
if (options.help) console.log(USAGE);
else if (options.version)
  console.log(JSON.parse(readFileSync(new URL('../package.json', import.meta.url))).version);
else serve(options.port);
