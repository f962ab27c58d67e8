// The evening's light: the afterglow, lamps, flickering torches and the lighthouse's beam.
import { Billboards, Environment, Strips, type Light, type Stage } from 'kinegraph';
import { vec3n } from 'wgpu-matrix';
import { around, times, type Triple } from '../shared/kit.js';
import { BERTHS, LIGHTHOUSE, TORCHES } from './plan.js';
import { BEACON, LAMPS } from './quay.js';
import { paintSky } from './sky.js';
import { LAMPLIGHT } from './yard.js';

const FIRELIGHT = [1, 0.46, 0.16];

/** `carried` are flames that move. `skySize` is the texels across a face of the sky's cube map. */
export async function lightHarbour(stage: Stage, carried: Triple[], skySize: number): Promise<void> {
  const { gpu, renderer } = stage;
  const environment = await Environment.fromPanorama(gpu, paintSky(3 * skySize), { size: skySize });
  await renderer.configure({ environment });
  environment.intensity = 0.8;
  renderer.sun.intensity = 0;

  const lamp = (position: Triple, intensity: number, range: number): Promise<Light> =>
    renderer.addLight({ position, color: LAMPLIGHT, intensity, range });
  const standing = TORCHES.map(([x, z, y]) => [x, y + 0.25, z]);
  await Promise.all([
    ...LAMPS.map((position) => lamp(position, 9, 7)),
    lamp(vec3n.add(LIGHTHOUSE, [-2.2, 1.2, 2.6]), 11, 8),
    ...[...BERTHS.dinghies, ...BERTHS.smacks].map(([x, z]) => lamp([x - 1.1, 1.1, z + 1.2], 3, 4.5)),
    ...BERTHS.lanterns.slice(0, 4).map(([x, z]) => lamp([x, 0.35, z], 0.9, 2.4)),
  ]);
  const flames = [
    ...standing.slice(0, -1).map((position) => ({ position, intensity: 5, range: 5 })),
    ...carried.map((position) => ({ position, intensity: 0.8, range: 2.6 })),
  ];
  const torches = await Promise.all(flames.map((flame) => renderer.addLight({ ...flame, color: FIRELIGHT })));
  // The tallest torch, behind the camera, lights the waders' faces and casts their shadows.
  await renderer.addLight({
    type: 'spot',
    shadow: true,
    position: standing.at(-1),
    direction: [0.5, -0.5, -1],
    color: [1, 0.58, 0.28],
    intensity: 44,
    range: 13,
    innerConeAngle: 0.5,
    outerConeAngle: 1,
  });

  const [halos, beam] = await Promise.all([
    Billboards.create(gpu, { label: 'Halos', blend: 'additive' }),
    Strips.create(gpu, { label: 'Beam', blend: 'additive' }),
  ]);
  await Promise.all([stage.add(halos), stage.add(beam)]);
  halos.set({
    positions: [BEACON, ...LAMPS].flat(),
    sizes: [4, ...LAMPS.map(() => 1.3)],
    colors: [...LAMPLIGHT, 0.3],
  });

  stage.onFrame(() => {
    for (const [i, light] of torches.entries()) {
      const flicker = 1 + 0.14 * Math.sin(13 * stage.time + 5 * i) * Math.sin(4.7 * stage.time + i);
      light.set({ position: flames[i].position, intensity: flicker * flames[i].intensity });
    }
    const reach = times(8, (i) => (i / 7) ** 2);
    beam.set(
      [0, Math.PI].map((side) => ({
        positions: reach.flatMap((t) => vec3n.add(BEACON, around(side + 0.22 * stage.time + 0.9, 17 * t))),
        widths: reach.map((t) => 0.6 + 3.4 * t),
        colors: reach.flatMap((t) => [2.2, 1.35, 0.55, (0.7 * (1 - t) ** 2) / (1 + 4 * t)]),
      })),
    );
  });
}
