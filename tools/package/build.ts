// Builds the library into dist/: one module for each source file, shaders as plain data, and declarations.
import { isAbsolute, join, relative } from 'node:path';
import { build, normalizePath } from 'vite';
import { ENTRIES } from '../entries.js';
import { ROOT, run } from '../run.js';
import { wgsl } from '../wgsl/plugin.js';
import { draco, DRACO_DECODER } from './draco.js';
import { HDR_PACKAGE, hdrReader } from './hdr-reader.js';
import { splitMatrix } from './split-matrix.js';

const BUILT_IN = ['wgpu-matrix', DRACO_DECODER, HDR_PACKAGE];

/** Dependencies stay imports, but for those that plugins build in, and inlined assets, which need configuring. */
const isDependency = (id: string): boolean =>
  /^[\w@]/.test(id) && !isAbsolute(id) && !id.includes('?') && !BUILT_IN.includes(id);

function outputName(id: string): string {
  const path = normalizePath(relative(ROOT, id))
    .replace(/\?(structs|constants)$/, '.$1')
    .replace(/\?.*/, '');
  return `${path.replace(/^src\/|\.[jt]s$/g, '').replace(/.*node_modules\//, 'vendor/')}.js`;
}

await build({
  configFile: false,
  root: ROOT,
  logLevel: 'warn',
  plugins: [wgsl(), splitMatrix(), draco(), hdrReader()],
  build: {
    outDir: join(ROOT, 'dist'),
    target: 'es2023',
    minify: false,
    lib: { entry: ENTRIES, formats: ['es'] },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      external: isDependency,
      output: { preserveModules: true, entryFileNames: ({ facadeModuleId }) => outputName(facadeModuleId!) },
    },
  },
});
run('npx tsc --project tools/package/tsconfig.declarations.json');
