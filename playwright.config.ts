import { defineConfig } from '@playwright/test';
import { BROWSER_ARGS, findTestBrowser } from './scripts/browser.js';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  globalSetup: './e2e/serve.ts',
  projects: [
    { name: 'app', testIgnore: 'package.spec.ts' },
    // Packing builds again, which must not happen under the other tests.
    { name: 'package', testMatch: 'package.spec.ts', dependencies: ['app'] },
  ],
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    // Keeping the app for offline use would cost every test a second. Those that need a service worker allow it.
    serviceWorkers: 'block',
    launchOptions: {
      executablePath: findTestBrowser(),
      args: [...BROWSER_ARGS, '--disable-gpu', '--js-flags=--expose-gc'],
    },
  },
});
