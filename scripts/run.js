// Bundles a TypeScript entry point as the product is bundled, then runs it: node scripts/run.js FILE [ARGS…]
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { inline } from './inline-plugin.js';

const root = join(import.meta.dirname, '..');
const [entry, ...args] = process.argv.slice(2);
mkdirSync(join(root, '.cache'), { recursive: true });
const outDir = mkdtempSync(join(root, '.cache', 'run-'));
try {
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    plugins: [inline()],
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      rolldownOptions: { input: { main: resolve(entry) }, external: ['webgpu'] },
    },
  });
  const { status } = spawnSync(process.execPath, [join(outDir, 'main.js'), ...args], { stdio: 'inherit' });
  process.exitCode = status ?? 1;
} finally {
  rmSync(outDir, { recursive: true, force: true });
}
