import { join, relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import type { WgslDeclaration, WgslModule } from '../../src/gpu/wgsl-module.js';
import { linkModule, nameOf, WGSL_ROOT } from './link.js';
import { minifyDeclaration } from './minify.js';
import { reflectModule } from './reflect.js';

const TABLES = ['structs', 'constants'] as const;
/** A shader's file, and one of the tables that are reflected from it. */
const ID = /^(.*\.wgsl)(?:\?(structs|constants))?$/;

/**
 * A module's code for a build. Each declaration is an export of the file that declares it, so a bundle holds it once
 * however many shaders link it in.
 */
function shareDeclarations({ name, declarations: linked }: WgslModule, minify: boolean): string[] {
  // WGSL does not mind the order, and lists that agree in it compress better.
  const declarations = linked.toSorted(([a, lineA], [b, lineB]) => a.localeCompare(b, 'en') || lineA - lineB);
  const local = (index: number): string => `declaration${index}`;
  const share = ([path, line, text]: WgslDeclaration, index: number): string =>
    path === name
      ? `const ${local(index)} = [file, ${line}, ${JSON.stringify(minify ? minifyDeclaration(text) : text)}]; ` +
        `export { ${local(index)} as $${nameOf(text)} };`
      : `import { $${nameOf(text)} as ${local(index)} } from ${JSON.stringify(normalizePath(join(WGSL_ROOT, path)))};`;
  return [
    `const file = ${JSON.stringify(name)};`,
    ...declarations.map(share),
    `export default { name: file, declarations: [${declarations.map((_, index) => local(index)).join()}] };`,
  ];
}

const exportEach = (values: object): string[] =>
  Object.entries(values).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`);

/** Turns an import of a file in wgsl/ into the exports that src/wgsl.d.ts declares. `minify` applies to builds. */
export function wgsl({ minify = false } = {}): Plugin {
  return {
    name: 'kinegraph-wgsl',
    enforce: 'pre',
    async load(id) {
      const [, file, table] = ID.exec(id) ?? [];
      if (!file) return null;
      const { module, paths } = await linkModule(normalizePath(relative(WGSL_ROOT, file)));
      for (const path of paths) this.addWatchFile(join(WGSL_ROOT, path));
      let lines: string[];
      if (table) {
        lines = exportEach(reflectModule(module)[table as (typeof TABLES)[number]]);
      } else if (this.environment.mode === 'build') {
        // A table is a module of its own, so that a bundle holds only the entries that are used.
        const tables = TABLES.map((name) => `export * as ${name} from ${JSON.stringify(`${file}?${name}`)};`);
        lines = [...shareDeclarations(module, minify), ...tables];
      } else {
        // A development server would need a request for each imported file.
        lines = [`export default ${JSON.stringify(module)};`, ...exportEach(reflectModule(module))];
      }
      return { code: [...lines, 'export {};'].join('\n'), map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
