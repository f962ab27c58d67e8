import * as geometry from 'kinegraph/geometry';
import { describe, expect, test } from 'vitest';
import { vec3n } from 'wgpu-matrix';
import { pointAt, pointsOf, triangleAt } from '../../src/geometry/mesh.js';
import { expectNear, forAll } from '../math/samples.js';
import { refusal } from '../support/refusal.js';

const segments = 24;

describe.each([
  ['box', geometry.boxMesh({ size: [1, 2, 3] }), [0.5, 1, 1.5], 2],
  ['sphere', geometry.sphereMesh({ radius: 2, segments }), [2, 2, 2], 2],
  ['cylinder', geometry.cylinderMesh({ radius: 2, height: 3, segments }), [2, 1.5, 2], 2],
  ['cone', geometry.coneMesh({ radius: 2, height: 3, segments }), [2, 1.5, 2], 2],
  ['capsule', geometry.capsuleMesh({ radius: 1, height: 3, segments }), [1, 2.5, 1], 2],
  ['torus', geometry.torusMesh({ radius: 2, tubeRadius: 0.5, segments }), [2.5, 0.5, 2.5], 0],
  ['plane', geometry.planeMesh({ width: 2, depth: 4, columns: 3, rows: 2 }), [1, 0, 2], 1],
])('the %s mesh', (name, mesh, halfSize, eulerCharacteristic) => {
  test('has the size that was asked for', () => {
    const { min, max } = geometry.fitBox(mesh.positions);
    expectNear(max, halfSize, 1e-6);
    expectNear(min, vec3n.negate(halfSize), 1e-6);
  });

  test('has the topology of its shape, with no cracks', () => {
    const { triangles } = geometry.meshEdges(mesh);
    const vertices = new Set(pointsOf(mesh.positions).map(String)).size;
    expect(vertices - triangles.length / 2 + mesh.indices.length / 3).toBe(eulerCharacteristic);
    expect(triangles.filter((triangle) => triangle < 0)).toHaveLength(name === 'plane' ? 10 : 0);
  });

  test('has unit normals on the side of its winding, and an unmirrored texture', () => {
    const faces = geometry.faceNormals(mesh);
    for (let triangle = 0; triangle < faces.length / 3; triangle++) {
      const corners = Array.from(mesh.indices.subarray(3 * triangle, 3 * triangle + 3));
      const normals = corners.map((vertex) => pointAt(mesh.normals, vertex));
      expectNear(normals.map(vec3n.length), [1, 1, 1], 1e-6);
      expect(Math.min(...normals.map((normal) => vec3n.dot(normal, pointAt(faces, triangle))))).toBeGreaterThan(0.9);
      const [a, b, c] = corners.map((vertex) => [mesh.uv0[2 * vertex], mesh.uv0[2 * vertex + 1], 0]);
      expect(vec3n.cross(vec3n.subtract(b, a), vec3n.subtract(c, a))[2]).toBeLessThan(0);
    }
    expect(mesh.uv0.every((value) => value >= 0 && value <= 1)).toBe(true);
  });
});

test('primitives refuse bad options and absurd sizes', () => {
  expect(refusal(() => geometry.sphereMesh({ segments: 2 })).message).toContain('sphereMesh segments');
  expect(refusal(() => geometry.sphereMesh({ height: 2 } as never)).message).toContain('no option "height"');
  expect(refusal(() => geometry.planeMesh({ columns: 1e6, rows: 1e6 })).code).toBe('limit-exceeded');
});

describe('vertexNormals', () => {
  const box = geometry.boxMesh();

  test('keeps creases, or with welding points along the diagonals however the faces are cut', () => {
    expectNear(geometry.vertexNormals(box), box.normals);
    expectNear(
      geometry.vertexNormals(box, { weld: true }),
      box.positions.map((x) => (2 * x) / Math.sqrt(3)),
      1e-7,
    );
  });

  test('works on tiny meshes, and gives +Y where there is no surface', () => {
    const positions = [0, 0, 0, 1e-9, 0, 0, 0, 1e-9, 0, 5, 5, 5];
    expectNear(
      geometry.vertexNormals({ positions, indices: [0, 1, 2, 0, 0, 1] }),
      [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0],
    );
    expect(geometry.vertexNormals({ positions: [] })).toHaveLength(0);
  });

  test('refuses an index that is out of range, and a cut-off triangle', () => {
    expect(refusal(() => geometry.vertexNormals({ ...box, indices: [0, 1, 24] })).message).toContain('indices[2]');
    expect(refusal(() => geometry.vertexNormals({ ...box, indices: [0, 1] })).message).toContain('multiple of 3');
  });
});

describe('edges and silhouettes', () => {
  const box = geometry.boxMesh();
  const edges = geometry.meshEdges(box);

  test('each edge runs forwards in its first triangle and backwards in its second', () => {
    const runs = (triangle: number, from: number, to: number) => {
      const corners = triangleAt(box, triangle).map(String);
      return (
        corners[(corners.indexOf(String(pointAt(box.positions, from))) + 1) % 3] === String(pointAt(box.positions, to))
      );
    };
    for (let i = 0; i < edges.vertices.length; i += 2) {
      const [from, to] = edges.vertices.subarray(i);
      expect([runs(edges.triangles[i], from, to), runs(edges.triangles[i + 1], to, from)]).toEqual([true, true]);
    }
    expect(geometry.meshEdges(box, { weld: false }).vertices).toHaveLength(2 * 30);
  });

  test('a third triangle on an edge gets an open edge of its own', () => {
    const positions = [0, 0, 0, 0, 1, 0, 1, 0, 0, -1, 0, 0, 0, 0, 1];
    const { triangles } = geometry.meshEdges({ positions, indices: [0, 1, 2, 1, 0, 3, 0, 1, 4] });
    expect([triangles.length / 2, triangles.filter((triangle) => triangle < 0).length]).toEqual([8, 7]);
  });

  test('a cube shows four edges from close to a face, and six from far along that same line', () => {
    expect(geometry.silhouetteEdges(box, edges, [0.2, 0.2, 2, 1])).toHaveLength(2 * 4);
    expect(geometry.silhouetteEdges(box, edges, [0.2, 0.2, 2, 0])).toHaveLength(2 * 6);
    expect(geometry.silhouetteEdges(box, edges, [0, 0, 0, 1])).toHaveLength(0);
  });

  test('an outline forms closed loops', () => {
    const torus = geometry.torusMesh({ segments: 12 });
    forAll(10, (any) => {
      const outline = geometry.silhouetteEdges(torus, geometry.meshEdges(torus), [...any.vector(3), 1]);
      const ends = (end: number) =>
        Array.from(
          outline.filter((_, i) => i % 2 === end),
          (vertex) => String(pointAt(torus.positions, vertex)),
        ).sort();
      expect(outline.length).toBeGreaterThan(0);
      expect(ends(0)).toEqual(ends(1));
    });
  });
});
