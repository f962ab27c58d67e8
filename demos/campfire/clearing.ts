// The setting: a hearth of stones in a clearing among pines.
import {
  createModel,
  Instances,
  type Gpu,
  type MaterialOptions,
  type ParticleCollider,
  type PrimitiveDescription,
  type SpawnOptions,
} from 'kinegraph';
import { coneMesh, cylinderMesh, planeMesh, sphereMesh } from 'kinegraph/geometry';
import { quatn } from 'wgpu-matrix';

const between = (low: number, high: number): number => low + (high - low) * Math.random();
const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
const around = (angle: number, radius: number, y: number): number[] => [
  radius * Math.sin(angle),
  y,
  radius * Math.cos(angle),
];
/** Tilted by `lean` towards the direction of `angle`. */
const leaning = (angle: number, lean: number): number[] => quatn.fromEuler(lean, angle, 0, 'yxz');
const shade = (color: number[], by = between(0.7, 1.3)): number[] => [...color.map((channel) => channel * by), 1];

/** Ash, then trodden earth, then grass. It is level where the sparks land. */
function ground(): PrimitiveDescription {
  const { positions: square, indices } = planeMesh({ width: 2, depth: 2, columns: 44, rows: 44 });
  const points = times(square.length / 3, (i) => {
    const [x, z] = [square[3 * i], square[3 * i + 2]].map((side) => 5 * side + 35 * side ** 5 + between(-0.07, 0.07));
    const radius = Math.hypot(x, z) + between(-0.3, 0.3);
    const color = radius < 0.6 ? [0.03, 0.025, 0.02] : radius < 2.5 ? [0.17, 0.115, 0.07] : [0.05, 0.11, 0.04];
    return {
      position: [x, between(0, 0.012) * (1 + Math.max(0, 4 * radius - 14)) - 0.01, z],
      color: shade(color, between(0.85, 1.15)),
    };
  });
  return {
    indices,
    positions: points.flatMap(({ position }) => position),
    colors: points.flatMap(({ color }) => color),
  };
}

export async function createClearing(gpu: Gpu): Promise<{ props: Instances[]; colliders: ParticleCollider[] }> {
  async function scatter(
    mesh: PrimitiveDescription,
    spawns: SpawnOptions[],
    material: MaterialOptions = {},
  ): Promise<Instances> {
    const { positions, indices, colors = new Float32Array(positions.length).fill(1) } = mesh;
    const model = createModel({
      positions,
      indices,
      colors,
      flatShaded: true,
      material: { roughness: 1, ...material },
    });
    const instances = await Instances.create(gpu, model, { capacity: spawns.length });
    for (const spawn of spawns) instances.spawn(spawn);
    return instances;
  }
  const rock = (position: number[], radius: number): SpawnOptions => ({
    position,
    scale: [radius, radius * between(0.8, 1), radius * between(1, 1.2)],
    rotation: leaning(between(0, 7), between(0, 1)),
    tint: shade([0.17, 0.165, 0.16]),
  });
  const log = (
    position: number[],
    rotation: number[],
    radius: number,
    length: number,
    color: number[],
  ): SpawnOptions => ({
    position,
    rotation,
    scale: [radius, length, radius],
    tint: shade(color),
  });

  const hearth = times(13, (i) => ({
    position: around((2 * Math.PI * i) / 13, 0.68, 0.04),
    radius: between(0.13, 0.18),
  }));
  const pebbles = times(70, () => rock(around(between(0, 7), between(1.1, 6), 0), 0.025 + 0.14 * Math.random() ** 5));
  const firewood = times(6, (i) =>
    log(around(1.05 * i, 0.24, 0.22), leaning(1.05 * i + 0.25, -0.8), 0.05, 0.7, [0.022, 0.012, 0.008]),
  );
  const bench = log([-1.75, 0.17, -0.75], leaning(-0.45, Math.PI / 2), 0.2, 1.8, [0.2, 0.1, 0.05]);
  const coals = times(40, () => ({
    ...rock(around(between(0, 7), between(0, 0.45), 0.01), between(0.02, 0.05)),
    tint: shade([1, 1, 1], Math.random() ** 2),
  }));

  const pines = times(64, (i) => ({ angle: 2.4 * i, radius: 8 + 0.22 * i, height: between(3.5, 6.5) }));
  const trunks = pines.map(({ angle, radius, height }) =>
    log(around(angle, radius, 0.5), leaning(0, 0), 0.035 * height, 1.6, [0.12, 0.07, 0.04]),
  );
  const boughs = pines.flatMap(({ angle, radius, height }) =>
    times(4, (tier): SpawnOptions => {
      const spread = height * (0.28 - 0.055 * tier);
      const position = around(angle, radius, height * (0.36 + 0.18 * tier));
      return {
        position,
        scale: [spread, 0.38 * height, spread],
        rotation: leaning(tier, 0.04),
        tint: shade([0.03, 0.085, 0.05]),
      };
    }),
  );
  const grass = times(240, () => [between(0, 7), between(2.3, 7)]).flatMap(([angle, radius]) =>
    times(4, (blade): SpawnOptions => {
      const scale = [0.018, between(0.15, 0.38), 0.018];
      const position = around(angle + 0.012 * blade, radius + between(0, 0.08), 0.06);
      return { position, scale, rotation: leaning(between(0, 7), 0.3), tint: shade([0.1, 0.2, 0.05]) };
    }),
  );

  const stone = sphereMesh({ radius: 1, segments: 7 });
  const props = await Promise.all([
    scatter(ground(), [{}]),
    scatter(stone, [...hearth.map(({ position, radius }) => rock(position, radius)), ...pebbles]),
    scatter(stone, coals, { shading: 'unlit', baseColor: [1, 0.16, 0.015, 1] }),
    scatter(cylinderMesh({ radius: 1, height: 1, segments: 8 }), [...firewood, bench, ...trunks]),
    scatter(coneMesh({ radius: 1, height: 1, segments: 7 }), boughs),
    scatter(coneMesh({ radius: 1, height: 1, segments: 3 }), grass),
  ]);
  const colliders: ParticleCollider[] = [
    { type: 'plane', bounce: 0.45, friction: 0.3 },
    {
      type: 'box',
      position: bench.position,
      rotation: bench.rotation,
      size: [0.36, 1.8, 0.36],
      bounce: 0.4,
      friction: 0.2,
    },
    ...hearth.map((stone) => ({ type: 'sphere' as const, ...stone, bounce: 0.6 })),
  ];
  return { props, colliders };
}
