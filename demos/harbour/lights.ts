// The evening's light: the afterglow, lamps, flickering torches and the lighthouse's beam.
import { Billboards, Environment, Strips, type Light, type Stage } from 'kinegraph';
import { vec3n } from 'wgpu-matrix';
import { around, times, type Triple } from '../shared/kit.js';
import { BERTHS, LIGHTHOUSE, TORCHES, WEST } from './plan.js';
import { BEACON, LAMPS } from './quay.js';
import { paintSky } from './sky.js';
import { LAMPLIGHT } from './yard.js';

const FIRELIGHT = [1, 0.46, 0.16];

/** `carried` are flames that move. `skySize` is the texels across a face of the sky's cube map. */
export async function lightHarbour(stage: Stage, carried: Triple[], skySize: number): Promise<void> {
  const { gpu, renderer } = stage;
  const environment = await Environment.fromPanorama(gpu, paintSky(3 * skySize), { size: skySize });
  await renderer.configure({ environment });
  renderer.sun.set({ direction: [-WEST[0], -0.2, -WEST[2]], color: [1, 0.42, 0.3], intensity: 0 });

  const lamp = (position: Triple, intensity: number, range: number, color = LAMPLIGHT): Promise<Light> =>
    renderer.addLight({ position, color, intensity, range });
  const standing = TORCHES.map(([x, z, y]) => [x, y + 0.25, z]);
  await Promise.all([
    ...LAMPS.map((position) => lamp(position, 9, 7)),
    lamp(vec3n.add(LIGHTHOUSE, [-1.5, 1.2, 3]), 14, 8),
    ...[...BERTHS.dinghies, ...BERTHS.smacks].map(([x, z]) => lamp([x - 1.1, 1.1, z + 1.2], 3, 4.5)),
  ]);
  const flames = [...standing.slice(0, -1), ...carried];
  const torches = await Promise.all(
    flames.map((position, i) => lamp(position, 1, i < standing.length - 1 ? 5 : 2.6, FIRELIGHT)),
  );
  // The tallest torch, behind the camera, lights the waders' faces and casts their shadows.
  await renderer.addLight({
    type: 'spot',
    shadow: true,
    position: standing.at(-1),
    direction: [0.2, -0.5, -1],
    color: [1, 0.62, 0.34],
    intensity: 34,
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
      light.set({ position: flames[i], intensity: flicker * (i < standing.length - 1 ? 5 : 0.8) });
    }
    const reach = times(8, (i) => (i / 7) ** 2);
    beam.set(
      [0, Math.PI].map((side) => ({
        positions: reach.flatMap((t) => vec3n.add(BEACON, around(side + 0.22 * stage.time + 0.6, 24 * t))),
        widths: reach.map((t) => 0.6 + 4.5 * t),
        colors: reach.flatMap((t) => [1, 0.75, 0.42, (0.7 * (1 - t) ** 2) / (1 + 4 * t)]),
      })),
    );
  });
}
