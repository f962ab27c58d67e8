// Solids as plain records. Lengths are in metres.
import type { QuatArg, Vec3Arg } from 'wgpu-matrix';

/** A ball. A negative radius makes it empty. */
export interface Sphere {
  /** Its middle. */
  center: Vec3Arg;
  /** In the units of `center`. */
  radius: number;
}

/** A box that may be turned. */
export interface OrientedBox {
  /** Its middle. */
  center: Vec3Arg;
  /** Half its size along each of its own axes. Negative values make it empty. */
  halfSize: Vec3Arg;
  /** A unit quaternion that turns its own axes into the world's. */
  rotation: QuatArg;
}

/** A ball stretched along three axes at right angles. */
export interface Ellipsoid {
  /** Its middle. */
  center: Vec3Arg;
  /** Its radius along each of its own axes. Negative values make it empty. */
  radii: Vec3Arg;
  /** A unit quaternion that turns its own axes into the world's. */
  rotation: QuatArg;
}

/** A round cylinder with flat caps, centred on `start` and `end`. A negative radius makes it empty. */
export interface Cylinder {
  /** The centre of one cap. */
  start: Vec3Arg;
  /** The centre of the other. */
  end: Vec3Arg;
  /** From the axis to the side. */
  radius: number;
}

/** A round cone with a flat base. */
export interface Cone {
  /** Its tip. */
  apex: Vec3Arg;
  /** The centre of the base. */
  base: Vec3Arg;
  /** The radius of the base. */
  radius: number;
}

/** A ring. */
export interface Torus {
  /** The middle of the hole. */
  center: Vec3Arg;
  /** The direction through the hole, of any length. */
  axis: Vec3Arg;
  /** From the centre to the middle of the tube. */
  radius: number;
  /** At most `radius`. */
  tubeRadius: number;
}
