import { frustumContainsPoint } from 'kinegraph/geometry';
import { ZoneMap, type Portal } from 'kinegraph/spatial';
import { describe, expect, test } from 'vitest';
import { mat4n, vec3n } from 'wgpu-matrix';
import { forAll } from '../math/samples.js';
import { refusal } from '../support/refusal.js';

/** A square of unit rooms, numbered along X first, with a door of this width in the middle of every inner wall. */
function rooms(side: number, width: number) {
  const zones = Array.from({ length: side * side }, (_, i) => ({
    min: [i % side, 0, Math.floor(i / side)],
    max: [(i % side) + 1, 1, Math.floor(i / side) + 1],
  }));
  const corners = [
    [0.5 - width / 2, 0],
    [0.5 + width / 2, 0],
    [0.5 + width / 2, 0.8],
    [0.5 - width / 2, 0.8],
  ];
  const portals = zones.flatMap(({ min: [x, , z] }, i): Portal[] => [
    ...(x + 1 < side
      ? [{ zones: [i, i + 1] as const, polygon: corners.flatMap(([along, y]) => [x + 1, y, z + along]) }]
      : []),
    ...(z + 1 < side
      ? [{ zones: [i + side, i] as const, polygon: corners.flatMap(([along, y]) => [x + along, y, z + 1]) }]
      : []),
  ]);
  return new ZoneMap({ zones, portals });
}

/** Whether the straight line between two points passes every wall of `rooms` through a door. */
function inSight(from: number[], to: number[], width: number) {
  return [0, 2].every((axis) => {
    for (let wall = Math.ceil(Math.min(from[axis], to[axis])); wall < Math.max(from[axis], to[axis]); wall++) {
      const crossing = vec3n.lerp(from, to, (wall - from[axis]) / (to[axis] - from[axis]));
      if (crossing[1] > 0.8 || Math.abs((crossing[2 - axis] % 1) - 0.5) > width / 2) return false;
    }
    return true;
  });
}

function look(map: ZoneMap, eye: number[], direction: number[], projection = mat4n.perspectiveReverseZ(0.5, 1, 0.1)) {
  return map.findVisible(eye, mat4n.multiply(projection, mat4n.lookAt(eye, vec3n.add(eye, direction), [0, 1, 0])));
}

test.each([
  ['standard', mat4n.perspective(1.6, 1.5, 0.05, 3)],
  ['reversed and infinite', mat4n.perspectiveReverseZ(1.6, 1.5, 0.05)],
])('in rooms full of cycles, the views of a %s camera hold exactly the points in sight', (_, projection) => {
  const map = rooms(4, 0.6);
  let beyondDoors = 0;
  forAll(60, (any) => {
    const anyPoint = () => [any.number(0, 4), any.number(0, 1), any.number(0, 4)];
    const [eye, target] = [anyPoint(), anyPoint()];
    const clipFromWorld = mat4n.multiply(projection, mat4n.lookAt(eye, target, [0, 1, 0]));
    const { zones, views } = map.findVisible(eye, clipFromWorld);
    const wrong = Array.from({ length: 200 }, anyPoint).filter((point) => {
      const ahead = vec3n.dot(vec3n.subtract(point, eye), vec3n.normalize(vec3n.subtract(target, eye)));
      if (ahead > 0 && ahead < 0.05) return false;
      const [x, y, z] = vec3n.transformMat4(point, clipFromWorld);
      const seen = ahead > 0 && Math.max(Math.abs(x), Math.abs(y), z) <= 1 && inSight(eye, point, 0.6);
      const zone = map.zoneAt(point)!;
      if (seen && zone !== map.zoneAt(eye)) beyondDoors++;
      return (
        seen !==
        (zones.includes(zone) && views.some((view) => view.zone === zone && frustumContainsPoint(view.frustum, point)))
      );
    });
    expect(wrong).toEqual([]);
  });
  expect(beyondDoors).toBeGreaterThan(500);
});

describe('looking down a row of rooms', () => {
  const EAST = [1, 0, 0];

  test('shows that row alone, up to a shut door', () => {
    const map = rooms(3, 0.2);
    expect(look(map, [0.5, 0.4, 0.5], EAST).zones).toEqual([0, 1, 2]);
    map.setOpen(2, false);
    expect(look(map, [0.5, 0.4, 0.5], EAST).zones).toEqual([0, 1]);
    map.setOpen(2, true);
    expect(look(map, [0.5, 0.4, 0.5], EAST).zones).toEqual([0, 1, 2]);
  });

  test.each([-0.05, -1e-3, -1e-9, 0, 1e-9, 1e-3])('never loses the rooms ahead %d m from a doorway', (offset) => {
    expect(look(rooms(3, 0.2), [1 + offset, 0.4, 0.5], EAST).zones).toEqual(expect.arrayContaining([1, 2]));
  });

  test('from outside, or without perspective, shows every room in the frustum', () => {
    expect(look(rooms(3, 0.2), [-9, 0.4, 1.5], EAST).zones).toHaveLength(9);
    expect(look(rooms(3, 0.2), [1.5, 0.4, 0.5], EAST, mat4n.ortho(-1, 1, -1, 1, 0, 9)).zones).toEqual([1, 2, 4, 5]);
  });
});

test('a view that splits without end falls back to the frustum', () => {
  const zones = Array.from({ length: 20 }, (_, x) => ({ min: [x, 0, 0], max: [x + 1, 1, 1] }));
  const doubled = zones
    .slice(1)
    .flatMap(({ min: [x] }) =>
      [0, 1].map((): Portal => ({ zones: [x - 1, x], polygon: [x, 0, 0, x, 1, 0, x, 1, 1, x, 0, 1] })),
    );
  expect(look(new ZoneMap({ zones, portals: doubled }), [0.5, 0.5, 0.5], [1, 0, 0]).views).toHaveLength(20);
});

test('portals that are bent, concave, empty or lead nowhere are refused', () => {
  const box = { min: [0, 0, 0], max: [1, 1, 1] };
  const message = (polygon: number[], zones: [number, number] = [0, 1]) =>
    refusal(() => new ZoneMap({ zones: [box, box], portals: [{ zones, polygon }] })).message;
  expect(message([0, 0, 0, 1, 0, 0, 1, 1, 0.3, 0, 1, 0])).toContain('flat and convex');
  expect(message([0, 0, 0, 1, 0, 0, 0.2, 0.2, 0, 0, 1, 0])).toContain('flat and convex');
  expect(message([])).toContain('some area');
  expect(message([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 2])).toContain('portals[0] zone');
});
