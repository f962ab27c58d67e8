// Draws the public models side by side on SwiftShader, for a person to check their pass marks.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { createServer } from 'vite';
import { ensureBrowser, SOFTWARE_FLAGS } from '../browser.js';
import { SOURCE_ALIASES } from '../entries.js';
import { listModelFiles, MODELS_FOLDER, serveModels } from '../models.js';
import { ROOT } from '../run.js';
import { wgsl } from '../wgsl/plugin.js';

const USAGE = `Usage: npx tsx tools/contact-sheet/main.ts [options] [part of a path ...]     (default: every model)
  --size 160      pixels across a cell
  --from 1,1,4    the direction from each model to the camera
  --out file      default: .cache/contact-sheet.png`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: '160' },
    from: { type: 'string', default: '1,1,4' },
    out: { type: 'string', default: '.cache/contact-sheet.png' },
    help: { type: 'boolean', default: false },
  },
});
const size = Number(values.size);
const from = values.from.split(',').map(Number);
if (values.help || !(Number.isInteger(size) && size > 0) || from.length !== 3 || !(Math.hypot(...from) > 0)) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}
const paths = listModelFiles()
  .filter((path) => /\.(gltf|glb)$/.test(path))
  .filter((path) => positionals.length === 0 || positionals.some((part) => path.includes(part)));
if (paths.length === 0) throw new Error(`No model in ${MODELS_FOLDER} matches. KINEGRAPH_MODELS names the folder.`);

const server = await createServer({
  configFile: false,
  root: import.meta.dirname,
  cacheDir: join(ROOT, '.cache/contact-sheet'),
  logLevel: 'warn',
  resolve: { alias: SOURCE_ALIASES },
  server: { host: '127.0.0.1', port: 0, watch: null },
  plugins: [wgsl(), serveModels()],
});
await server.listen();
try {
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: SOFTWARE_FLAGS });
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls!.local[0]);
    const { png, problems } = await page.evaluate((options) => drawSheet(options), { paths, size, from });
    mkdirSync(dirname(values.out), { recursive: true });
    writeFileSync(values.out, png, 'base64');
    console.log(values.out);
    for (const problem of problems) console.error(problem);
    if (problems.length > 0) process.exitCode = 1;
  } finally {
    await browser.close();
  }
} finally {
  await server.close();
}
