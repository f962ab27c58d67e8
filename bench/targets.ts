import type { Measurement } from './measure.js';
import type { Result } from './run-suite.js';

/** A figure from one run, beside the bound that it should keep. */
export interface Verdict {
  name: string;
  value: number;
  unit: 'x' | 'kB' | '';
  bound: 'at least' | 'at most';
  limit: number;
  met: boolean;
}

type Metric = (measurement: Measurement) => number;

const mainThread: Metric = (m) => m.mainThread.median;
const frame: Metric = (m) => m.frame.median;
const memory: Metric = (m) => m.gpuBytes;
const calls: Metric = (m) => m.calls;
const firstFrame: Metric = (m) => m.firstFrame;

/** The targets that the results can speak to. A case that did not run, or failed, leaves its targets out. */
export function judge(results: readonly Result[]): Verdict[] {
  const of = (metric: Metric, id: string): number => {
    const measurement = results.find((result) => result.id === id)?.measurement;
    return measurement ? metric(measurement) : NaN;
  };
  const ratio = (metric: Metric, a: string, b: string): number => of(metric, a) / of(metric, b);
  const best = (metric: Metric, ...ids: string[]): number =>
    Math.min(...ids.map((id) => of(metric, `crowd-1000/${id}`)));
  const ordinary = (metric: Metric): number => best(metric, 'three', 'babylon', 'playcanvas');

  const verdicts: Verdict[] = [];
  const expect = (
    name: string,
    value: number,
    bound: Verdict['bound'],
    limit: number,
    unit: Verdict['unit'] = 'x',
  ): void => {
    if (Number.isFinite(value))
      verdicts.push({ name, value, unit, bound, limit, met: bound === 'at least' ? value >= limit : value <= limit });
  };

  const [ours, few, some, many] = [
    'crowd-1000/kinegraph',
    ...[100, 1000, 10_000].map((n) => `crowd-${n}/kinegraph-lod`),
  ];
  expect('Crowd, main thread: best ordinary path / ours', ordinary(mainThread) / of(mainThread, ours), 'at least', 100);
  expect(
    'Crowd, main thread: best baked path / ours',
    best(mainThread, 'babylon-baked', 'playcanvas-baked') / of(mainThread, ours),
    'at least',
    1,
  );
  expect('Crowd, frame: fastest ordinary path / ours', ordinary(frame) / of(frame, ours), 'at least', 1.25);
  expect('Crowd, frame: fastest ordinary path / ours with LOD', ordinary(frame) / of(frame, some), 'at least', 4);
  expect(
    'Crowd, frame: 9 in 10 out of view / all in view',
    ratio(frame, 'crowd-1000/kinegraph-hidden', ours),
    'at most',
    0.2,
  );
  expect('100 times the crowd: main thread', ratio(mainThread, many, few), 'at most', 1.5);
  expect('100 times the crowd: more calls', Math.abs(of(calls, many) - of(calls, few)), 'at most', 0, '');
  expect(
    'Largest crowd: uploaded a frame',
    of((m) => m.uploadedBytes / 1000, many),
    'at most',
    4,
    'kB',
  );
  expect(
    'Largest crowd: garbage a frame',
    of((m) => (m.garbageBytes ?? NaN) / 1000, many),
    'at most',
    20,
    'kB',
  );
  expect(
    'Particles, frame: Babylon.js / ours',
    ratio(frame, 'particles-100000/babylon', 'particles-100000/kinegraph'),
    'at least',
    1.5,
  );
  expect('Wave step: three.js / ours', ratio(frame, 'wave-1024/three', 'wave-1024/kinegraph'), 'at least', 2.5);
  expect('Wave step: a vec4 copy / ours', ratio(frame, 'wave-1024/copy', 'wave-1024/kinegraph'), 'at least', 0.7);
  expect(
    '100 passes, main thread: ours / by hand',
    ratio(mainThread, 'graph-100/kinegraph', 'graph-100/hand'),
    'at most',
    2,
  );

  for (const [what, large, small, time] of [
    ['characters', many, some, frame],
    ['particles', 'particles-100000/kinegraph', 'particles-10000/kinegraph', frame],
    ['cells', 'wave-1024/kinegraph', 'wave-324/kinegraph', frame],
    ['passes', 'graph-1000/kinegraph', 'graph-100/kinegraph', mainThread],
    ['file size', 'file-40/kinegraph', 'file-4/kinegraph', firstFrame],
  ] as const) {
    expect(`Ten times the ${what}: time`, ratio(time, large, small), 'at most', 12);
    expect(`Ten times the ${what}: GPU memory`, ratio(memory, large, small), 'at most', 12);
  }
  return verdicts;
}

/** How far a picture's coverage may be from that of the first in its group. */
const COVERAGE_TOLERANCE = 0.2;

/** Why a result cannot be trusted, if it cannot: the case failed, drew another scene than its group's, or stood still. */
export function doubtAbout({ id, group, measurement, error }: Result, results: readonly Result[]): string | undefined {
  if (!measurement?.picture) return error;
  const { coverage, motion } = measurement.picture;
  const expected = results.find((result) => result.group === group)?.measurement?.picture?.coverage ?? coverage;
  if (coverage === 0) return 'It drew nothing.';
  if (motion < coverage / 10) return 'Its picture does not move.';
  const differs = Math.abs(coverage / expected - 1) > COVERAGE_TOLERANCE && !id.endsWith('-hidden');
  return differs
    ? `It covers ${(coverage / expected).toFixed(2)} times the pixels of the first in its group.`
    : undefined;
}
