// Packs the library's shaders for a build, so that an app's bundle holds each declaration once, and only if it is used.
import type { StructLayout } from '../../src/gpu/struct-data.js';
import { linkModule, nameOf } from './link.js';
import { minifyDeclaration, renameGlobals } from './minify.js';
import type { Survey } from './survey.js';

/** Minified declarations, one a line, that the same roots link. */
export interface Piece {
  readonly name: string;
  readonly roots: readonly string[];
  readonly text: string;
}

interface Declaration {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly roots: string[];
}

/** What these files declare is not for users' shaders to call, unless the file itself is exported. */
const PRIVATE_FILES = /^(animation|geometry|gpu|instances|math|render\/(brdf|light|post|shadows))\b/;
/** Pipelines refer to entry points and overrides by name. */
const NAMED_BY_PIPELINES = /^override |@(compute|vertex|fragment)\b/;

async function linkAll({ roots }: Survey): Promise<Declaration[]> {
  const all = new Map<string, Declaration>();
  for (const root of roots.keys()) {
    for (const [file, line, text] of (await linkModule(root)).module.declarations) {
      const key = `${file}:${line}`;
      if (!all.has(key)) all.set(key, { file, line, text, roots: [] });
      all.get(key)!.roots.push(root);
    }
  }
  // WGSL does not mind the order.
  return [...all.values()].sort((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line);
}

/** Short names for the declarations that nothing outside the library's WGSL refers to. */
function shortNames(declarations: readonly Declaration[], { roots }: Survey): Map<string, string> {
  const names = new Set(declarations.map(({ text }) => nameOf(text)!));
  for (const { file, text } of declarations) {
    const isOpen = !PRIVATE_FILES.test(file) || roots.get(file)?.exported || NAMED_BY_PIPELINES.test(text);
    if (isOpen) names.delete(nameOf(text)!);
  }
  return new Map([...names].map((name, index) => [name, `_${index.toString(36)}`]));
}

/** The library's shaders in pieces, and the names that were shortened in them. */
export async function packShaders(survey: Survey): Promise<{ pieces: Piece[]; names: Map<string, string> }> {
  const declarations = await linkAll(survey);
  const names = shortNames(declarations, survey);
  const groups = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const key = declaration.roots.join();
    groups.set(key, [...(groups.get(key) ?? []), declaration]);
  }
  const pieces = [...groups.values()].map((group, index) => ({
    name: `piece${index}`,
    roots: group[0].roots,
    text: group.map(({ text }) => minifyDeclaration(renameGlobals(text, names))).join('\n'),
  }));
  return { pieces, names };
}

/** A layout without the elements of its arrays of structs that no code names, outright or by a computed index. */
export function trimLayout({ size, fields }: StructLayout, { code }: Survey): StructLayout {
  const isWanted = (name: string): boolean => {
    const [, list, index] = /(\w+)\.([1-9]\d*)\./.exec(name) ?? [];
    return !list || code.includes(`${list}.${index}`) || code.includes(`${list}.\${`);
  };
  return { size, fields: Object.fromEntries(Object.entries(fields).filter(([name]) => isWanted(name))) };
}
