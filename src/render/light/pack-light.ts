import { mat4d, vec3d } from 'wgpu-matrix';
import { constants } from '../../../wgsl/render/light/light.wgsl';
import type { StructData } from '../../gpu/struct-data.js';
import { lightFromWorld } from './light-axes.js';
import type { Light } from './light.js';

/** Stands for no limit, in metres. Its square still fits an f32. */
const UNLIMITED = 1e9;
/** A flat picture cannot cover a half-space, so that of a wider spot light stops at this many radians. */
const WIDEST_PICTURE = 1.4;
/** The least difference between the cosines of the two cone angles, as in KHR_lights_punctual. */
const SHARPEST_EDGE = 0.001;

const axes = /* @__PURE__ */ new Float64Array(16);
const vector = /* @__PURE__ */ new Float64Array(3);

const pictureAngle = (light: Light): number => Math.min(light.outerConeAngle, WIDEST_PICTURE);
const rangeOf = (light: Light): number => Math.min(light.range ?? UNLIMITED, UNLIMITED);

/** Writes a `PunctualLight`, but for its layers. */
export function packLight(light: Light, data: StructData, index: number): void {
  const range = rangeOf(light);
  const spot = light.type === 'spot';
  const cosine = Math.cos(light.outerConeAngle);
  const coneScale = spot ? 1 / Math.max(SHARPEST_EDGE, Math.cos(light.innerConeAngle) - cosine) : 0;
  // The smallest sphere around a narrow cone passes through its tip, and that around a wide one is centred on its rim.
  const narrow = cosine > Math.SQRT1_2;
  const bounded = spot && light.range !== null;
  const offset = bounded ? range * (narrow ? 0.5 / cosine : cosine) : 0;
  const radius = bounded ? (narrow ? offset : range * Math.sin(light.outerConeAngle)) : range;
  const directional = light.type === 'directional';

  lightFromWorld(light.direction, axes);
  vec3d.divScalar(vec3d.set(axes[0], axes[4], axes[8], vector), Math.tan(pictureAngle(light)), vector);
  data
    .set('right', vector, index)
    .set('intensity', vec3d.scale(light.color as number[], light.intensity, vector), index)
    .set('position', light.position, index)
    .set('range', directional ? 0 : range, index)
    .set('direction', light.direction, index)
    .set('cone_scale', coneScale, index)
    .set('cone_offset', spot ? -cosine * coneScale : 1, index)
    .set('bounds_offset', offset, index)
    .set('bounds_radius', directional ? UNLIMITED : radius, index);
}

/** Writes the matrices of a spot light's shadow map, as punctual.wgsl projects into it. */
export function spotMatrices(light: Light, viewFromWorld: Float64Array, clipFromView: Float64Array): void {
  lightFromWorld(light.direction, viewFromWorld);
  // Far from the origin, the position that shaders have differs from the given one by more than a texel.
  for (let axis = 0; axis < 3; axis++) vector[axis] = -Math.fround(light.position[axis]);
  mat4d.translate(viewFromWorld, vector, viewFromWorld);
  const far = Math.max(rangeOf(light), 2 * constants.SPOT_NEAR);
  mat4d.perspectiveReverseZ(2 * pictureAngle(light), 1, constants.SPOT_NEAR, far, clipFromView);
}
