import { mat4d, quatn, vec3n, type Mat4Arg, type Vec3Arg } from 'wgpu-matrix';
import { structs } from '../../../wgsl/render/decal/decal.wgsl';
import { checkKeys, checkNumber, checkVector, invalidOption } from '../../check.js';
import { StructData } from '../../gpu/struct-data.js';
import { unit } from '../../math/direction.js';
import { lightFromWorld } from '../light/light-axes.js';
import { checkColor } from '../options.js';
import { cutDecal, type DecalBox, type DecalSurface } from './cut-decal.js';

/** Where a decal goes, in world space. */
export interface DecalPlacement {
  /** Its centre, on or near the surface. */
  position: Vec3Arg;
  /** The way that it faces, at any length: usually the surface's normal. */
  normal: Vec3Arg;
  /** Metres across: one number, or the width and the height. Default: 1. */
  size?: number | ArrayLike<number>;
  /** Metres along `normal` that it covers, half on each side of `position`. Default: the shorter side. */
  depth?: number;
  /** Radians counter-clockwise from upright, which on level ground is towards -Z. Default: 0. */
  angle?: number;
  /** Linear rgb or rgba, which multiplies the material's. Default: white. */
  color?: ArrayLike<number>;
  /** A column-major 4×4 that puts the surfaces in world space. Default: the identity. */
  transform?: Mat4Arg;
}

function boxOf({ position, normal: facing, size = 1, depth, angle = 0 }: DecalPlacement): DecalBox {
  const normal = unit(checkVector('Decal normal', facing, 3));
  if (!normal.some(Boolean)) throw invalidOption('Decal normal', facing, 'a vector other than zero');
  const [width, height] = Array.from(
    checkVector('Decal size', typeof size === 'number' ? [size, size] : size, 2, { above: 0 }),
  );
  const axes = lightFromWorld(vec3n.negate(normal), mat4d.create());
  const right = vec3n.transformQuat(
    [axes[0], axes[4], axes[8]],
    quatn.fromAxisAngle(normal, checkNumber('Decal angle', angle)),
  );
  return {
    center: vec3n.copy(checkVector('Decal position', position, 3)),
    right,
    up: vec3n.cross(normal, right),
    normal,
    size: [width, height, checkNumber('Decal depth', depth ?? Math.min(width, height), { above: 0 })],
  };
}

/** A decal's triangles, as a list of `DecalVertex`. */
export function decalVertices(surfaces: readonly DecalSurface[], placement: DecalPlacement): Float32Array<ArrayBuffer> {
  checkKeys('Decal', placement, ['position', 'normal', 'size', 'depth', 'angle', 'color', 'transform']);
  const { color = [1, 1, 1], transform = mat4d.identity() } = placement;
  const [red, green, blue, alpha = 1] = checkColor('Decal color', color, color?.length === 4 ? 4 : 3);
  checkVector('Decal transform', transform, 16);
  const box = boxOf(placement);
  const corners = surfaces.flatMap((surface) => cutDecal(surface, transform, box));
  const center = box.center.map(Math.fround);
  const rounding = vec3n.subtract(box.center, center);
  const data = new StructData(structs.DecalVertex, corners.length);
  corners.forEach(({ offset, normal, uv, opacity }, i) =>
    data
      .set('center', center, i)
      .set('offset', vec3n.add(offset, rounding), i)
      .set('normal', normal, i)
      .set('tangent', box.right, i)
      .set('color', [red, green, blue, alpha * opacity], i)
      .set('uv', uv, i),
  );
  return data.f32;
}
