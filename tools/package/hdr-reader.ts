// The library needs one function of hdrify, whose package brings three others with it and declares a newer Node than
// ours, which npm warns of and Yarn refuses. This builds that function in, so that users do not install the package.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { ROOT } from '../run.js';

/** What the library imports. */
export const HDR_PACKAGE = 'hdrify';

const FOLDER = join(ROOT, 'node_modules', HDR_PACKAGE);

/** Puts the Radiance reader into a build, with its licence. */
export function hdrReader(): Plugin {
  return {
    name: 'kinegraph-hdr-reader',
    enforce: 'pre',
    resolveId: (id) => (id === HDR_PACKAGE ? normalizePath(join(FOLDER, 'dist/hdr/readHdr.js')) : null),
    generateBundle() {
      const licence = readFileSync(join(FOLDER, 'LICENSE'));
      this.emitFile({ type: 'asset', fileName: `vendor/${HDR_PACKAGE}/LICENSE`, source: licence });
    },
  };
}
