import { build, type Rolldown } from 'vite';
import { expect, test } from 'vitest';
import * as original from 'wgpu-matrix';
import { splitMatrix } from '../tools/package/split-matrix.js';
import { seededRandom } from './support/random.js';

type Api = Record<string, (...args: unknown[]) => unknown>;

async function importSplit(): Promise<Record<string, Api>> {
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    plugins: [splitMatrix()],
    build: { write: false, rolldownOptions: { input: 'wgpu-matrix', preserveEntrySignatures: 'strict' } },
  })) as Rolldown.RolldownOutput;
  return import(/* @vite-ignore */ `data:text/javascript;base64,${btoa(output[0].code)}`);
}

/** A result with its kind of array, or that the call threw. */
function outcome(call: Api[string], args: unknown[]) {
  try {
    const result = call(...structuredClone(args));
    return Array.isArray(result) ? [...result] : result;
  } catch {
    return 'threw';
  }
}

test("the library's copy of wgpu-matrix gives the same results as the package", async () => {
  const split = await importSplit();
  const { utils: _, ...apis } = original;
  expect(Object.keys(split)).toEqual(Object.keys(apis));
  const random = seededRandom(1);
  const argument = () => (random() < 0.3 ? random() : Array.from({ length: 16 }, random));
  for (const [name, api] of Object.entries(apis as unknown as Record<string, Api>)) {
    expect(Object.keys(split[name]).toSorted()).toEqual(Object.keys(api).toSorted());
    for (const key of Object.keys(api).filter((each) => each !== 'random')) {
      const calls = Array.from({ length: 12 }, (__, i) => Array.from({ length: api[key].length - (i % 2) }, argument));
      const results = (call: Api[string]) => calls.map((args) => outcome(call, args));
      expect(results(split[name][key]), `${name}.${key}`).toEqual(results(api[key]));
    }
  }
});
