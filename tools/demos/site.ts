import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Browser } from 'playwright';
import { build, createServer, preview, type PreviewServer, type ViteDevServer } from 'vite';
import config from '../../vite.config.js';
import { ensureBrowser, SOFTWARE_FLAGS } from '../browser.js';

export const DEMOS_FOLDER: string = join(import.meta.dirname, '../../demos');

const QUIET = { ...config, configFile: false, logLevel: 'error' } as const;
const LOOPBACK = { host: '127.0.0.1', port: 0 };

/** The folders that the gallery shows. */
export function listPages(): string[] {
  return readdirSync(DEMOS_FOLDER).filter((name) => existsSync(join(DEMOS_FOLDER, name, 'index.html')));
}

/** Those of them that run in the demos' shell. */
export function listDemos(): string[] {
  return listPages().filter((name) => {
    const main = join(DEMOS_FOLDER, name, 'main.ts');
    return existsSync(main) && readFileSync(main, 'utf8').includes('runDemo(');
  });
}

/** The demos on a loopback port, and a browser on SwiftShader for them. */
export interface Site {
  readonly url: string;
  readonly browser: Browser;
  close(): Promise<unknown>;
}

async function withBrowser(server: ViteDevServer | PreviewServer): Promise<Site> {
  try {
    const browser = await chromium.launch({ executablePath: ensureBrowser(), args: SOFTWARE_FLAGS });
    const close = (): Promise<unknown> => Promise.all([browser.close(), server.close()]);
    return { url: server.resolvedUrls!.local[0], browser, close };
  } catch (error) {
    await server.close();
    throw error;
  }
}

/** Serves the demos from their sources, as `npm start` does. */
export async function openSite(): Promise<Site> {
  const server = await createServer({ ...QUIET, server: { ...config.server, ...LOOPBACK, watch: null } });
  return withBrowser(await server.listen());
}

/** Builds the gallery and `demos` as `npm run build:demos` does, and serves those files alone under the path `base`. */
export async function openBuiltSite(demos: readonly string[], base: string): Promise<Site> {
  const outDir = join(DEMOS_FOLDER, '../.cache/site');
  const pages = ['index.html', 'source.html', ...demos.map((name) => join(name, 'index.html'))];
  const input = pages.map((page) => join(DEMOS_FOLDER, page));
  await build({
    ...QUIET,
    build: { ...config.build, outDir, reportCompressedSize: false, rolldownOptions: { input } },
  });
  return withBrowser(await preview({ configFile: false, appType: 'mpa', base, build: { outDir }, preview: LOOPBACK }));
}
