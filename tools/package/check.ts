// Checks the built package. Name the checks to run, or none for all; `api --update` rewrites the API reports.
import { parseArgs } from 'node:util';
import { run } from '../run.js';
import { checkApi } from './api.js';
import { checkInstall } from './install.js';
import { checkSizes } from './size.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { update: { type: 'boolean' } } });

const checks: Record<string, () => unknown> = {
  api: () => checkApi(values.update ?? false),
  size: checkSizes,
  publint: () => run('npx publint --strict'),
  tarball: () => checkInstall('tarball'),
  git: () => checkInstall('git'),
};

for (const name of positionals.length > 0 ? positionals : Object.keys(checks)) {
  await checks[name]();
  console.log(`${name}: ok`);
}
