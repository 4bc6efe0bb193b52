import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.mjs'],
    exclude: ['**/node_modules/**', 'test/platforms/**'],
    globalSetup: 'test/support/install-compilers.mjs',
    setupFiles: 'test/support/scratch-home.mjs',
    testTimeout: 180_000,
    hookTimeout: 600_000,
    maxConcurrency: 2,
    restoreMocks: true,
  },
});
