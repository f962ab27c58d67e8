import { join, relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { exportOf, holderCode, holderOf, HOLDERS } from './holders.js';
import { linkModule, WGSL_ROOT } from './link.js';
import { packShaders, trimLayout, type Piece } from './pack.js';
import { reflectModule } from './reflect.js';
import { surveyLibrary, type Survey } from './survey.js';

const TABLES = ['structs', 'constants'] as const;
/** A shader's file, and one of the tables that are reflected from it. */
const ID = /^(.*\.wgsl)(?:\?(structs|constants))?$/;

const quote = JSON.stringify;

const exportEach = (values: object): string[] =>
  Object.entries(values).map(([name, value]) => `export const ${name} = ${quote(value)};`);

const toModule = (lines: readonly string[]) =>
  ({ code: [...lines, 'export {};'].join('\n'), map: { mappings: '' }, moduleType: 'js' }) as const;

/** A shader's file in a build. A table is a module of its own, so that a bundle holds only the entries that are used. */
function packedFile(file: string, path: string, survey: Survey): string[] {
  const tables = TABLES.map((name) => `export * as ${name} from ${quote(`${file}?${name}`)};`);
  if (!survey.roots.has(path)) return tables;
  return [`export { ${exportOf(path)} as default } from ${quote(HOLDERS + holderOf([path], survey))};`, ...tables];
}

/** Turns an import of a file in wgsl/ into the exports that src/wgsl.d.ts declares. A build packs the shaders. */
export function wgsl(): Plugin {
  let packed: { survey: Survey; pieces: Piece[] } | undefined;
  return {
    name: 'kinegraph-wgsl',
    enforce: 'pre',
    async buildStart() {
      if (this.environment.mode !== 'build') return;
      const survey = surveyLibrary();
      packed = { survey, pieces: (await packShaders(survey)).pieces };
    },
    resolveId: (id) => (id.startsWith(HOLDERS) ? id : null),
    async load(id) {
      if (packed && id.startsWith(HOLDERS)) {
        return toModule(holderCode(id.slice(HOLDERS.length), packed.pieces, packed.survey));
      }
      const [, file, table] = ID.exec(id) ?? [];
      if (!file) return null;
      const path = normalizePath(relative(WGSL_ROOT, file));
      if (packed && !table) return toModule(packedFile(file, path, packed.survey));
      const { module, paths } = await linkModule(path);
      for (const each of paths) this.addWatchFile(join(WGSL_ROOT, each));
      const { structs, constants } = reflectModule(module);
      if (!packed) return toModule([`export default ${quote(module)};`, ...exportEach({ structs, constants })]);
      for (const name in structs) structs[name] = trimLayout(structs[name], packed.survey);
      return toModule(exportEach(table === 'structs' ? structs : constants));
    },
  };
}
