import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

export default defineConfig({
  test: {
    ...base.test,
    include: ['test/platforms/*.test.mjs'],
    exclude: [],
    globalSetup: [base.test.globalSetup, 'test/platforms/set-up.mjs'],
    fileParallelism: false,
  },
});
