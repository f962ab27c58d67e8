import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { ENTRIES } from '../entries.js';
import { ROOT } from '../run.js';

const REPORTS = join(ROOT, 'docs/api');

function report(entry: string, update: boolean): boolean {
  const name = ['kinegraph', ...entry.split('/').slice(0, -1)].join('-');
  const declarations = join(ROOT, 'dist', `${entry}.d.ts`);
  const quiet = { logLevel: ExtractorLogLevel.None };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2023', module: 'preserve', strict: true, types: [] },
          files: [declarations],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: REPORTS,
        reportTempFolder: join(ROOT, '.cache/api'),
        // A type that is not exported by name is part of the promise all the same, if an export refers to it.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: {
          default: quiet,
          'ae-undocumented': { logLevel: ExtractorLogLevel.Error, addToApiReportFile: false },
        },
        tsdocMessageReporting: { default: quiet },
      },
    },
  });
  return Extractor.invoke(config, { localBuild: update }).succeeded;
}

/**
 * Compares the built declarations with the reports in docs/api, or with `update` rewrites the reports. Either way, a
 * public name without a doc comment fails.
 */
export function checkApi(update: boolean): void {
  mkdirSync(REPORTS, { recursive: true });
  const changed = Object.keys(ENTRIES).filter((entry) => !report(entry, update));
  if (changed.length > 0) {
    throw new Error(
      `The API of ${changed.join(', ')} lacks a doc comment, or differs from docs/api. To accept a change: npm run api`,
    );
  }
}
