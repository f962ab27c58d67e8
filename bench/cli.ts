// `npm run bench`: the benchmark page, headless. It takes --scale, --only, --passes and --out.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium, type Page } from 'playwright';
import { createServer } from 'vite';
import { ensureBrowser, HARDWARE_FLAGS, SOFTWARE_FLAGS } from '../tools/browser.js';
import { ROOT } from '../tools/run.js';
import type { Report, RunOptions } from './run-suite.js';
import { groupResults, RESULT_COLUMNS, resultCells, round, TARGET_COLUMNS, targetCells } from './tables.js';
import { doubtAbout } from './targets.js';

const { values } = parseArgs({
  options: {
    scale: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
    passes: { type: 'boolean', default: false },
    out: { type: 'string', default: join(ROOT, '.cache/bench') },
  },
});
if (!(Number(values.scale) > 0)) throw new Error(`--scale is "${values.scale}". It must be a number above 0.`);

async function openPage(url: string, flags: string[]): Promise<Page> {
  const browser = await chromium.launch({
    executablePath: ensureBrowser(),
    args: [...flags, '--enable-precise-memory-info'],
  });
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}

/** A page on the machine's GPU if it has one, and otherwise on SwiftShader. */
async function openBestPage(url: string): Promise<Page> {
  const page = await openPage(url, HARDWARE_FLAGS);
  if (await page.evaluate(async () => (await navigator.gpu?.requestAdapter())?.info.isFallbackAdapter === false))
    return page;
  await page.context().browser()!.close();
  return openPage(url, SOFTWARE_FLAGS);
}

function printTable(header: string[], rows: string[][]): void {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  const lines = [header, widths.map((width) => '-'.repeat(width)), ...rows];
  console.log(`\n${lines.map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`).join('\n')}`);
}

function print({ adapter, software, results, targets }: Report): void {
  console.log(`\nAdapter: ${adapter}${software ? ' (software: its frame times say little about a GPU)' : ''}`);
  console.log('Times are medians, with the 95th percentile in brackets.');
  printTable(
    ['scene', 'engine', ...RESULT_COLUMNS],
    groupResults(results).flatMap(([group, members]) =>
      members.map((result, i) => [i ? '' : group, result.label, ...resultCells(result)]),
    ),
  );
  printTable(TARGET_COLUMNS, targets.map(targetCells));
  if (!values.passes) return;
  printTable(
    ['case', 'pass', 'GPU ms'],
    results.flatMap(
      ({ id, measurement }) =>
        measurement?.passes.map(({ name, milliseconds }) => [id, name, round(milliseconds)]) ?? [],
    ),
  );
}

function save(report: Report): void {
  mkdirSync(values.out, { recursive: true });
  writeFileSync(
    join(values.out, 'report.json'),
    JSON.stringify(report, (key, value) => (key === 'image' ? undefined : value), 2),
  );
  for (const { id, measurement } of report.results) {
    const image = measurement?.picture?.image.split(',')[1];
    if (image) writeFileSync(join(values.out, `${id.replace('/', '-')}.jpg`), image, 'base64');
  }
}

const server = await createServer({
  configFile: join(ROOT, 'vite.config.ts'),
  logLevel: 'error',
  server: { hmr: false, watch: null },
});
await server.listen();
const page = await openBestPage(`${server.resolvedUrls!.local[0]}benchmark/`);
try {
  page.on('console', (message) => {
    if (['info', 'error'].includes(message.type())) console.error(message.text());
  });
  await page.waitForFunction('window.runBenchmark');
  const options: RunOptions = { scale: Number(values.scale), only: values.only };
  const report = await page.evaluate<Report>(`runBenchmark(${JSON.stringify(options)})`);
  print(report);
  save(report);
  await page.screenshot({ path: join(values.out, 'page.png') });
  for (const result of report.results) {
    const doubt = doubtAbout(result, report.results);
    if (!doubt) continue;
    console.error(`${result.id}: ${doubt}`);
    process.exitCode = 1;
  }
} finally {
  await page.context().browser()!.close();
  await server.close();
}
