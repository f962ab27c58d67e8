import { join, relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { linkModule, WGSL_ROOT } from './link.js';
import { reflectModule } from './reflect.js';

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
        `export default ${JSON.stringify(module)};`,
        `export const structs = ${JSON.stringify(structs)};`,
        `export const constants = ${JSON.stringify(constants)};`,
      ].join('\n');
      return { code, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
