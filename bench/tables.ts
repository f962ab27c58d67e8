// A report as rows of text, which the page and the command line both show.
import type { Spread } from './measure.js';
import type { Result } from './run-suite.js';
import type { Verdict } from './targets.js';

/** Three significant digits, and no exponent. */
export const round = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

const spread = ({ median, p95 }: Spread): string => `${round(median)} (${round(p95)})`;

export const RESULT_COLUMNS: string[] = [
  'main thread ms',
  'frame ms',
  'first frame ms',
  'calls',
  'uploaded kB',
  'garbage kB',
  'GPU MB',
];

export function resultCells({ measurement: m }: Result): string[] {
  if (!m) return RESULT_COLUMNS.map(() => '–');
  const garbage = m.garbageBytes === null ? '–' : round(m.garbageBytes / 1e3);
  return [
    spread(m.mainThread),
    spread(m.frame),
    round(m.firstFrame),
    m.calls.toLocaleString('en'),
    round(m.uploadedBytes / 1e3),
    garbage,
    round(m.gpuBytes / 1e6),
  ];
}

export const TARGET_COLUMNS: string[] = ['target', 'measured', 'bound', 'met'];

export function targetCells({ name, value, unit, bound, limit, met }: Verdict): string[] {
  const suffix = unit === 'kB' ? ' kB' : unit;
  return [name, round(value) + suffix, `${bound} ${limit}${suffix}`, met ? 'yes' : 'no'];
}

/** The results by group, in order of first appearance. */
export function groupResults(results: readonly Result[]): [group: string, members: Result[]][] {
  return [...new Set(results.map(({ group }) => group))].map((name) => [
    name,
    results.filter(({ group }) => group === name),
  ]);
}
