// The scenery: a fountain in a round pool, in a paved circus with hedges and cherry trees.
import { createModel, type Model } from 'kinegraph';
import { around, BALL, between, Kit, lathe, oneOf, POST, times, type Triple } from '../shared/kit.js';
import { stonework } from '../shared/stonework.js';

/** Metres. The paving is at y = 0, and hides the corners of the square of water just under it. */
export const POOL = { radius: 3, level: -0.06, depth: 0.5, pedestal: 0.4 };
export const BOWL = { radius: 0.95, height: 1.1 };
export const SPOUT_HEIGHT = 1.85;
const PAVING_RADIUS = 11;

const MARBLE = [0.8, 0.74, 0.64];
const BLOSSOM = [
  [1, 0.5, 0.58],
  [1, 0.6, 0.66],
  [1, 0.68, 0.7],
];
const LEAVES = [
  [0.1, 0.24, 0.05],
  [0.17, 0.32, 0.06],
];

/** Tufts in a flattened ball, each darker underneath. */
function addCrown(kit: Kit, [x, y, z]: Triple, radius: number, colors: Triple[], tufts: number): void {
  for (let i = 0; i < tufts; i++) {
    const rise = 1 - (1.5 * (i + 0.5)) / tufts;
    const [dx, dy, dz] = around(
      2.4 * i,
      between(0.65, 0.95) * radius * Math.sqrt(1 - rise ** 2),
      between(0.5, 0.7) * radius * rise,
    );
    const [color, size] = [oneOf(colors), (radius * between(2.2, 3.8)) / Math.sqrt(tufts)];
    const shade = ([, height]: Triple): Triple => color.map((channel) => channel * (0.75 + 0.15 * rise + 0.2 * height));
    kit.add(BALL, shade, [x + dx, y + dy, z + dz], [size, 0.85 * size, size]);
  }
}

export function createGarden(): Model {
  const { radius, pedestal } = POOL;
  const floor = POOL.level - POOL.depth;
  const paving = new Kit(stonework([0, 0], [0.5, 0.32], 0.8));
  paving.add(lathe([PAVING_RADIUS, 0, radius + 0.2, 0], 64), [0.74, 0.57, 0.38]);
  const mosaic = new Kit(stonework([0, 0], [0.16, 0.16], 0.8));
  mosaic.add(lathe([radius, 0.05, radius, floor, radius, floor, 0, floor], 64), [0.3, 0.68, 0.74]);

  const marble = new Kit({ roughness: 0.45 });
  const rim = [0.34, 0, 0.34, 0.08, 0.29, 0.13, 0.02, 0.13, -0.04, 0.09, -0.04, 0.03, 0.02, 0];
  const stem = [pedestal, floor, pedestal, 0.1, pedestal, 0.1, 0.25, 0.18, 0.16, 0.34, 0.24, 0.56, 0.14, 0.74];
  const bowl = [0.3, 0.82, 0.65, 0.9, 0.88, 1.02, BOWL.radius, BOWL.height, 0.88, 1.12, 0.82, 1.07, 0.16, 1.07];
  const finial = [0.16, 1.07, 0.08, 1.25, 0.13, 1.38, 0.07, 1.5, 0.3, 1.58, 0.4, 1.68, 0.08, 1.66, 0.04, SPOUT_HEIGHT];
  const widened = rim.map((value, i) => value + (i % 2 ? 0 : radius));
  marble.add(lathe(widened, 64), MARBLE).add(lathe([...stem, ...bowl, ...finial], 32), MARBLE);

  const plants = new Kit({ roughness: 1 });
  plants.add(lathe([300, -0.02, PAVING_RADIUS - 0.2, -0.02], 32), [0.16, 0.3, 0.06]);
  times(64, (i) => {
    if (i % 16 !== 4) addCrown(plants, around((Math.PI * i) / 32, PAVING_RADIUS + 0.4, 0.3), 0.6, LEAVES, 7);
  });
  times(44, (i) => {
    const [angle, size] = [2.4 * i, between(1.5, 2.1) + 0.03 * i];
    const distance = PAVING_RADIUS + 2.2 + 0.007 * i * i;
    plants.add(POST, [0.14, 0.08, 0.05], around(angle, distance), [0.16 * size, 1.2 * size, 0.16 * size]);
    addCrown(plants, around(angle, distance, 1.35 * size), size, i < 21 ? BLOSSOM : LEAVES, i < 21 ? 44 : 14);
  });
  return createModel({ name: 'garden', meshes: [paving, mosaic, marble, plants] });
}
