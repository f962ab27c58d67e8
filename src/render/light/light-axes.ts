import { mat4d, vec3d } from 'wgpu-matrix';

const ORIGIN = [0, 0, 0];
const UP = [0, 1, 0];
const AWAY = [0, 0, -1];

const direction = /* @__PURE__ */ new Float64Array(3);

/** The rotation from world space to that of a light which shines along a unit vector: down its own -Z, and upright. */
export function lightFromWorld(along: ArrayLike<number>, dst: Float64Array): Float64Array {
  direction.set(along);
  const vertical = Math.abs(vec3d.dot(direction, UP)) > 0.9999;
  return mat4d.lookAt(ORIGIN, direction, vertical ? AWAY : UP, dst);
}
