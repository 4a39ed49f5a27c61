// npm run test:package. Apart from `npm test`, since it needs the registry, git, GNU parallel and Python.
import { defineConfig } from 'vitest/config';
import shared from '../../vitest.config.ts';

export default defineConfig({
  ...shared,
  test: {
    ...shared.test,
    include: ['test/package/*.check.ts'],
    fileParallelism: false,
    hookTimeout: 600_000,
  },
});
