import { createModel, type Model } from 'kinegraph';

const STRIPES = 12;
const STEPS_ACROSS = 4;
const RADIUS = 0.15;
const HEIGHT = 1.25;
/** The two joints share the vertices within this distance of the middle. */
const BLEND = 0.3;
const CREAM = [0.86, 0.8, 0.68];

/** The outline from the floor to the top of the dome: a height, and the angle by which the normal looks up. */
const OUTLINE = [
  ...Array.from({ length: 48 }, (_, i) => [(i / 48) * (HEIGHT - RADIUS), 0]),
  ...Array.from({ length: 9 }, (_, i) => [HEIGHT - RADIUS * (1 - Math.sin((i * Math.PI) / 16)), (i * Math.PI) / 16]),
];

/** A striped column, built from plain arrays, on the joints "Base" and "Elbow". Its morph target is "Plump". */
export function createColumn(color: number[]): Model {
  const [positions, normals, colors, joints, weights, indices, plump]: number[][] = [[], [], [], [], [], [], []];
  for (let stripe = 0; stripe < STRIPES; stripe++) {
    for (let step = 0; step <= STEPS_ACROSS; step++) {
      const around = ((stripe + step / STEPS_ACROSS) / STRIPES) * 2 * Math.PI;
      for (const [row, [y, up]] of OUTLINE.entries()) {
        const [x, z] = [Math.sin(around) * Math.cos(up), Math.cos(around) * Math.cos(up)];
        const along = Math.min(Math.max((y - HEIGHT / 2 + BLEND) / (2 * BLEND), 0), 1);
        const upper = along * along * (3 - 2 * along);
        const vertex = positions.length / 3;
        const beside = vertex - OUTLINE.length;
        if (step > 0 && row > 0) indices.push(beside - 1, vertex - 1, vertex, beside - 1, vertex, beside);
        positions.push(x * RADIUS, y, z * RADIUS);
        normals.push(x, Math.sin(up), z);
        colors.push(...(stripe % 2 ? color : CREAM));
        joints.push(0, 1);
        weights.push(1 - upper, upper);
        plump.push(x * RADIUS * 0.3, 0, z * RADIUS * 0.3);
      }
    }
  }
  const morphTargets = [{ name: 'Plump', positions: plump }];
  return createModel({
    name: 'column',
    meshes: [{ positions, normals, colors, joints, weights, indices, morphTargets, material: { roughness: 0.35 } }],
    nodes: [{ name: 'Base' }, { name: 'Elbow', parent: 'Base', translation: [0, HEIGHT / 2, 0] }, { mesh: 0, skin: 0 }],
    skins: [{ joints: ['Base', 'Elbow'] }],
  });
}
