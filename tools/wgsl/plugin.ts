import { join, relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import type { WgslDeclaration, WgslModule } from '../../src/gpu/wgsl-module.js';
import { linkModule, nameOf, WGSL_ROOT } from './link.js';
import { reflectModule } from './reflect.js';

/**
 * A module's code for a build. Each declaration is an export of the file that declares it, so a bundle holds it once
 * however many shaders link it in.
 */
function shareDeclarations({ name, declarations }: WgslModule): string[] {
  const local = (index: number): string => `declaration${index}`;
  const share = ([path, line, text]: WgslDeclaration, index: number): string =>
    path === name
      ? `const ${local(index)} = [file, ${line}, ${JSON.stringify(text)}]; export { ${local(index)} as $${nameOf(text)} };`
      : `import { $${nameOf(text)} as ${local(index)} } from ${JSON.stringify(normalizePath(join(WGSL_ROOT, path)))};`;
  return [
    `const file = ${JSON.stringify(name)};`,
    ...declarations.map(share),
    `export default { name: file, declarations: [${declarations.map((_, index) => local(index)).join()}] };`,
  ];
}

/** Turns an import of a file in wgsl/ into the exports that src/wgsl.d.ts declares. */
export function wgsl(): Plugin {
  return {
    name: 'kinegraph-wgsl',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith('.wgsl')) return null;
      const { module, paths } = await linkModule(normalizePath(relative(WGSL_ROOT, id)));
      for (const path of paths) this.addWatchFile(join(WGSL_ROOT, path));
      const { structs, constants } = reflectModule(module);
      const code = [
        // A development server would need a request for each imported file.
        ...(this.environment.mode === 'build'
          ? shareDeclarations(module)
          : [`export default ${JSON.stringify(module)};`]),
        `export const structs = ${JSON.stringify(structs)};`,
        `export const constants = ${JSON.stringify(constants)};`,
      ].join('\n');
      return { code, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
