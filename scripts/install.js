// Installs what is missing: the npm packages and, with --browser, a Chromium.
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './browser.js';
import { installPackages, run } from './packages.js';

function installFromDebian() {
  // Ubuntu's package of the same name is only a pointer to a snap.
  if (!existsSync('/etc/os-release') || !/^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))) {
    return false;
  }
  const asRoot = process.getuid() === 0 ? [] : ['sudo', '--non-interactive'];
  const apt = (...args) => run(...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args);
  return apt('update') && apt('install', '-y', 'chromium');
}

async function installBrowser() {
  if (findBrowser()) return;
  const { chromium } = await import('@playwright/test');
  if (existsSync(chromium.executablePath())) return;
  if (installFromDebian() || run('npx', 'playwright', 'install', 'chromium')) return;
  console.error('No browser could be installed. Install Chromium or Chrome, or name one in CHROME_BIN.');
  process.exit(1);
}

installPackages();
if (process.argv.includes('--browser')) await installBrowser();
