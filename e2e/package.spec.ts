import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';

test('the packed command serves the app from elsewhere', async ({ page }, info) => {
  const folder = info.outputPath('elsewhere');
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  const npm = (args) => JSON.parse(execSync(`npm ${args} --json`, { stdio: ['ignore', 'pipe', 'ignore'] }));
  const [{ filename }] = npm(`pack --pack-destination "${folder}"`);
  execSync(`tar xzf ${filename}`, { cwd: folder });
  symlinkSync(resolve('node_modules/sirv'), join(folder, 'node_modules/sirv'), 'junction');

  const server = spawn(process.execPath, ['package/bin/nybble.js', '--port', '0'], { cwd: folder });
  try {
    const [line] = await once(server.stdout, 'data');
    await page.goto(`${/http:\/\/127\.0\.0\.1:\d+\//.exec(line)[0]}#data=D400`);
    await expect(page.getByTitle('Edit u16 big')).toHaveText('54272');
  } finally {
    server.kill();
  }
});
