import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { PAGE_CHUNKS } from './scripts/chunks.js';
import { compileHints } from './scripts/compile-hints-plugin.js';
import { kernels } from './scripts/kernels-plugin.js';
import { manual } from './scripts/manual-plugin.js';
import { offline } from './scripts/offline-plugin.js';
import { policy } from './scripts/policy-plugin.js';

export default defineConfig({
  // Relative URLs, so the build works under any sub-path.
  base: './',
  plugins: [react(), kernels(), manual(), policy(), compileHints(), offline()],
  worker: {
    format: 'es',
    plugins: () => [kernels()],
    // Safari runs a worker's entry a second time when a chunk imports it, so shared code goes elsewhere.
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: {
        codeSplitting: {
          groups: [{ name: 'worker', tags: ['$initial'], test: (id) => !id.endsWith('/entry.ts') }],
        },
      },
    },
  },
  build: {
    target: 'es2023',
    modulePreload: { polyfill: false },
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: { codeSplitting: { groups: PAGE_CHUNKS } },
    },
  },
  server: { host: '127.0.0.1' },
  test: {
    include: ['src/**/*.test.ts'],
    globalSetup: ['test/missing-cases.ts'],
    setupFiles: ['test/seed.ts'],
    testTimeout: 60_000,
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: '100%',
  },
});
