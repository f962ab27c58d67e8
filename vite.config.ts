// The demos: `npm start` serves them and `npm run build:demos` makes a static site of them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { SOURCE_ALIASES } from './tools/entries.js';
import { serveModels } from './tools/models.js';
import { draco } from './tools/package/draco.js';
import { wgsl } from './tools/wgsl/plugin.js';

const root = join(import.meta.dirname, 'demos');
const pages = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.html'));

export default defineConfig({
  root,
  base: './',
  appType: 'mpa',
  cacheDir: '../.cache/demos',
  plugins: [wgsl(), draco(), serveModels()],
  // A development server would give the benchmark PlayCanvas's slower debug build.
  resolve: { alias: [...SOURCE_ALIASES, { find: /^playcanvas$/, replacement: 'playcanvas/build/playcanvas.mjs' }] },
  server: {
    // Cross-origin isolation makes performance.now() fine-grained, which the benchmark needs.
    headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
  },
  build: {
    outDir: '../dist-demos',
    emptyOutDir: true,
    target: 'es2022',
    rolldownOptions: { input: pages.map((page) => join(root, page)) },
  },
});
