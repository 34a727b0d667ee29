import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { kernels } from './scripts/kernels-plugin.js';

export default defineConfig({
  // Relative URLs, so the build works under any sub-path.
  base: './',
  plugins: [react(), kernels()],
  worker: { format: 'es', plugins: () => [kernels()] },
  build: { target: 'es2023', modulePreload: { polyfill: false } },
  server: { host: '127.0.0.1' },
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: ['test/seed.ts'],
    testTimeout: 60_000,
  },
});
