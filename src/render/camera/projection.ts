// Projection matrices in double precision. They are built and edited with depth 0 at the near plane, and reversed last.
import { mat4d, vec4d, type Mat4Arg } from 'wgpu-matrix';
import { invalidOption } from '../../check.js';
import type { DepthOffset, Lens } from './lens.js';

/** An orthographic camera has no limit as `far` grows, so it needs a finite range. */
const ORTHOGRAPHIC_RANGE = 1000;

const inverse = /* @__PURE__ */ new Float64Array(16);
const corner = /* @__PURE__ */ new Float64Array(4);

/** The distance of the far plane that a lens is drawn with. */
export function farDistance({ projection, near, far }: Lens): number {
  return projection === 'orthographic' && far === Infinity ? near + ORTHOGRAPHIC_RANGE : far;
}

/** The matrix of a lens, before its clip plane, depth offset and depth direction. */
export function lensMatrix(lens: Lens, fovY: number, aspect: number, dst: Float64Array): void {
  const { near, shift } = lens;
  if (lens.projection === 'perspective') {
    mat4d.perspective(fovY, aspect, near, lens.far, dst);
    dst[8] = shift[0];
    dst[9] = shift[1];
  } else {
    const y = lens.height / 2;
    mat4d.ortho(-y * aspect, y * aspect, -y, y, near, farDistance(lens), dst);
    dst[12] = -shift[0];
    dst[13] = -shift[1];
  }
}

/** Turns depth z into 1 - z. */
export function reverseDepth(m: Float64Array): void {
  for (let i = 2; i < 16; i += 4) m[i] = m[i + 1] - m[i];
}

/**
 * Makes a view-space plane the near plane, and tilts the far plane as little as keeps the whole frustum.
 * Lengyel, "Oblique View Frustum Depth Projection and Clipping", 2005.
 */
export function applyClipPlane(m: Float64Array, plane: Float64Array): void {
  if (plane[3] >= 0) return;
  vec4d.set(plane[0] < 0 ? -1 : 1, plane[1] < 0 ? -1 : 1, 1, 1, corner);
  const reach = vec4d.dot(plane, vec4d.transformMat4(corner, mat4d.inverse(m, inverse), corner));
  // Where even the farthest corner is behind the plane, any scale clips everything.
  for (let i = 0; i < 4; i++) m[4 * i + 2] = plane[i] / (reach > 0 ? reach : 1);
}

function depthAt(m: Float64Array, distance: number): number {
  return (m[14] - m[10] * distance) / (m[15] - m[11] * distance);
}

/** Adds to every depth the constant that is worth `metres` at `distance`. */
export function applyDepthOffset(m: Float64Array, { metres, distance }: DepthOffset): void {
  const change = depthAt(m, distance - metres) - depthAt(m, distance);
  for (let i = 2; i < 16; i += 4) m[i] += change * m[i + 1];
}

/** The lens that a host's matrix stands for. */
export function lensOfMatrix(m: Mat4Arg): Partial<Lens> {
  const perspective = m[11] !== 0;
  if (!(m[0] > 0 && m[5] > 0 && m[11] <= 0 && mat4d.determinant(m) !== 0)) {
    throw invalidOption('Camera clipFromView', m, 'a projection that looks down -Z and does not mirror');
  }
  const reversedDepth = m[perspective ? 14 : 10] > 0;
  const distanceAt = (depth: number): number => (m[14] - depth * m[15]) / (m[10] - depth * m[11]);
  const near = distanceAt(reversedDepth ? 1 : 0);
  const far = distanceAt(reversedDepth ? 0 : 1);
  return {
    ...(perspective
      ? { projection: 'perspective', fovY: 2 * Math.atan(1 / m[5]), shift: [m[8], m[9]] }
      : { projection: 'orthographic', height: 2 / m[5], shift: [-m[12], -m[13]] }),
    fixedAspect: m[5] / m[0],
    near,
    // Rounding can put a far plane at infinity just past it, which is behind the camera.
    far: far > near ? far : Infinity,
    reversedDepth,
  };
}
