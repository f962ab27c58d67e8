// The scenery: a tiled basin in a paved court, with a colonnade and trees for the water to mirror.
import { createModel, type MaterialOptions, type Model, type PrimitiveDescription } from 'kinegraph';
import { boxMesh, cylinderMesh, sphereMesh } from 'kinegraph/geometry';
import { tiles } from './textures.js';

/** Metres. The still water is at y = 0. */
export const POOL = { width: 8, length: 6, depth: 1.1 };
const DECK = 0.16;
const WALL = -6;

type Corner = [x: number, y: number, z: number];

/** Boxes from corner to corner, as one mesh whose texture repeats every `repeat` metres. */
function masonry(material: MaterialOptions, repeat: number, boxes: [Corner, Corner][]): PrimitiveDescription {
  const cube = boxMesh();
  const [positions, normals, uv0, indices]: number[][] = [[], [], [], []];
  for (const [from, to] of boxes) {
    indices.push(...cube.indices.map((index) => index + positions.length / 3));
    normals.push(...cube.normals);
    for (let i = 0; i < cube.positions.length; i += 3) {
      const [x, y, z] = from.map((end, axis) => (cube.positions[i + axis] < 0 ? Math.min : Math.max)(end, to[axis]));
      positions.push(x, y, z);
      uv0.push((cube.normals[i] ? z : x) / repeat, (cube.normals[i + 1] ? z : y) / repeat);
    }
  }
  return { positions, normals, uv0, indices, material };
}

/** Four boxes around the pool, from `inner` to `outer` metres beyond its edge. */
function surround(inner: number, outer: number, bottom: number, top: number): [Corner, Corner][] {
  const [x, z] = [POOL.width / 2, POOL.length / 2];
  return [-1, 1].flatMap((side): [Corner, Corner][] => [
    [
      [-x - outer, bottom, side * (z + inner)],
      [x + outer, top, side * (z + outer)],
    ],
    [
      [side * (x + inner), bottom, -z - inner],
      [side * (x + outer), top, z + inner],
    ],
  ]);
}

/** A unit ball of leaves: lumpy, and darker in its hollows. */
function foliage(): PrimitiveDescription {
  const { positions, normals, indices } = sphereMesh({ radius: 1, segments: 48 });
  const colors: number[] = [];
  for (let i = 0; i < positions.length; i += 3) {
    const [x, y, z] = positions.subarray(i, i + 3);
    const tuft = 0.5 + 0.5 * Math.sin(17 * x + 4 * Math.sin(13 * z)) * Math.sin(31 * y + 4 * Math.sin(11 * x + 15 * z));
    positions.set(
      [x, y, z].map((part) => part * (0.88 + 0.16 * tuft)),
      i,
    );
    colors.push(0.015 + 0.14 * tuft, 0.04 + 0.22 * tuft, 0.015 + 0.04 * tuft);
  }
  return { positions, normals, indices, colors, material: { roughness: 1 } };
}

const copiesAt = (places: number[][], [x, y, z] = [1, 1, 1]): number[] =>
  places.flatMap((place) => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, ...place, 1]);

export function createCourtyard(): Model {
  const mosaic = { baseColorTexture: tiles(16, '#e4eeea', [190, 45, 62], 12), roughness: 0.9 };
  const paving = { baseColorTexture: tiles(4, '#8d7a62', [34, 34, 72], 6), roughness: 0.8 };
  const marble = { baseColor: [0.82, 0.78, 0.7, 1], roughness: 0.6 };
  const plaster = { baseColor: [0.72, 0.24, 0.12, 1], roughness: 0.9 };

  const columns = [-6, -4, -2, 0, 2, 4, 6];
  const front = WALL + 1.7;
  const pots = [-1, 1].flatMap((side) => [-2.4, 0, 2.4].map((z) => [side * (POOL.width / 2 + 1.1), z]));
  const steps = [0, 1, 2].map((step): [Corner, Corner] => [
    [-POOL.width / 2, -POOL.depth, -POOL.length / 2],
    [-POOL.width / 2 + 0.45 * (step + 1), -0.18 - 0.3 * step, POOL.length / 2],
  ]);
  const blocks = (bottom: number, top: number): [Corner, Corner][] =>
    columns.map((x) => [
      [x - 0.24, bottom, front - 0.24],
      [x + 0.24, top, front + 0.24],
    ]);

  const meshes = [
    masonry(mosaic, 2, [
      [
        [-5, -2, -4],
        [5, -POOL.depth, 4],
      ],
      ...surround(-0.01, 0.2, -POOL.depth, DECK - 0.06),
      ...steps,
    ]),
    masonry(paving, 3.2, surround(0.3, 60, -0.1, DECK)),
    masonry(marble, 1, [
      ...surround(-0.06, 0.34, DECK - 0.06, DECK + 0.04),
      ...blocks(DECK, DECK + 0.14),
      ...blocks(2.5, 2.62),
      [
        [-6.6, 2.62, front - 0.2],
        [6.6, 2.95, front + 0.2],
      ],
      ...Array.from({ length: 26 }, (_, i): [Corner, Corner] => [
        [i / 2 - 6.3, 2.95, WALL],
        [i / 2 - 6.2, 3.1, front + 0.5],
      ]),
    ]),
    masonry(plaster, 1, [
      [
        [-7.5, 0, WALL - 0.4],
        [7.5, 3.2, WALL],
      ],
      ...surround(7, 7.4, 0, 1.5),
    ]),
    { ...cylinderMesh({ radius: 0.16, height: 2.4, segments: 20 }), material: marble },
    { ...cylinderMesh({ radius: 0.27, height: 0.5, segments: 20 }), material: plaster },
    foliage(),
  ];
  return createModel({
    name: 'courtyard',
    meshes,
    nodes: [
      ...[0, 1, 2, 3].map((mesh) => ({ mesh })),
      { mesh: 4, copies: copiesAt(columns.map((x) => [x, 1.4, front])) },
      { mesh: 5, copies: copiesAt(pots.map(([x, z]) => [x, DECK + 0.25, z])) },
      {
        mesh: 6,
        copies: copiesAt(
          pots.map(([x, z]) => [x, DECK + 0.82, z]),
          [0.44, 0.44, 0.44],
        ),
      },
      {
        mesh: 6,
        copies: copiesAt(
          [-5, -2.5, 0, 2.5].map((z) => [-9.6, 2.2, z]),
          [0.7, 2.5, 0.7],
        ),
      },
    ],
  });
}
