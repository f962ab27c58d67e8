// Opens page.ts in a headless Firefox, which posts its findings back. KINEGRAPH_FIREFOX may name the browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { createServer } from 'vite';
import { findOnPath, installSystemPackages } from '../browser.js';
import { SOURCE_ALIASES } from '../entries.js';
import { ROOT } from '../run.js';
import { wgsl } from '../wgsl/plugin.js';
import type { Findings } from './page.js';

const TIME_LIMIT_MILLISECONDS = 300_000;

const PREFERENCES = {
  'dom.webgpu.enabled': true,
  'gfx.webgpu.ignore-blocklist': true,
  // A fresh profile would otherwise call home.
  'browser.aboutwelcome.enabled': false,
  'browser.region.network.url': '',
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
};

function ensureFirefox(): string {
  const find = (): string | undefined => findOnPath(['firefox', 'firefox-esr']);
  // Mesa brings a Vulkan driver that runs on the CPU, for a machine with no GPU.
  const path =
    process.env.KINEGRAPH_FIREFOX ??
    find() ??
    (installSystemPackages(['firefox-esr', 'mesa-vulkan-drivers']) && find());
  if (!path)
    throw new Error('No Firefox was found. Install it, and set KINEGRAPH_FIREFOX to its path if it is not on PATH.');
  return path;
}

const firefox = ensureFirefox();
let receive: (findings: Promise<Findings>) => void;
const posted = new Promise<Findings>((resolve, reject) => {
  receive = resolve;
  setTimeout(() => reject(new Error('Firefox posted nothing back.')), TIME_LIMIT_MILLISECONDS).unref();
});
const server = await createServer({
  configFile: false,
  root: import.meta.dirname,
  cacheDir: join(ROOT, '.cache/firefox'),
  logLevel: 'warn',
  resolve: { alias: SOURCE_ALIASES },
  server: { host: '127.0.0.1', watch: null },
  plugins: [
    wgsl(),
    {
      name: 'findings',
      configureServer({ middlewares }) {
        middlewares.use('/findings', (request, response) =>
          receive(json(request).finally(() => response.end()) as Promise<Findings>),
        );
      },
    },
  ],
});
await server.listen();

const profile = mkdtempSync(join(tmpdir(), 'kinegraph-firefox-'));
const preferences = Object.entries(PREFERENCES).map(
  ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
);
writeFileSync(join(profile, 'user.js'), preferences.join('\n'));
const browser = spawn(firefox, ['--headless', '--no-remote', '--profile', profile, server.resolvedUrls!.local[0]], {
  stdio: 'ignore',
});
try {
  const { browser: name, findings, failures } = await posted;
  console.log(name);
  console.table(findings);
  for (const failure of failures) console.error(failure);
  // JSON turns an infinite or NaN error into null.
  if (failures.length > 0 || findings.some(({ error, tolerance }) => error === null || error > tolerance))
    process.exitCode = 1;
} finally {
  if (browser.kill()) await once(browser, 'exit');
  await server.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}
