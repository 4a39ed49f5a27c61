// The browser app. `npm run dev` serves it, and scripts/build.js writes it to dist/app.
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { inline } from './scripts/inline-plugin.js';

/** The browser itself then keeps the page from loading or sending anything elsewhere. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

export default defineConfig({
  root: join(import.meta.dirname, 'src', 'app'),
  // Relative addresses work from any folder of any host.
  base: './',
  publicDir: false,
  plugins: [
    inline(),
    {
      name: 'taucurve-policy',
      apply: 'build',
      transformIndexHtml: () => [
        { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } },
      ],
    },
  ],
  worker: { format: 'es', plugins: () => [inline()] },
  build: {
    target: 'es2023',
    outDir: join(import.meta.dirname, 'dist', 'app'),
    emptyOutDir: true,
    modulePreload: false,
  },
});
