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

const DECLARED_NAME = /^(?:@\w+(?:\([^\n]*?\))?\s+)*(?:fn|struct|const|override|alias|var(?:<[^>]*>)?) (\w+)/;

/** The name that a top-level declaration introduces. */
export const nameOf = (text: string): string | undefined => DECLARED_NAME.exec(text)?.[1];

/** Cuts linked code into top-level declarations, padded so that each statement is on its line of the source. */
function splitDeclarations(root: string, code: string, sourceMap: SrcMap): WgslDeclaration[] {
  const declarations: [module: string, line: number, text: string][] = [];
  let depth = 0;
  let current = 0;
  for (const { 1: text, indices } of code.matchAll(/^[ \t]*(\S.*)$/dgm)) {
    const { src, position } = sourceMap.destToSrc(indices![1]![0]);
    const lines = src.text.split('\n');
    // The source map is exact only for statements, so declarations and struct members are looked up by name.
    if (depth === 0) {
      const name = nameOf(text);
      current = 1 + lines.findIndex((line) => nameOf(line) === name);
      // The linker renames colliding names without a word, which hides an override or a hook from the code that sets it.
      if (!name || current === 0) throw new Error(`${root}: rename one of the two declarations behind "${text}".`);
      declarations.push([src.path!.replace(/^\.\//, '').replace(/\.wesl$/, '.wgsl'), current, text]);
    } else {
      const declaration = declarations.at(-1)!;
      const line = declaration[2].startsWith('struct ')
        ? 1 + lines.findIndex((each, index) => index >= current - 1 && each.includes(/\w+:|\}/.exec(text)![0]))
        : src.text.slice(0, position).split('\n').length;
      declaration[2] += '\n'.repeat(Math.max(0, line - current)) + text;
      current = Math.max(current, line);
    }
    depth += text.split('{').length - text.split('}').length;
  }
  return declarations;
}

/** Links the module at `path` under wgsl/, and lists the modules that went into it. */
export async function linkModule(path: string): Promise<{ module: WgslModule; paths: string[] }> {
  const sources = readSources(path);
  const { dest: code, sourceMap } = await link({ weslSrc: sources, rootModuleName: path });
  return {
    module: { name: path, declarations: splitDeclarations(path, code, sourceMap) },
    paths: Object.keys(sources),
  };
}
