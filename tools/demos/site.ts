import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Browser } from 'playwright';
import { createServer } from 'vite';
import { ensureBrowser, SOFTWARE_FLAGS } from '../browser.js';

export const DEMOS_FOLDER: string = join(import.meta.dirname, '../../demos');

/** The folders whose main.ts runs in the demos' shell. */
export function listDemos(): string[] {
  return readdirSync(DEMOS_FOLDER).filter((name) => {
    const main = join(DEMOS_FOLDER, name, 'main.ts');
    return existsSync(main) && readFileSync(main, 'utf8').includes('runDemo(');
  });
}

/** The demos on a loopback port, and a browser for them. */
export interface Site {
  readonly url: string;
  readonly browser: Browser;
  close(): Promise<void>;
}

/** Serves the demos from their sources, and starts a browser on SwiftShader. */
export async function openSite(): Promise<Site> {
  const server = await createServer({
    configFile: join(DEMOS_FOLDER, '../vite.config.ts'),
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  try {
    await server.listen();
    const browser = await chromium.launch({ executablePath: ensureBrowser(), args: SOFTWARE_FLAGS });
    const close = async (): Promise<void> => void (await Promise.all([browser.close(), server.close()]));
    return { url: server.resolvedUrls!.local[0], browser, close };
  } catch (error) {
    await server.close();
    throw error;
  }
}
