import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/opt/google/chrome/chrome',
  '/snap/bin/chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((variable) => {
    const folder = process.env[variable];
    if (!folder) return [];
    return ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((path) =>
      join(folder, path),
    );
  }),
];

const QUIET_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Flags for the machine's own GPU. */
export const HARDWARE_FLAGS: string[] = ['--enable-unsafe-webgpu', ...QUIET_FLAGS];

/** Flags for SwiftShader. Without the Vulkan and ANGLE ones, presenting to a canvas loses the device. */
export const SOFTWARE_FLAGS: string[] = [
  ...HARDWARE_FLAGS,
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];

/** The first of these programs that is on PATH. */
export function findOnPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Installs Debian packages if that needs no password, and says whether it did. */
export function installSystemPackages(packages: readonly string[]): boolean {
  if (!findOnPath(['apt-get'])) return false;
  const apt = process.getuid?.() === 0 ? 'apt-get' : 'sudo -n apt-get';
  return run(`${apt} update -qq`) && run(`${apt} install -qq -y --no-install-recommends ${packages.join(' ')}`);
}

function run(command: string): boolean {
  console.error(`> ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, { shell: true, stdio: ['ignore', 2, 2], env, timeout: 900_000 }).status === 0;
}

function findInstalled(): string | undefined {
  return findOnPath(NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

/** The path of a Chromium: the one in KINEGRAPH_BROWSER, else an installed one, else one that this installs. */
export function ensureBrowser(): string {
  const named = process.env.KINEGRAPH_BROWSER;
  if (named) {
    const path = existsSync(named) ? named : findOnPath([named]);
    if (!path) throw new Error(`KINEGRAPH_BROWSER is "${named}", which does not exist. Correct it or unset it.`);
    return path;
  }
  const path =
    findInstalled() ??
    (run('npx playwright install --no-shell chromium') ? findInstalled() : undefined) ??
    (installSystemPackages(['chromium', 'fonts-dejavu-core']) ? findInstalled() : undefined);
  if (path) return path;
  throw new Error(
    'No Chromium was found, and none could be installed. Install Chrome, Chromium or Edge, ' +
      'and set KINEGRAPH_BROWSER to its path if it is not on PATH.',
  );
}
