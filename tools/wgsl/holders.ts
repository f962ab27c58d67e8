// Lays packed shaders out as JavaScript modules. WGSL compresses better together than spread among JavaScript, so it
// is held in a few modules. A bundler keeps each module in one chunk, so what can load apart is held apart.
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { ROOT } from '../run.js';
import { WGSL_ROOT } from './link.js';
import type { Piece } from './pack.js';
import type { Survey } from './survey.js';

/** Begins the ids of the modules that hold packed WGSL. */
export const HOLDERS: string = normalizePath(join(WGSL_ROOT, 'packed/'));
const RUNTIME = normalizePath(join(ROOT, 'src/gpu/wgsl-module.ts'));
/** Systems that an app may well load later than the rest, or never. */
const SEPARATE_FOLDERS = /^(particles|water|inspector)\//;

/** The name of the module that holds what `roots` share. */
export function holderOf(roots: readonly string[], survey: Survey): string {
  const holders = new Set(
    roots.map((root) =>
      survey.roots.get(root)!.onDemand ? root.replace(/\W/g, '-') : (SEPARATE_FOLDERS.exec(root)?.[1] ?? 'core'),
    ),
  );
  return holders.has('core') ? 'core' : [...holders].join('-and-');
}

/** The name under which its holder exports a root. */
export const exportOf = (root: string): string => root.replace(/\W/g, '_');

/** The statements of one holder. */
export function holderCode(holder: string, pieces: readonly Piece[], survey: Survey): string[] {
  const quote = JSON.stringify;
  const roots = [...survey.roots.keys()].filter((root) => holderOf([root], survey) === holder);
  const declare = ({ name, roots: users, text }: Piece): string | [] => {
    const home = holderOf(users, survey);
    if (home === holder) return `export const ${name} = ${quote(text)};`;
    return users.some((root) => roots.includes(root)) ? `import { ${name} } from ${quote(HOLDERS + home)};` : [];
  };
  const assemble = (root: string): string => {
    const names = pieces.filter((piece) => piece.roots.includes(root)).map(({ name }) => name);
    return `export const ${exportOf(root)} = /* @__PURE__ */ packedModule(${quote(root)}, ${names.join()});`;
  };
  return [`import { packedModule } from ${quote(RUNTIME)};`, ...pieces.flatMap(declare), ...roots.map(assemble)];
}
