import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: '100%',
    // Generous, because end-to-end tests start browsers and databases on small machines.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
