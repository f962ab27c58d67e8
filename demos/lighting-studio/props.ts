// The meshes of the studio. All are in world space, so that rays and decals take them as they are.
import { boxMesh, cylinderMesh, planeMesh, sphereMesh, type PrimitiveMesh } from 'kinegraph/geometry';
import { mat4n, vec3n } from 'wgpu-matrix';

const PLINTH_HEIGHT = 0.36;

function placed(mesh: PrimitiveMesh, position: number[], turn = 0): PrimitiveMesh {
  const rotation = mat4n.rotationY(turn);
  for (let i = 0; i < mesh.positions.length; i += 3) {
    mesh.positions.set(vec3n.add(vec3n.transformMat4(mesh.positions.slice(i, i + 3), rotation), position), i);
    mesh.normals.set(vec3n.transformMat4(mesh.normals.slice(i, i + 3), rotation), i);
  }
  return mesh;
}

/** A grid whose vertices `vertex` places, by their texture coordinates. */
function sheet(
  columns: number,
  rows: number,
  vertex: (u: number, v: number) => [position: number[], normal: number[]],
): PrimitiveMesh {
  const mesh = planeMesh({ columns, rows });
  for (let i = 0; i < mesh.uv0.length / 2; i++) {
    const [position, normal] = vertex(mesh.uv0[2 * i], mesh.uv0[2 * i + 1]);
    mesh.positions.set(position, 3 * i);
    mesh.normals.set(normal, 3 * i);
  }
  return mesh;
}

function trefoil(angle: number): number[] {
  const radius = 0.62 + 0.29 * Math.cos(3 * angle);
  return [radius * Math.sin(2 * angle), radius * Math.cos(2 * angle), 0.32 * Math.sin(3 * angle)];
}

/** A knot that stands on the plinth. Its u runs along the tube, and v around it. */
export function knot(detail: number): PrimitiveMesh {
  const tube = sheet(9 * detail, detail, (u, v) => {
    // The remainders close the seams exactly, as shadow volumes like them.
    const [along, around] = [2 * Math.PI * (u % 1), 2 * Math.PI * (v % 1)];
    const center = trefoil(along);
    const forward = vec3n.normalize(vec3n.subtract(trefoil(along + 1e-4), center));
    const side = vec3n.normalize(vec3n.cross(forward, [0, 0, 1]));
    const normal = vec3n.addScaled(vec3n.scale(vec3n.cross(side, forward), Math.cos(around)), side, Math.sin(around));
    return [vec3n.addScaled(center, normal, 0.2), normal];
  });
  const lowest = tube.positions.reduce((least, value, i) => (i % 3 === 1 ? Math.min(least, value) : least), 0);
  return placed(tube, [0, PLINTH_HEIGHT - lowest, 0], 0.2);
}

/** A ball, to show a material on the plainest of shapes. */
export function ball(position: number[], radius: number, detail: number): PrimitiveMesh {
  return placed(sphereMesh({ radius, segments: 2 * detail }), vec3n.add(position, [0, radius, 0]));
}

export function plinth(): PrimitiveMesh {
  return placed(cylinderMesh({ radius: 1.05, height: PLINTH_HEIGHT, segments: 64 }), [0, PLINTH_HEIGHT / 2, 0]);
}

export function block(position: number[], size: number[], turn: number): PrimitiveMesh {
  return placed(boxMesh({ size }), vec3n.add(position, [0, size[1] / 2, 0]), turn);
}

/** The backdrop's floor starts to curve up at this z, with this radius. */
const COVE = { start: -2, radius: 1.6 };

/** The point of the backdrop that would lie at `x` and `z` if it were unrolled on the floor, and its normal. */
export function onBackdrop(x: number, z: number): [position: number[], normal: number[]] {
  const angle = Math.min(Math.PI / 2, Math.max(0, (COVE.start - z) / COVE.radius));
  const normal = [0, Math.cos(angle), Math.sin(angle)];
  const straight = COVE.start - z - angle * COVE.radius;
  const y = COVE.radius * (1 - normal[1]) + straight * normal[2];
  return [[x, y, COVE.start - COVE.radius * normal[2] - straight * normal[1]], normal];
}

/** A wall that curves into the floor, so that the studio shows no corner. */
export function backdrop(): PrimitiveMesh {
  const [rows, reach] = [20, 30];
  return sheet(12, rows, (u, v) => {
    const row = Math.round(v * rows);
    const curve = COVE.start - ((Math.PI / 2) * COVE.radius * (rows - 1 - row)) / (rows - 2);
    return onBackdrop(2 * reach * (u - 0.5), row === 0 ? -reach : row === rows ? reach : curve);
  });
}
