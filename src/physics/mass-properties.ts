import { mat3n, quatn, vec3n } from 'wgpu-matrix';
import type { Mat3n, QuatArg, Quatn, Vec3Arg, Vec3n } from 'wgpu-matrix';
import { checkKeys, checkNumber, checkVector, invalidOption } from '../check.js';
import { columnsOf, fromColumns } from '../math/columns.js';
import { symmetricEigen } from '../math/jacobi.js';

/** How a solid's mass is spread. */
export interface MassProperties {
  /** In kilograms. */
  mass: number;
  /** In metres. */
  centerOfMass: Vec3n;
  /** The inertia tensor about the centre of mass, as a Mat3, in kg m². */
  inertia: Mat3n;
}

/** What a solid is made of. Give one of the two. */
export interface MassOptions {
  /** In kg/m³. Default 1000, that of water. */
  readonly density?: number;
  /** The whole mass, in kilograms. */
  readonly mass?: number;
}

/** The mass of a solid of this volume. `shapeKeys` are the other options that the caller takes. */
export function massOfVolume<T extends MassOptions>(
  name: string,
  options: T,
  shapeKeys: (keyof T & string)[],
  volume: number,
): number {
  const { mass, density } = checkKeys(name, options, ['mass', 'density', ...shapeKeys]);
  if (mass === undefined) return volume * checkNumber(`${name} density`, density ?? 1000, { above: 0 });
  if (density !== undefined) throw invalidOption(`${name} density`, density, 'left out when mass is given');
  return checkNumber(`${name} mass`, mass, { above: 0 });
}

/** The inertia tensor of matter whose second moments, the integrals of x · xᵀ dm, have these columns. */
export function inertiaFromMoments(moments: readonly Vec3Arg[]): Mat3n {
  const trace = moments[0][0] + moments[1][1] + moments[2][2];
  return fromColumns(moments.map((column, j) => [0, 1, 2].map((i) => (i === j ? trace : 0) - column[i])));
}

/** The inertia tensor about another point, by the parallel axis theorem. */
export function inertiaAbout({ mass, centerOfMass, inertia }: MassProperties, point: Vec3Arg): Mat3n {
  const offset = vec3n.subtract(centerOfMass, checkVector('inertiaAbout point', point, 3));
  const extra = inertiaFromMoments(offset.map((value) => vec3n.scale(offset, mass * value)));
  return extra.map((value, i) => value + inertia[i]);
}

/** The same solid, turned by a unit quaternion and then moved. */
export function placeMass(
  solid: MassProperties,
  translation: Vec3Arg,
  rotation: QuatArg = [0, 0, 0, 1],
): MassProperties {
  const turn = mat3n.fromQuat(checkVector('placeMass rotation', rotation, 4));
  return {
    mass: solid.mass,
    centerOfMass: vec3n.add(
      vec3n.transformMat3(solid.centerOfMass, turn),
      checkVector('placeMass translation', translation, 3),
    ),
    inertia: fromColumns(columnsOf(mat3n.multiply(mat3n.multiply(turn, solid.inertia), mat3n.transpose(turn)))),
  };
}

/** Several solids as one. Where they overlap, both count. No solids give zeros. */
export function combineMasses(solids: readonly MassProperties[]): MassProperties {
  const mass = solids.reduce((sum, solid) => sum + solid.mass, 0);
  const centerOfMass = solids.reduce(
    (sum, solid) => vec3n.addScaled(sum, solid.centerOfMass, solid.mass / (mass || 1)),
    [0, 0, 0],
  );
  const tensors = solids.map((solid) => inertiaAbout(solid, centerOfMass));
  return {
    mass,
    centerOfMass,
    inertia: Array.from({ length: 12 }, (_, i) => tensors.reduce((sum, tensor) => sum + tensor[i], 0)),
  };
}

/** The principal moments in kg m², largest first, and the rotation that takes X, Y and Z to their axes. */
export function principalInertia({ inertia }: MassProperties): { moments: Vec3n; rotation: Quatn } {
  const { values, vectors } = symmetricEigen(inertia);
  return { moments: values, rotation: quatn.fromMat(vectors) };
}
