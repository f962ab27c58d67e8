// wgpu-matrix makes each of its APIs in one closure, so a bundler keeps all 300 functions for the sake of one. This
// turns each closure, with its code unchanged, into a module of named exports, which a bundler can take apart.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { ROOT } from '../run.js';

const PACKAGE = 'wgpu-matrix';
const FOLDER = join(ROOT, 'node_modules', PACKAGE);
/** Begins the ids of the generated modules. They lie in the package, so that they are named like its other files. */
const SPLIT = join(FOLDER, 'split', '/').replaceAll('\\', '/');

const APIS = ['mat3', 'mat4', 'quat', 'vec2', 'vec3', 'vec4'];
/** What each suffix of an API's name has it return. */
const ARRAY_TYPES = { '': 'Float32Array', d: 'Float64Array', n: 'Array' };

/** The first group of a pattern that the package's source must have. */
function extract(source: string, pattern: string): string {
  const match = new RegExp(pattern, 'm').exec(source);
  if (!match) throw new Error(`${PACKAGE} no longer has /${pattern}/. Update tools/package/split-matrix.ts.`);
  return match[1];
}

function indexModule(): string {
  const line = (api: string, [suffix, type]: [string, string]): string =>
    // The padding of a Mat3 is never written, so it needs an array that starts as zeros.
    `export * as ${api}${suffix} from '${SPLIT}${api}-${api + suffix === 'mat3n' ? 'ZeroArray' : type}';`;
  return APIS.flatMap((api) => Object.entries(ARRAY_TYPES).map((entry) => line(api, entry))).join('\n');
}

/** What precedes the first closure: `ZeroArray` and `EPSILON`. */
function sharedModule(source: string): string {
  const code = extract(source, String.raw`^(function wrapConstructor[^]*?^let EPSILON.*)`);
  return `${code.replace('= wrapConstructor', '= /* @__PURE__ */ wrapConstructor')}\nexport { EPSILON, ZeroArray };`;
}

function apiModule(source: string, api: string, type: string): string {
  const number = extract(source, String.raw`^ +${api}: getAPI\$?(\d*)\(`);
  const body = extract(source, String.raw`^function getAPIImpl\$?${number}\(Ctor\) \{([^]*?)^\}`)
    .replace(/^ {4}/gm, '')
    .replace(/^const (\w+) = getAPI.*/gm, `import * as $1 from '${SPLIT}$1-${type}';`)
    .replace(/^(const \w+ =) (?=.*\()/gm, '$1 /* @__PURE__ */ ')
    .replace(/^return \{/m, 'export {')
    .replace(/\bCtor\b/g, type);
  return `import { EPSILON, ZeroArray } from '${SPLIT}shared';\n${body}`;
}

/** Puts the functions of wgpu-matrix that the library calls into its build, with their licence. */
export function splitMatrix(): Plugin {
  const source = readFileSync(join(FOLDER, 'dist/3.x/wgpu-matrix.module.js'), 'utf8');
  return {
    name: 'kinegraph-split-matrix',
    enforce: 'pre',
    resolveId: (id) => (id === PACKAGE ? `${SPLIT}index` : id.startsWith(SPLIT) ? id : null),
    load(id) {
      if (!id.startsWith(SPLIT)) return null;
      const [name, type] = id.slice(SPLIT.length).split('-');
      const code = type ? apiModule(source, name, type) : name === 'index' ? indexModule() : sharedModule(source);
      return { code, moduleType: 'js', moduleSideEffects: false };
    },
    generateBundle() {
      const licence = readFileSync(join(FOLDER, 'LICENSE.md'));
      this.emitFile({ type: 'asset', fileName: `vendor/${PACKAGE}/LICENSE.md`, source: licence });
    },
  };
}
