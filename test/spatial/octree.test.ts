import * as geometry from 'kinegraph/geometry';
import { sweepBoxBox, sweepSphereBox } from 'kinegraph/physics';
import { BspTree, Octree, ZoneMap } from 'kinegraph/spatial';
import { describe, expect, test } from 'vitest';
import { mat4n } from 'wgpu-matrix';
import { forAll, sampler } from '../math/samples.js';
import { refusal } from '../support/refusal.js';

const bounds = { min: [-8, -8, -8], max: [8, 8, 8] };
const STILL = [0, 0, 0];

describe('after adding, moving and removing, an octree agrees with brute force', () => {
  const tree = new Octree<number>({ bounds, itemsPerCell: 2 });
  const boxes = new Map<number, geometry.Box>();
  const source = sampler(1);
  for (let edit = 0; edit < 1200; edit++) {
    const item = Math.floor(source.number(0, 300));
    // Points, small boxes and large ones, some of them outside the bounds.
    const box = source.box(edit % 10 ? 8 : 30, [0, 0.3, 2, 9][edit % 4]);
    if (edit % 7 === 0) {
      tree.delete(item);
      boxes.delete(item);
    } else {
      tree.set(item, box);
      boxes.set(item, box);
    }
  }
  const sorted = (items: number[]) => items.toSorted((a, b) => a - b);
  const where = (passes: (box: geometry.Box) => boolean) =>
    sorted([...boxes].filter(([, box]) => passes(box)).map(([item]) => item));
  function expectSameHits(found: { item: number; time: number }[], timeOf: (box: geometry.Box) => number | undefined) {
    expect(sorted(found.map(({ item }) => item))).toEqual(where((box) => timeOf(box) !== undefined));
    expect(found.map(({ time }) => time)).toEqual(sorted(found.map(({ item }) => timeOf(boxes.get(item)!)!)));
  }

  test('on its contents', () => {
    expect(tree.size).toBe(boxes.size);
    expect(sorted(tree.queryFrustum([]))).toEqual(where(() => true));
  });

  test('on frusta and boxes', () => {
    forAll(50, (any) => {
      const frustum = geometry.frustumFromMatrix(mat4n.multiply(mat4n.perspective(1, 1, 1, 20), any.rigid()));
      const region = any.box(8, 6);
      expect(sorted(tree.queryFrustum(frustum))).toEqual(where((box) => geometry.frustumIntersectsBox(frustum, box)));
      expect(sorted(tree.queryBox(region))).toEqual(where((box) => geometry.boxesOverlap(region, box)));
    });
  });

  test('on rays', () => {
    forAll(40, (any) => {
      const ray = { origin: any.vector(8), direction: any.vector(2) };
      const found = tree.queryRay(ray, 5).map(({ item, distance }) => ({ item, time: distance }));
      expectSameHits(found, (box) => {
        const distance = geometry.boxContainsPoint(box, ray.origin) ? 0 : geometry.raycastBox(ray, box)?.distance;
        return distance !== undefined && distance <= 5 ? distance : undefined;
      });
    });
  });

  test('on swept spheres and boxes', () => {
    forAll(8, (any) => {
      const [sphere, moving, velocity] = [{ center: any.vector(8), radius: 1 }, any.orientedBox(8), any.vector(4)];
      expectSameHits(
        tree.sweepSphere(sphere, velocity, 3),
        (box) => sweepSphereBox(sphere, velocity, box, STILL, 3)?.time,
      );
      expectSameHits(tree.sweepBox(moving, velocity, 3), (box) => sweepBoxBox(moving, velocity, box, STILL, 3)?.time);
    });
  });
});

test('a small query tests few of many items', () => {
  const tree = new Octree<number>({ bounds });
  forAll(5000, (any) => tree.set(tree.size, any.box(8, 0.1)));
  let tests = 0;
  const region = {
    max: [1, 1, 1],
    get min() {
      tests += 1 / 3;
      return [0, 0, 0];
    },
  };
  tree.queryBox(region);
  expect(tests).toBeLessThan(400);
});

test('many items at one point are all kept, and can all be removed', () => {
  const tree = new Octree<number>({ bounds });
  const point = { min: [1, 1, 1], max: [1, 1, 1] };
  for (let item = 0; item < 100; item++) tree.set(item, point);
  expect(tree.queryBox(point)).toHaveLength(100);
  expect([tree.delete(5), tree.delete(5), tree.has(5), tree.has(6)]).toEqual([true, false, false, true]);
  tree.clear();
  expect([tree.size, tree.queryBox(bounds)]).toEqual([0, []]);
});

test('a query with NaN is refused, and an unbounded one finds everything', () => {
  const tree = new Octree<string>({ bounds });
  tree.set('crate', bounds);
  const queries = [
    () => tree.queryBox({ min: [99, 99, NaN], max: [99, 99, 99] }),
    () => tree.queryBox(undefined as never),
    () => tree.queryFrustum([1, 0, 0, NaN]),
    () => tree.queryFrustum([1, 0, 0]),
    () => new BspTree({ positions: [] }).queryFrustum([1, 0, 0, NaN]),
    () => new ZoneMap({ zones: [bounds], portals: [] }).zoneAt([0, NaN, 0]),
  ];
  for (const query of queries) expect(refusal(query).code).toBe('invalid-option');
  expect(tree.queryBox({ min: [-Infinity, -Infinity, -Infinity], max: [Infinity, Infinity, Infinity] })).toEqual([
    'crate',
  ]);
});

test('a bad box is refused, and the item stays where it was', () => {
  const tree = new Octree<string>({ bounds });
  tree.set('crate', bounds);
  expect(refusal(() => tree.set('crate', { min: [0, NaN, 0], max: [1, 1, 1] })).message).toContain('min[1]');
  expect(refusal(() => tree.set('crate', { min: [2, 0, 0], max: [1, 1, 1] })).message).toContain('max[0]');
  expect(tree.queryBox(bounds)).toEqual(['crate']);
});
