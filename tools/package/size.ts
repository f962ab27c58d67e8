import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { ROOT } from '../run.js';

const BUDGETS = [
  { name: 'Gpu and FrameGraph', kilobytes: 12, code: `export { Gpu, FrameGraph } from 'kinegraph';` },
  {
    name: 'Stage, Instances and loadGltf',
    kilobytes: 90,
    code: `export { Stage, Instances } from 'kinegraph'; export { loadGltf } from 'kinegraph/gltf';`,
  },
];

/** Bundles `code` as an app would, and gives the gzipped size of what loads up front, dependencies included. */
async function measure(code: string): Promise<number> {
  // Inside the package, its own name resolves through its exports to dist/.
  const input = join(ROOT, '.cache/size/entry.js');
  mkdirSync(join(input, '..'), { recursive: true });
  writeFileSync(input, code);
  const { output } = (await build({
    configFile: false,
    root: ROOT,
    logLevel: 'error',
    build: { write: false, target: 'es2023', rolldownOptions: { input, preserveEntrySignatures: 'allow-extension' } },
  })) as Rolldown.RolldownOutput;
  const chunks = output.filter((file) => file.type === 'chunk');
  const eager = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of eager) for (const chunk of chunks) if (imports.includes(chunk.fileName)) eager.add(chunk);
  return [...eager].reduce((total, chunk) => total + gzipSync(chunk.code, { level: 9 }).length, 0) / 1000;
}

/** Holds the built library to its size budgets. */
export async function checkSizes(): Promise<void> {
  const over: string[] = [];
  for (const { name, kilobytes, code } of BUDGETS) {
    const size = await measure(code);
    console.log(`${name}: ${size.toFixed(2)} kB gzipped, of ${kilobytes} kB`);
    if (size > kilobytes) over.push(name);
  }
  if (over.length > 0) throw new Error(`Over budget: ${over.join('; ')}.`);
}
