import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';

test('the packed command, library and app work from elsewhere', async ({ page }, info) => {
  const folder = info.outputPath('elsewhere');
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  const npm = (args) => JSON.parse(execSync(`npm ${args} --json`, { stdio: ['ignore', 'pipe', 'ignore'] }));
  const [{ filename }] = npm(`pack --pack-destination "${folder}"`);
  execSync(`tar xzf ${filename}`, { cwd: folder });
  renameSync(join(folder, 'package'), join(folder, 'node_modules/nybble'));
  for (const name of Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies))
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name), 'junction');
  // Or Node would find the checkout's own package, which lies above this folder and has the same name.
  writeFileSync(join(folder, 'package.json'), '{}');

  const command = 'node_modules/nybble/bin/nybble.js';
  const node = (args, input) => execFileSync(process.execPath, args, { cwd: folder, input }).toString();
  expect(node([command, 'decode', '-', '--layout', '>H'], Buffer.from([0xd4, 0]))).toContain('54272');
  const code =
    "import { fromText } from 'nybble'; console.log(await (await fromText('D4 00')).decode('>H'));";
  expect(node(['--input-type=module', '-e', code])).toContain('54272');

  const server = spawn(process.execPath, [command, '--port', '0'], { cwd: folder });
  try {
    const [line] = await once(server.stdout, 'data');
    await page.goto(`${/http:\/\/127\.0\.0\.1:\d+\//.exec(line)[0]}#data=D400`);
    await expect(page.getByTitle('Edit u16 big')).toHaveText('54272');
  } finally {
    server.kill();
  }
});
