// Stable cascades (Valient 2008, "Stable Rendering of Cascaded Shadow Maps"). Each covers a sphere, whose size does not
// change as the camera turns, and moves by whole texels, so the edges of shadows do not crawl.
import { mat4d, vec3d } from 'wgpu-matrix';
import { constants } from '../../../wgsl/render/shadows.wgsl';
import type { Viewpoint } from '../frame/viewpoint.js';
import { lightFromWorld } from '../light/light-axes.js';
import type { ShadowOptions } from '../options.js';

/** Each cascade reaches this many times as far as the one before. */
const GROWTH = 2.5;
/** By default shadows reach at least this many times as far as the camera's target. */
const TARGET_DISTANCES = 4;

const center = /* @__PURE__ */ new Float64Array(3);

/** The default reach of shadows. It moves in steps of √2, so that cascades hold still while a camera zooms a little. */
export function defaultShadowDistance(targetDistance: number): number {
  return Math.SQRT2 ** Math.ceil(2 * Math.log2(TARGET_DISTANCES * targetDistance));
}

/** Writes the world-space centre of a small sphere around a camera's view between two depths. Returns its radius. */
function boundSlice({ clipFromView: m, worldFromView }: Viewpoint, near: number, far: number): number {
  // The view's cross-section is centred on a line, and its half diagonal is `spread` times the clip w.
  const spread = Math.hypot(1 / m[0], 1 / m[5]);
  const nearRadius = spread * (m[15] - m[11] * near);
  const farRadius = spread * (m[15] - m[11] * far);
  const equidistant = (near + far) / 2 + (farRadius ** 2 - nearRadius ** 2) / (2 * (far - near));
  const depth = Math.min(equidistant, far);
  vec3d.set((m[8] * depth - m[12]) / m[0], (m[9] * depth - m[13]) / m[5], -depth, center);
  vec3d.transformMat4(center, worldFromView, center);
  const slant = Math.hypot(1, m[8] / m[0], m[9] / m[5]);
  const sideways = Math.sqrt(slant * slant - 1);
  const reach = (gap: number, radius: number): number => Math.hypot(gap, radius + gap * sideways);
  return Math.max(reach(far - depth, farRadius), reach(depth - near, nearRadius));
}

/**
 * Writes the matrices of one cascade, and at `bounds[4 * index]` its element of `Scene.cascades`.
 * @param distance Metres from the camera that the last cascade reaches.
 */
export function fitCascade(
  camera: Viewpoint,
  sunDirection: ArrayLike<number>,
  { size, cascades }: Required<ShadowOptions>,
  distance: number,
  index: number,
  dst: Viewpoint,
  bounds: Float32Array,
): void {
  const far = distance / GROWTH ** (cascades - 1 - index);
  const radius = boundSlice(camera, index === 0 ? 0 : far / GROWTH, far);
  const width = (2 * radius) / (1 - constants.CASCADE_FADE);
  const sunFromWorld = lightFromWorld(sunDirection, dst.viewFromWorld);
  const texel = width / size;
  vec3d.transformMat4(center, sunFromWorld, center);
  for (let axis = 0; axis < 3; axis++) {
    const snapped = Math.round(center[axis] / texel) * texel;
    const { origin } = camera;
    const start =
      sunFromWorld[axis] * origin[0] + sunFromWorld[4 + axis] * origin[1] + sunFromWorld[8 + axis] * origin[2];
    bounds[4 * index + axis] = snapped - start;
    dst.viewFromWorld[12 + axis] = -snapped;
  }
  bounds[4 * index + 3] = 1 / width;
  const half = width / 2;
  mat4d.ortho(-half, half, -half, half, half, half - constants.CASCADE_DEPTH * width, dst.clipFromView);
}
