// Ways to light the studio.
import { Environment, type Gpu, type Light, type LightOptions, type LightProperties } from 'kinegraph';
import { vec3n } from 'wgpu-matrix';
import { roseWindow, softBoxes } from './pictures.js';
import { onBackdrop } from './props.js';

/** A whole lighting set-up. */
export interface Rig {
  readonly sun: LightProperties;
  readonly environment: Environment;
  /** Multiplies the environment. */
  readonly fill: number;
  readonly lights: readonly LightOptions[];
  /** Moves the lights, which are in the order of `lights`. */
  move?(lights: readonly Light[], time: number): void;
}

const LANTERNS = 256;
const HIGH_LANTERNS = 9;
const LANTERN_COLORS = [
  [1, 0.45, 0.08],
  [0.1, 0.6, 1],
  [1, 0.7, 0.3],
  [1, 0.15, 0.2],
];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const KEY_LIGHT = [0.62, -0.62, -0.48];
const LOW_SUN = [-0.8, -0.2, -0.55];
const NO_SUN = { intensity: 0 };

function spot(position: number[], target: number[], angle: number, look: LightOptions): LightOptions {
  const direction = vec3n.subtract(target, position);
  return {
    type: 'spot',
    shadow: true,
    position,
    direction,
    innerConeAngle: 0.75 * angle,
    outerConeAngle: angle,
    ...look,
  };
}

/** The first few circle the knot. The rest spread evenly over the backdrop, and drift around the plinth. */
function lanternPosition(index: number, time: number): number[] {
  if (index < HIGH_LANTERNS) {
    const angle = index * GOLDEN_ANGLE + 0.6 * time;
    return [1.25 * Math.cos(angle), 0.7 + (1.7 * index) / HIGH_LANTERNS, 0.95 * Math.sin(angle)];
  }
  const radius = Math.sqrt((60 * index) / LANTERNS);
  const angle = index * GOLDEN_ANGLE + (0.4 * time) / radius;
  const [point, normal] = onBackdrop(radius * Math.cos(angle), radius * Math.sin(angle));
  return vec3n.addScaled(point, normal, 0.16 + 0.05 * Math.sin(time + index));
}

function lantern(index: number): LightOptions {
  const reach = index < HIGH_LANTERNS ? { intensity: 1.3, range: 1.5 } : { intensity: 0.45, range: 0.6 };
  return { position: lanternPosition(index, 0), color: LANTERN_COLORS[index % LANTERN_COLORS.length], ...reach };
}

/** The rigs by the name on their switch. Each is made when it is asked for. */
export async function createRigs(gpu: Gpu): Promise<Record<string, () => Promise<Rig>>> {
  const environment = await Environment.fromPanorama(gpu, softBoxes(), { size: 128 });
  let sky: Promise<Environment> | undefined;
  return {
    'Soft boxes': async () => ({
      sun: { direction: KEY_LIGHT, color: [1, 0.94, 0.85], intensity: 2.4 },
      environment,
      fill: 0.7,
      lights: [
        spot([0.4, 6, -0.2], [-0.5, 0.6, -3], 0.55, {
          color: [0.5, 0.72, 1],
          intensity: 260,
          innerConeAngle: 0,
          shadow: false,
        }),
      ],
    }),
    'Evening sky': async () => ({
      sun: { direction: LOW_SUN, color: [1, 0.62, 0.34], intensity: 4.5 },
      environment: await (sky ??= Environment.sky(gpu, { sunDirection: LOW_SUN })),
      fill: 1,
      lights: [],
    }),
    'Two spots': async () => ({
      sun: NO_SUN,
      environment,
      fill: 0.2,
      lights: [
        spot([-4, 4.5, 3.5], [0, 0.8, 0], 0.42, { color: [1, 0.5, 0.2], intensity: 260 }),
        spot([4.5, 4.2, 3], [0, 0.8, 0], 0.42, { color: [0.2, 0.5, 1], intensity: 260 }),
      ],
    }),
    'Rose window': async () => ({
      sun: NO_SUN,
      environment,
      fill: 0.2,
      lights: [
        spot([-3, 5, 5], [0.1, 0.8, -0.3], 0.42, { intensity: 480, innerConeAngle: 0.4, texture: roseWindow() }),
      ],
    }),
    [`${LANTERNS} lanterns`]: async () => ({
      sun: NO_SUN,
      environment,
      fill: 0.2,
      lights: Array.from({ length: LANTERNS }, (_, index) => lantern(index)),
      move: (lights, time) => lights.forEach((light, index) => (light.position = lanternPosition(index, time))),
    }),
  };
}
