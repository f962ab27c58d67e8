// What the renderer does for meshes that are deformed on the GPU.
import { test } from 'vitest';
import { planeMesh } from '../../src/geometry/flat-meshes.js';
import { Instances } from '../../src/instances/instances.js';
import { createModel } from '../../src/model/create-model.js';
import { createStudio, expectColor, forTest } from './support/studio.js';

const matte = { shading: 'blinn-phong', specular: [0, 0, 0] } as const;
const code = `fn edit_surface(surface: Surface, in: MaterialInput) -> Surface {
  var edited = surface;
  edited.base_color = material.parameters[0].rgb;
  return edited;
}`;

/** A square of 2 m in a material of the user's own, on one joint. */
const tile = createModel({
  meshes: [
    {
      ...planeMesh({ width: 2, depth: 2 }),
      joints: [0, 0, 0, 0],
      weights: [1, 1, 1, 1],
      material: { ...matte, surface: { code, parameters: [0, 1, 0.5] } },
    },
  ],
  nodes: [{ name: 'joint' }, { mesh: 0, skin: 0 }],
  skins: [{ joints: ['joint'] }],
});

test.each(['maps', 'volumes'] as const)(
  "a user's material is skinned and lit, and casts and receives shadow %s, mirrored or not",
  async (technique) => {
    const studio = await createStudio({ shadows: { technique, size: 512, cascades: 1, distance: 15 } });
    studio.renderer.sun.set({ direction: [0, -1, 1], intensity: Math.PI * Math.SQRT2 });
    const tiles = forTest(await Instances.create(studio.gpu, tile, { capacity: 3 }));
    tiles.spawn({ scale: [4, 1, 4] });
    for (const side of [1, -1])
      tiles.setJoint(tiles.spawn({ scale: [side, 1, 1] }), 'joint', { translation: [2, 3, -1] });
    await studio.renderer.add(tiles);

    const picture = await studio.draw();
    for (const x of [2, -2]) {
      expectColor(studio.colorAt(picture, [x, 3, -1]), [0, 1, 0.5]);
      expectColor(studio.colorAt(picture, [x, 0, 2]), [0, 0, 0]);
    }
    expectColor(studio.colorAt(picture, [0, 0, 2]), [0, 1, 0.5]);
  },
);

test('a mirrored instance mirrors the bumps of its normal map', async () => {
  const studio = await createStudio();
  // Leans towards +X and -Z, by the same angle.
  const normalTexture = { width: 1, height: 1, data: Uint8Array.of(201, 201, 201, 255) };
  const model = createModel({ ...planeMesh({ width: 2, depth: 2 }), material: { ...matte, normalTexture } });
  const tiles = forTest(await Instances.create(studio.gpu, model, { capacity: 2 }));
  for (const side of [1, -1]) tiles.spawn({ position: [2 * side, 0, 0], scale: [side, 1, 1] });
  await studio.renderer.add(tiles);
  for (const side of [1, -1]) {
    studio.renderer.sun.set({ direction: [-side, -1, 1], intensity: Math.PI });
    const picture = await studio.draw();
    expectColor(studio.colorAt(picture, [2 * side, 0, 0]), [1, 1, 1]);
    expectColor(studio.colorAt(picture, [-2 * side, 0, 0]), [1 / 3, 1 / 3, 1 / 3]);
  }
});
