import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.js';

/** The TypeScript examples on a Markdown page, each with the line that it starts on. */
export function examplesOf(page: string): { line: number; code: string }[] {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return Array.from(text.matchAll(/^```ts\n([^]*?)^```/gm), ({ 1: code, index }) => ({
    line: text.slice(0, index).split('\n').length + 1,
    code,
  }));
}
