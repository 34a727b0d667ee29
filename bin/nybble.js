#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../lib/cli.js', import.meta.url);
if (existsSync(built)) await (await import(built)).main(process.argv.slice(2));
else {
  console.error('nybble: The command is not built. Run “npm run build” first.');
  process.exitCode = 2;
}
