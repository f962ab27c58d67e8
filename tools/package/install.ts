// Installs the package as a user would, outside the checkout, and runs the README's first example in it.
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright';
import { PNG } from 'pngjs';
import { ensureBrowser, SOFTWARE_FLAGS } from '../browser.js';
import { ENTRIES } from '../entries.js';
import { examplesOf } from '../markdown.js';
import { ROOT, run } from '../run.js';

const PAGE = `<!doctype html><link rel="icon" href="data:,">
<canvas style="width: 160px; height: 120px"></canvas><script type="module" src="./main.ts"></script>`;

const SUBPATHS = Object.keys(ENTRIES).map((entry) => `kinegraph/${entry}`.replace('/index', ''));

/** The packages that the app has besides ours: the two TypeScripts under their own names, and our vite. */
function companions(): string {
  const { devDependencies: versions } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return `vite@${versions.vite} ts7@npm:typescript@${versions.typescript} ts5@npm:typescript@5.9 @webgpu/types`;
}

function writeApp(app: string): void {
  mkdirSync(join(app, 'public'), { recursive: true });
  writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  writeFileSync(join(app, 'index.html'), PAGE);
  writeFileSync(join(app, 'main.ts'), examplesOf('README.md')[0].code);
  writeFileSync(join(app, 'all.js'), SUBPATHS.map((path, i) => `export * as entry${i} from '${path}';`).join('\n'));
  copyFileSync(join(app, 'all.js'), join(app, 'all.ts'));
  copyFileSync(join(ROOT, 'demos/assets/pip.glb'), join(app, 'public/pip.glb'));
}

function checkTypes(app: string): void {
  const options = '--noEmit --strict --target es2022 --module preserve --lib es2022,dom main.ts all.ts';
  // TypeScript 7 declares WebGPU itself.
  run(`node node_modules/ts7/bin/tsc ${options}`, app);
  run(`node node_modules/ts5/bin/tsc ${options} --types @webgpu/types`, app);
}

/** Returns the paths of the scripts that the page loaded. */
async function expectMovingPicture(url: string): Promise<string[]> {
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: SOFTWARE_FLAGS });
  try {
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
    const scripts: string[] = [];
    page.on(
      'request',
      (request) => request.resourceType() === 'script' && scripts.push(new URL(request.url()).pathname),
    );
    await page.goto(url);
    const pictures = new Set<string>();
    const deadline = Date.now() + 240_000;
    while (pictures.size < 2 && problems.length === 0) {
      if (Date.now() > deadline) problems.push('The canvas never showed a moving picture.');
      const { data } = PNG.sync.read(
        await page.screenshot({ clip: { x: 10, y: 10, width: 150, height: 110 }, timeout: 0 }),
      );
      const colors = new Set(new Uint32Array(Uint8Array.from(data).buffer));
      if (colors.size > 500) pictures.add(data.toString('base64'));
    }
    if (problems.length > 0) throw new Error(`The README's example failed:\n${problems.join('\n')}`);
    return scripts;
  } finally {
    await browser.close();
  }
}

/** Serves the app with its own vite and no configuration, as source and then built. */
async function checkExample(app: string): Promise<void> {
  const vite: typeof import('vite') = await import(
    pathToFileURL(join(app, 'node_modules/vite/dist/node/index.js')).href
  );
  const config = { root: app, logLevel: 'warn' } as const;
  const development = await (await vite.createServer(config)).listen();
  await expectMovingPicture(development.resolvedUrls!.local[0]).finally(() => development.close());
  const runBuilt = async (): Promise<string[]> => {
    await vite.build(config);
    const preview = await vite.preview(config);
    return expectMovingPicture(preview.resolvedUrls!.local[0]).finally(() => preview.close());
  };
  await runBuilt();

  // The size budget counts only what loads up front, so a plain crowd must need no more than that.
  const main = join(app, 'main.ts');
  writeFileSync(main, readFileSync(main, 'utf8').replace('lod: true', 'lod: false'));
  const scripts = await runBuilt();
  const page = readFileSync(join(app, 'dist/index.html'), 'utf8');
  const late = scripts.filter((path) => !page.includes(path));
  if (late.length > 0) throw new Error(`A crowd without LOD loaded code on demand: ${late.join(', ')}`);
}

/** Checks an app that installs the packed library, or the checkout's last commit by its git URL. */
export async function checkInstall(source: 'tarball' | 'git'): Promise<void> {
  const app = mkdtempSync(join(tmpdir(), 'kinegraph-app-'));
  try {
    writeApp(app);
    let specifier = `git+${pathToFileURL(ROOT).href}`;
    if (source === 'tarball') {
      specifier = join(app, run(`npm pack --silent --pack-destination "${app}"`).trim());
      run(`npx attw --profile esm-only "${specifier}"`);
    }
    run(`npm install --no-audit --no-fund "${specifier}" ${companions()}`, app);
    run('node all.js', app);
    checkTypes(app);
    await checkExample(app);
  } finally {
    rmSync(app, { recursive: true, force: true });
  }
}
