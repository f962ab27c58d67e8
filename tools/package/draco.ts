// Draco's JavaScript is a CommonJS script that asks for `node:fs`, which every bundler warns of. The loader hands it its
// WebAssembly as bytes, so it reads no file. This makes it an ES module without that branch, for Node and browsers alike.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { ROOT } from '../run.js';

/** What the library imports. */
export const DRACO_DECODER = 'draco3dgltf/draco_decoder_gltf_nodejs.js';

/** The generated module lies in the package, so that it is named like its other files. */
const ID = join(ROOT, 'node_modules/draco3dgltf/decoder').replaceAll('\\', '/');

const NODE_BRANCH = /if\(\w+\)\w+=require\("node:fs"\)[^]*?;else /;
const COMMONJS_EXPORT = /^typeof exports==="object".*/m;
const NOTICE =
  '/*! The Draco decoder, © Google LLC, under the Apache License 2.0. Changed for kinegraph into an ES module that reads no files. */';

function decoderModule(): string {
  const source = readFileSync(join(ROOT, 'node_modules', DRACO_DECODER), 'utf8');
  for (const pattern of [NODE_BRANCH, COMMONJS_EXPORT]) {
    if (!pattern.test(source)) throw new Error(`Draco no longer has ${pattern}. Update tools/package/draco.ts.`);
  }
  return `${NOTICE}\n${source.replace(NODE_BRANCH, '').replace(COMMONJS_EXPORT, 'export default DracoDecoderModule;')}`;
}

/** Puts the decoder into a build, with its licence. */
export function draco(): Plugin {
  return {
    name: 'kinegraph-draco',
    enforce: 'pre',
    config: () => ({ optimizeDeps: { exclude: [DRACO_DECODER] } }),
    resolveId: (id) => (id === DRACO_DECODER || id === ID ? ID : null),
    load: (id) => (id === ID ? { code: decoderModule(), moduleType: 'js' } : null),
    generateBundle() {
      if (!this.getModuleInfo(ID)) return;
      const licence = readFileSync(join(import.meta.dirname, 'draco-licence.txt'));
      this.emitFile({ type: 'asset', fileName: 'vendor/draco3dgltf/LICENSE', source: licence });
    },
  };
}
