import { mat4d, vec3n, type Mat4Arg } from 'wgpu-matrix';
import { checkVector } from '../../check.js';
import { unit } from '../../math/direction.js';
import type { Model } from '../../model/model.js';
import { matrixAt, restWorldMatrices } from '../../model/rest-pose.js';
import type { LightOptions } from './light.js';

/**
 * A model's own lights where its rest pose puts them, each ready for `Renderer.addLight`.
 * @param worldFromModel A column-major 4×4. Default: the identity.
 */
export function modelLights(model: Model, worldFromModel: Mat4Arg = mat4d.identity()): LightOptions[] {
  checkVector('modelLights worldFromModel', worldFromModel, 16);
  const rest = restWorldMatrices(model.nodes);
  return model.lights.map(({ name: _name, node, ...light }) => {
    const m = mat4d.multiply(worldFromModel, matrixAt(rest, node));
    return { ...light, position: vec3n.getTranslation(m), direction: unit([-m[8], -m[9], -m[10]], [0, 0, -1]) };
  });
}
