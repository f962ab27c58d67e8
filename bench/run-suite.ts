import { Gpu, isSoftwareDevice } from 'kinegraph';
import { listCases, type Case, type Suite } from './cases.js';
import type { Outcome } from './run-case.js';
import { HEIGHT, WIDTH, type Character } from './scenes.js';
import { judge, type Verdict } from './targets.js';

export type Result = Pick<Case, 'id' | 'group' | 'label'> & Outcome;

/** All that one run found. */
export interface Report {
  adapter: string;
  software: boolean;
  browser: string;
  date: string;
  scale: number;
  results: Result[];
  targets: Verdict[];
}

export interface RunOptions {
  /** Multiplies every count. */
  scale: number;
  /** Runs only the cases whose id matches this pattern. */
  only: string;
}

const PIP: Character = {
  name: 'Pip',
  url: new URL('../demos/assets/pip.glb', import.meta.url).href,
  clip: 1,
  spacing: 0.9,
};
const CESIUM_MAN: Character = { name: 'CesiumMan', url: '/models/CesiumMan/CesiumMan.glb', clip: 0, spacing: 1.2 };
/** Clip 72 is its Walking_A. */
const KNIGHT: Character = { name: 'Knights', url: '/models/KayKit_Knight/Knight.glb', clip: 72, spacing: 2 };

/** Only the development server has the public models. */
async function chooseCharacters(): Promise<Pick<Suite, 'character' | 'second'>> {
  const files = import.meta.env.DEV ? ((await (await fetch('/models/')).json()) as string[]) : [];
  const has = ({ url }: Character): boolean => files.some((file) => url.endsWith(`/${file}`));
  return { character: has(CESIUM_MAN) ? CESIUM_MAN : PIP, second: has(KNIGHT) ? KNIGHT : undefined };
}

export async function describeAdapter(): Promise<Pick<Report, 'adapter' | 'software'>> {
  const gpu = await Gpu.request();
  const { vendor, architecture, description } = gpu.device.adapterInfo;
  const software = isSoftwareDevice(gpu.device);
  gpu.destroy();
  return { adapter: [vendor, architecture, description].filter(Boolean).join(' ') || 'unnamed adapter', software };
}

function runInFrame(benchCase: Case, host: HTMLElement): Promise<Outcome> {
  const frame = Object.assign(document.createElement('iframe'), {
    src: 'case.html',
    title: benchCase.label,
    width: WIDTH,
    height: HEIGHT,
  });
  frame.dataset.case = JSON.stringify(benchCase);
  host.append(frame);
  return new Promise((resolve) => {
    addEventListener('message', function receive({ source, data }: MessageEvent<Outcome>) {
      if (source !== frame.contentWindow) return;
      removeEventListener('message', receive);
      frame.remove();
      resolve(data);
    });
  });
}

/** Runs the cases one by one in frames inside `host`. `onProgress` is told of each before it starts. */
export async function runSuite(
  host: HTMLElement,
  options: RunOptions,
  onProgress: (next: Case, done: readonly Result[], total: number) => void,
): Promise<Report> {
  const adapter = await describeAdapter();
  const { scale, only } = options;
  const cases = listCases({ ...(await chooseCharacters()), scale }).filter(({ id }) => new RegExp(only).test(id));
  const results: Result[] = [];
  for (const benchCase of cases) {
    onProgress(benchCase, results, cases.length);
    const { id, group, label } = benchCase;
    results.push({ id, group, label, ...(await runInFrame(benchCase, host)) });
  }
  return {
    ...adapter,
    browser: navigator.userAgent,
    date: new Date().toISOString(),
    scale,
    results,
    targets: judge(results),
  };
}
