import { expect, test } from 'vitest';
import { StepClock } from '../../src/water/simulation/clock.js';
import { Grid } from '../../src/water/simulation/grid.js';
import type { WaterOptions } from '../../src/water/public.js';

const clockOf = (options: WaterOptions) => new StepClock(new Grid(options), options);

function stepsIn(clock: StepClock, seconds: number, frames = 1) {
  let steps = 0;
  for (let i = 0; i < frames; i++) {
    clock.advance(seconds);
    steps += clock.takeSteps();
  }
  return steps;
}

test.each([
  [1.4, 1],
  [1.42, 2],
  [1.44, 2],
  [6, 5],
])('a speed of %f m/s cuts a step of 0.05 s on a 0.1 m grid into %i', (waveSpeed, parts) => {
  const clock = clockOf({ waveSpeed, timeStep: 0.05, damping: 1 });
  expect(clock.step).toBe(0.05 / parts);
  expect(clock.courant).toBeLessThan(Math.SQRT1_2);
});

test.each([24, 30, 60, 144, 165])('an hour at %i Hz has the same number of steps', (rate) => {
  expect(stepsIn(clockOf({}), 1 / rate, 3600 * rate)).toBe(3600 * 60);
});

test('the remainder of a frame becomes the blend', () => {
  const clock = clockOf({ timeStep: 0.01 });
  expect(stepsIn(clock, 0.025)).toBe(2);
  expect(clock.blend).toBeCloseTo(0.5, 9);
  expect(stepsIn(clock, 0.005)).toBe(1);
  expect(clock.blend).toBeCloseTo(0, 9);
});

test('a pause costs at most maxSteps, and leaves no debt', () => {
  const clock = clockOf({ timeStep: 0.01, maxSteps: 10 });
  expect(stepsIn(clock, 3600)).toBe(10);
  expect(clock.frameSeconds).toBeCloseTo(0.1, 9);
  expect(stepsIn(clock, 0.01)).toBe(1);
});

test.each([10, 30, 165])('by default, even the finest and largest grid loses no time at %i Hz', (rate) => {
  const clock = clockOf({ columns: 4096, rows: 4096, spacing: 0.001 });
  expect(stepsIn(clock, 1 / rate, rate) * clock.step).toBeCloseTo(1, 9);
});

test.each([
  [{}, 256],
  [{ columns: 4096, rows: 4096 }, 16],
  [{ spacing: 1e-6 }, 4096],
])('by default, a pause on %o costs %i steps', (options, steps) => {
  expect(stepsIn(clockOf(options), 3600)).toBe(steps);
});
