import { createModel, type Model } from 'kinegraph';
import { coneMesh, cylinderMesh, planeMesh } from 'kinegraph/geometry';

/** Grass in drifts of two greens, with daisies that fade where they would be smaller than a pixel. */
const GRASS = `
  fn edit_surface(surface: Surface, in: MaterialInput) -> Surface {
    let at = (in.position + view.origin).xz;
    let drift = sin(0.5 * at.x + 2.0 * sin(0.37 * at.y)) * sin(0.43 * at.y + 1.7 * sin(0.29 * at.x));
    let luck = fract(sin(floor(2.0 * at) * mat2x2f(12.9, 78.2, 39.3, 11.1)) * 4375.85);
    let from_daisy = length(fract(2.0 * at) - 0.1 - 0.8 * luck);
    let blur = length(fwidth(at));
    let daisy = saturate((0.05 - from_daisy) / blur + 0.5) * saturate(2.0 - 12.0 * blur) * step(0.6, fract(9.0 * luck.x) + 0.3 * drift);
    var grass = surface;
    grass.base_color = mix(mix(vec3f(0.1, 0.24, 0.07), vec3f(0.2, 0.33, 0.07), 0.5 + 0.5 * drift), vec3f(0.9, 0.85, 0.6), daisy);
    return grass;
  }`;

export function createMeadow(): Model {
  return createModel({
    ...planeMesh({ width: 2000, depth: 2000 }),
    material: { roughness: 1, surface: { code: GRASS } },
  });
}

export function createCrown(): Model {
  const material = { baseColor: [1, 0.72, 0.2, 1], metallic: 0.8, roughness: 0.3, emissive: [0.5, 0.3, 0.02] };
  const points = [0, 1, 2, 3, 4, 5].map((i) => ({
    mesh: 1,
    translation: [0.065 * Math.cos((i * Math.PI) / 3), 0.065, 0.065 * Math.sin((i * Math.PI) / 3)],
  }));
  return createModel({
    meshes: [
      { ...cylinderMesh({ radius: 0.09, height: 0.05 }), material },
      { ...coneMesh({ radius: 0.028, height: 0.08 }), material },
    ],
    nodes: [{ mesh: 0 }, ...points],
  });
}
