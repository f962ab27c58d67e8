// Cuts a decal out of a mesh. Lengyel 2001, "Applying Decals to Arbitrary Surfaces".
import { mat4d, vec3n, type Mat4Arg, type Vec3n } from 'wgpu-matrix';
import { invalidOption } from '../../check.js';
import { clipPolygon } from '../../geometry/clip-polygon.js';
import { checkedCorners, checkPositions, pointAt, type TriangleMesh } from '../../geometry/mesh.js';
import { areaNormal } from '../../geometry/triangle.js';
import { unit } from '../../math/direction.js';

/** Triangles that a decal can lie on. A model's `Primitive` is one. */
export interface DecalSurface extends TriangleMesh {
  /** xyz for each vertex. Default: each triangle's own. */
  readonly normals?: ArrayLike<number>;
  /** Whether to take each triangle's own normal, whatever `normals` holds. Default: false. */
  readonly flatShaded?: boolean;
  /** Lines and points take no decal. Default: `'triangle-list'`. */
  readonly topology?: 'triangle-list' | 'line-list' | 'point-list';
}

/** The box that a decal fills. The axes are unit vectors, with `normal` = `right` × `up`. */
export interface DecalBox {
  readonly center: Vec3n;
  readonly right: Vec3n;
  readonly up: Vec3n;
  readonly normal: Vec3n;
  /** Along the three axes, in metres. */
  readonly size: Vec3n;
}

/** A corner of one of a decal's triangles. */
export interface DecalCorner {
  /** From the centre, in world space. */
  readonly offset: Vec3n;
  readonly normal: Vec3n;
  /** 0..1 from the top left. */
  readonly uv: number[];
  /** 1 where the surface faces the decal, falling to 0 where it is steep. */
  readonly opacity: number;
}

/** The cosines of the tilts at which a decal starts to fade (60°) and is gone (80°). Past that it would only smear. */
const FADE_START = 0.5;
const FADE_END = 0.17;

/** Three corners for each triangle of the part of `surface` that is in the box and faces it. */
export function cutDecal(surface: DecalSurface, worldFromMesh: Mat4Arg, box: DecalBox): DecalCorner[] {
  if (surface?.topology === 'line-list' || surface?.topology === 'point-list') return [];
  const corners = checkedCorners('A decal surface', surface ?? {});
  const { positions } = surface;
  const normals = surface.flatShaded ? undefined : surface.normals;
  if (normals) checkPositions('A decal surface normals', normals);
  if (normals && normals.length !== positions.length) {
    throw invalidOption('A decal surface normals', normals, 'as many as its positions');
  }
  const { center, right, up, size } = box;
  const planes = [right, up, box.normal].flatMap((axis, i) => [
    ...axis,
    size[i] / 2,
    ...vec3n.negate(axis),
    size[i] / 2,
  ]);
  const normalMatrix = mat4d.transpose(mat4d.inverse(worldFromMesh));
  const winding = mat4d.determinant(worldFromMesh) < 0 ? [0, 2, 1] : [0, 1, 2];
  const offsets = Array.from({ length: positions.length / 3 }, (_, vertex) =>
    vec3n.subtract(vec3n.transformMat4(pointAt(positions, vertex), worldFromMesh), center),
  );
  // One bit for each plane that a vertex is behind. A triangle whose vertices share one is wholly outside.
  const outcodes = offsets.map(([x, y, z]) =>
    [0, 4, 8, 12, 16, 20].reduce(
      (bits, at) => 2 * bits + Number(planes[at] * x + planes[at + 1] * y + planes[at + 2] * z < -planes[at + 3]),
      0,
    ),
  );

  const cornerAt = (polygon: number[], index: number): DecalCorner => {
    const offset = pointAt(polygon, 2 * index);
    const normal = unit(pointAt(polygon, 2 * index + 1), box.normal);
    const uv = [0.5 + vec3n.dot(offset, right) / size[0], 0.5 - vec3n.dot(offset, up) / size[1]];
    const opacity = (vec3n.dot(normal, box.normal) - FADE_END) / (FADE_START - FADE_END);
    return { offset, normal, uv, opacity: Math.max(0, Math.min(1, opacity)) };
  };
  const cut: DecalCorner[] = [];
  for (let i = 0; i < corners.length; i += 3) {
    if (outcodes[corners[i]] & outcodes[corners[i + 1]] & outcodes[corners[i + 2]]) continue;
    const vertices = winding.map((k) => corners[i + k]);
    const face = unit(areaNormal(offsets[vertices[0]], offsets[vertices[1]], offsets[vertices[2]]));
    if (!(vec3n.dot(face, box.normal) > 0)) continue;
    const normalAt = (vertex: number): Vec3n =>
      normals ? unit(vec3n.transformMat4Upper3x3(pointAt(normals, vertex), normalMatrix), face) : face;
    const polygon = clipPolygon(
      vertices.flatMap((vertex) => [...offsets[vertex], ...normalAt(vertex)]),
      planes,
      6,
    );
    for (let k = 2; k < polygon.length / 6; k++) {
      const triangle = [0, k - 1, k].map((index) => cornerAt(polygon, index));
      if (triangle.some(({ opacity }) => opacity > 0)) cut.push(...triangle);
    }
  }
  return cut;
}
