import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listCases } from '../../bench/cases.js';
import { doubtAbout, judge } from '../../bench/targets.js';

const character = { name: 'Someone', url: 'someone.glb', clip: 0, spacing: 1 };
const cases = listCases({ character, second: character, scale: 1 });

/** A result for every case, in which each figure is 1 unless `figures` gives another. */
function resultsWith(figures = {}) {
  return cases.map(({ id, group, label }) => {
    const { mainThread = 1, frame = 1, coverage = 0.5, motion = 0.25 } = figures[id] ?? {};
    const counts = { firstFrame: 1, calls: 1, uploadedBytes: 1, garbageBytes: 1, gpuBytes: 1 };
    const times = { mainThread: { median: mainThread }, frame: { median: frame } };
    return { id, group, label, measurement: { ...counts, ...times, picture: { coverage, motion } } };
  });
}

const verdict = (results, name) => judge(results).find((candidate) => candidate.name === name);

test('each case has an id of its own and a module', () => {
  expect(new Set(cases.map(({ id }) => id)).size).toBe(cases.length);
  expect(cases.filter(({ module }) => !existsSync(`bench/${module}.ts`))).toEqual([]);
});

test('a full run speaks to every target', () => {
  expect(judge(resultsWith())).toHaveLength(23);
});

test('a target is judged against the best of the peers', () => {
  const name = 'Crowd, main thread: best ordinary path / ours';
  const peers = (three) => ({
    'crowd-1000/three': { mainThread: three },
    'crowd-1000/babylon': { mainThread: 500 },
    'crowd-1000/playcanvas': { mainThread: 300 },
  });
  expect(verdict(resultsWith(peers(99)), name)).toMatchObject({ value: 99, met: false });
  expect(verdict(resultsWith(peers(400)), name)).toMatchObject({ value: 300, met: true });
});

test('a peer that failed leaves its targets out, and does not flatter us', () => {
  const results = resultsWith().map((result) =>
    result.id === 'crowd-1000/three' ? { ...result, measurement: undefined, error: 'It broke.' } : result,
  );
  expect(judge(results).filter(({ name }) => name.includes('ordinary'))).toEqual([]);
});

test.each([
  [{ coverage: 0 }, /drew nothing/],
  [{ motion: 0.01 }, /does not move/],
  [{ coverage: 0.25 }, /0\.50 times the pixels/],
])('a peer whose picture has %o is doubted', (picture, doubt) => {
  const results = resultsWith({ 'crowd-1000/three': picture });
  const doubts = results.map((result) => doubtAbout(result, results)).filter(Boolean);
  expect(doubts).toEqual([expect.stringMatching(doubt)]);
});
