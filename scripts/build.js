// Builds dist/: the library and the command for Node, the library for browsers, the app, and type declarations.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { checks, inline } from './inline-plugin.js';

const root = join(import.meta.dirname, '..');
const bundles = new Map();
const shared = () => ({
  root,
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  plugins: [inline(bundles)],
});

/** Node spends about a millisecond on each file, so what nearly every run needs is kept together, with its imports. */
const CHUNKS = [
  { name: 'engine', test: /src.(pipeline.(library|topics)|measures.*plain.*)\.ts$/ },
  { name: 'reader', test: /src.io.read(-table)?\.ts$/ },
];

rmSync(join(root, 'dist'), { recursive: true, force: true });

await build({
  ...shared(),
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts', analyst: 'src/cli/batch/analyst.ts' },
      output: { chunkFileNames: 'chunks/[name]-[hash].js', codeSplitting: { groups: CHUNKS } },
      external: ['webgpu'],
      checks,
    },
  },
});

await build({
  ...shared(),
  build: {
    target: 'es2023',
    outDir: 'dist/browser',
    minify: false,
    lib: { entry: { index: 'src/index.ts' }, formats: ['es'] },
    rolldownOptions: { checks },
  },
});

await build({
  configFile: join(root, 'vite.config.ts'),
  logLevel: 'warn',
  build: { rolldownOptions: { checks } },
  worker: { rolldownOptions: { checks } },
});

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
  cwd: root,
  stdio: 'inherit',
});
