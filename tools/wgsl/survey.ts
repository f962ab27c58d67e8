// Finds out from the library's TypeScript how it uses its shaders.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { normalizePath } from 'vite';
import { ENTRIES } from '../entries.js';
import { WGSL_ROOT } from './link.js';

/** A file under wgsl/ that TypeScript imports as a shader. */
export interface Root {
  /** Whether only `import()` leads to it. */
  onDemand: boolean;
  /** Whether users can include it, through an export whose name ends in `Wgsl`. */
  exported: boolean;
}

export interface Survey {
  roots: Map<string, Root>;
  /** All of the code, without comments. */
  code: string;
}

const STATIC_IMPORT = /^(?:import|export) (?!type )([^;]*?) from '(\.[^']+)'/gm;
const DYNAMIC_IMPORT = /\bimport\('(\.[^']+)'\)/g;

export function surveyLibrary(): Survey {
  const roots = new Map<string, Root>();
  const texts = new Map<string, string>();
  const deferred: string[] = [];
  const visit = (file: string, onDemand: boolean, exported = false): void => {
    if (file.endsWith('.wgsl')) {
      const path = normalizePath(relative(WGSL_ROOT, file));
      const root = roots.get(path) ?? { onDemand, exported };
      roots.set(path, { ...root, exported: root.exported || exported });
    } else if (!texts.has(file)) {
      const text = readFileSync(file, 'utf8').replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, '');
      texts.set(file, text);
      const resolve = (specifier: string): string => join(file, '..', specifier.replace(/\.js$/, '.ts'));
      for (const [, names, specifier] of text.matchAll(STATIC_IMPORT)) {
        const onlyTables = specifier.endsWith('.wgsl') && names.startsWith('{') && !names.includes('default');
        if (!onlyTables) visit(resolve(specifier), onDemand, /^export const \w+Wgsl\b/m.test(text));
      }
      for (const [, specifier] of text.matchAll(DYNAMIC_IMPORT)) deferred.push(resolve(specifier));
    }
  };
  for (const entry of Object.values(ENTRIES)) visit(entry, false);
  for (const file of deferred) visit(file, true);
  return { roots, code: [...texts.values()].join('\n') };
}
