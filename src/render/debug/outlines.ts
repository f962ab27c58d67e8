// The edges of shapes, as pairs of points.
import { vec3n, type Mat4Arg, type Vec3Arg } from 'wgpu-matrix';
import type { Camera } from '../camera/camera.js';

export type Segment = readonly [start: Vec3Arg, end: Vec3Arg];

const CIRCLE_SEGMENTS = 48;
const AXES = [0, 1, 2];

/** The twelve edges between eight corners, each of which is asked for by its side, 0 or 1, along three axes. */
function hexahedron(corner: (sides: number[]) => Vec3Arg): Segment[] {
  const corners = Array.from({ length: 8 }, (_, index) => corner(AXES.map((axis) => (index >> axis) & 1)));
  return corners.flatMap((start, index) =>
    AXES.filter((axis) => !(index & (1 << axis))).map((axis): Segment => [start, corners[index | (1 << axis)]]),
  );
}

export function boxOutline(min: Vec3Arg, max: Vec3Arg, worldFromLocal: Mat4Arg | undefined): Segment[] {
  return hexahedron((sides) => {
    const corner = sides.map((side, axis) => (side ? max : min)[axis]);
    return worldFromLocal ? vec3n.transformMat4(corner, worldFromLocal) : corner;
  });
}

/** Three great circles. */
export function sphereOutline(center: Vec3Arg, radius: number): Segment[] {
  const point = (axis: number, step: number): Vec3Arg => {
    const angle = (2 * Math.PI * step) / CIRCLE_SEGMENTS;
    const result = vec3n.copy(center);
    result[(axis + 1) % 3] += radius * Math.cos(angle);
    result[(axis + 2) % 3] += radius * Math.sin(angle);
    return result;
  };
  return AXES.flatMap((axis) =>
    Array.from({ length: CIRCLE_SEGMENTS }, (_, step): Segment => [point(axis, step), point(axis, step + 1)]),
  );
}

/** What a camera sees between its near plane and `far` metres. */
export function frustumOutline(camera: Camera, far: number): Segment[] {
  const { clipFromView: m, worldFromView } = camera;
  return hexahedron(([right, top, back]) => {
    const z = back ? -far : -camera.near;
    const w = m[11] * z + m[15];
    const x = ((2 * right - 1) * w - m[8] * z - m[12]) / m[0];
    const y = ((2 * top - 1) * w - m[9] * z - m[13]) / m[5];
    return vec3n.transformMat4([x, y, z], worldFromView);
  });
}
