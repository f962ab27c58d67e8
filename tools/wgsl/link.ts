import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { link, type SrcMap } from 'wesl';
import type { WgslDeclaration, WgslModule } from '../../src/gpu/wgsl-module.js';

/** The folder that `package::` names in an import. */
export const WGSL_ROOT: string = join(import.meta.dirname, '../../wgsl');

const withoutComments = (text: string): string => text.replace(/\/\/.*/g, '');

/** The text of a module and of all that it imports, by path under wgsl/. */
function readSources(path: string, sources: Record<string, string> = {}): Record<string, string> {
  if (path in sources) return sources;
  if (!/^[a-z0-9_/]+\.wgsl$/.test(path)) throw new Error(`${path}: shader file names are snake_case.`);
  const text = (sources[path] = withoutComments(readFileSync(join(WGSL_ROOT, path), 'utf8')));
  // The linker takes a misspelt condition as false without a word, so conditions are not used at all.
  if (/@if\b/.test(text)) throw new Error(`${path}: use an override constant or a second root file, not @if.`);
  for (const [, module] of text.matchAll(/\bimport\s+package::((?:\w+::)+)/g)) {
    readSources(`${module.slice(0, -2).replaceAll('::', '/')}.wgsl`, sources);
  }
  return sources;
}

/** The linker renames colliding names without a word, which hides an override or a hook from the code that sets it. */
function checkNotRenamed(path: string, code: string, sources: Record<string, string>): void {
  const names = (text: string): string[] =>
    Array.from(text.matchAll(/\b(?:override|fn|struct)\s+(\w+)/g), (match) => match[1]);
  const declared = new Set(Object.values(sources).flatMap(names));
  const renamed = names(code).find((name) => !declared.has(name));
  if (renamed) throw new Error(`${path}: two of its modules declare ${renamed.replace(/\d+$/, '')}. Rename one.`);
}

/** Cuts linked code into top-level declarations, padded so that each statement is on its line of the source. */
function splitDeclarations(code: string, sourceMap: SrcMap): WgslDeclaration[] {
  const declarations: [module: string, line: number, text: string][] = [];
  let depth = 0;
  let nextLine = 0;
  for (const { 1: text, indices } of code.matchAll(/^[ \t]*(\S.*)$/dgm)) {
    const { src, position } = sourceMap.destToSrc(indices![1]![0]);
    const line = src.text.slice(0, position).split('\n').length;
    if (depth === 0) {
      declarations.push([(src.path ?? '').replace(/^\.\//, '').replace(/\.wesl$/, '.wgsl'), line, text]);
      nextLine = line;
    } else {
      declarations.at(-1)![2] += '\n'.repeat(Math.max(0, line - nextLine)) + text;
      nextLine = Math.max(nextLine, line);
    }
    depth += text.split('{').length - text.split('}').length;
  }
  return declarations;
}

/** Links the module at `path` under wgsl/, and lists the modules that went into it. */
export async function linkModule(path: string): Promise<{ module: WgslModule; code: string; paths: string[] }> {
  const sources = readSources(path);
  const { dest: code, sourceMap } = await link({ weslSrc: sources, rootModuleName: path });
  checkNotRenamed(path, code, sources);
  return {
    module: { name: path, declarations: splitDeclarations(code, sourceMap) },
    code,
    paths: Object.keys(sources),
  };
}
