import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { inline } from './scripts/inline-plugin.js';
import { PATIENCE } from './test/support/wait.ts';

export default defineConfig({
  plugins: [inline(new Map())],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/system-setup.ts'],
    // The default leaves one core out, which on two cores runs the files one by one.
    maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
    expect: { requireAssertions: true },
    testTimeout: PATIENCE.test,
    hookTimeout: PATIENCE.test,
  },
});
