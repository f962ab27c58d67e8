import { Instances, type Gpu } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';

/** Pips in pastel shades who stand in rings around the origin, face it, and wave. */
export async function createRings(gpu: Gpu, radii: readonly number[]): Promise<Instances> {
  const crowd = await Instances.create(gpu, await loadGltf(new URL('../assets/pip.glb', import.meta.url)), {
    lod: true,
  });
  for (const radius of radii) {
    const count = Math.round(6 * radius);
    for (let i = 0; i < count; i++) {
      const angle = (2 * Math.PI * i) / count;
      crowd.spawn({
        position: [radius * Math.sin(angle), 0, radius * Math.cos(angle)],
        rotation: [0, Math.cos(angle / 2), 0, -Math.sin(angle / 2)],
        tint: [0, 2.1, 4.2].map((hue) => 0.78 + 0.22 * Math.sin(2.4 * i + hue)).concat(1),
        clip: i % 3 ? 'Wave' : 'Idle',
        time: 2 * Math.random(),
      });
    }
  }
  return crowd;
}
