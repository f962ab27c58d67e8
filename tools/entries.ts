import { join } from 'node:path';
import { ROOT } from './run.js';

const source = (path: string): string => join(ROOT, 'src', path);

/** The package's entry points: each output file's name, and its source. */
export const ENTRIES: Record<string, string> = Object.fromEntries(
  ['', 'gltf/', 'math/', 'geometry/', 'spatial/', 'physics/', 'inspector/'].map((folder) => [
    `${folder}index`,
    source(`${folder}index.ts`),
  ]),
);

/** Lets demos, benchmarks and tests import the sources by the names that users write. */
export const SOURCE_ALIASES: { find: RegExp; replacement: string }[] = [
  { find: /^kinegraph$/, replacement: source('index.ts') },
  { find: /^kinegraph\/(\w+)$/, replacement: source('$1/index.ts') },
];
