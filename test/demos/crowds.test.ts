import { describe, expect, it } from 'vitest';
import { cast } from '../../demos/fountain/casting.js';
import { BERTHS, BYSTANDERS, degrees, groundHeight, routeCorners, TORCHES } from '../../demos/harbour/plan.js';
import { LAMPS } from '../../demos/harbour/quay.js';
import { Route } from '../../demos/harbour/route.js';
import type { Model } from '../../src/index.js';

describe("the fountain's casting", () => {
  const model = (names: string[], skins = 1, max = [1, 2, 1]) =>
    ({
      bounds: { min: [0, -2, 0], max },
      clips: names.map((name) => ({ name })),
      skins: Array.from({ length: skins }),
    }) as Model;

  it.each([
    [['Survey', 'Walk', 'Run'], 1, { walk: 1, stand: 0, greet: 0 }],
    [['2H_Melee_Idle', 'Cheer', 'Idle', 'Walking_Backwards', 'Walking_A'], 1, { walk: 4, stand: 2, greet: 1 }],
    [['Jump', 'Run'], 1, { walk: 1, stand: undefined }],
    [['0'], 1, { walk: 0, stand: undefined }],
    [['Idle'], 1, { walk: undefined, stand: 0 }],
    [['Spin'], 0, { walk: undefined, stand: 0 }],
    [[], 0, { walk: undefined, stand: undefined, greet: undefined }],
  ])('chooses among %j', (names, skins, parts) => expect(cast(model(names, skins))).toMatchObject(parts));

  it('fits tall, wide and empty models', () => {
    expect(cast(model([]))).toMatchObject({ scale: 0.25, foot: [0.5, -2, 0.5] });
    expect(cast(model([], 0, [1, 2, 110])).scale).toBeCloseTo(0.01);
    expect(cast(model([], 0, [0, -2, 0])).scale).toBe(1);
  });
});

describe.each([-170, -135])("the harbour's route to %d°", (farthest) => {
  const route = new Route(routeCorners(degrees(farthest)));
  const step = 0.05;
  const poses = Array.from({ length: route.length / step }, (_, i) => route.poseAt(i * step));
  const nearest = (x: number, z: number, among = poses) =>
    Math.min(...among.map(({ position }) => Math.hypot(position[0] - x, position[2] - z)));

  it('is walked at a steady speed, on the ground, and wades no deeper than the knee', () => {
    for (const [i, { position }] of poses.entries()) {
      const ahead = route.poseAt((i + 1) * step).position;
      expect(Math.hypot(...ahead.map((value, axis) => value - position[axis])) / step).toBeCloseTo(1, 1);
      expect(Math.abs(position[1] - groundHeight(position[0], position[2]))).toBeLessThan(0.01);
    }
    expect(Math.min(...poses.map(({ position }) => position[1]))).toBeCloseTo(-0.2, 1);
  });

  it('keeps clear of posts, bystanders, moorings and its own other lane', () => {
    for (const [x, z] of [...TORCHES, ...LAMPS.map((lamp) => [lamp[0], lamp[2]])])
      expect(nearest(x, z)).toBeGreaterThan(0.6);
    for (const [x, z] of [...BYSTANDERS, ...Object.values(BERTHS).flat()]) expect(nearest(x, z)).toBeGreaterThan(0.9);
    for (let i = 0; i < poses.length; i += 10) {
      const others = [...poses, ...poses].slice(i + 60, i + poses.length - 60);
      expect(nearest(poses[i].position[0], poses[i].position[2], others)).toBeGreaterThan(0.9);
    }
  });
});
