import { mat4d, quatd, vec3d, vec3n, vec4d, type Mat4Arg, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkNumber, checkVector, invalidOption } from '../../check.js';
import { frustumFromMatrix } from '../../geometry/frustum.js';
import type { Ray } from '../../geometry/ray.js';
import type { Sphere } from '../../geometry/shapes.js';
import { perpendicular, unit } from '../../math/direction.js';
import { rigidInverse } from '../../math/rigid-inverse.js';
import type { Lens } from './lens.js';
import { CameraOptics } from './optics.js';
import { applyClipPlane, applyDepthOffset, lensMatrix, lensOfMatrix, reverseDepth } from './projection.js';

/** A rectangle of pixels from the top left, in any one unit. A `DOMRect` is one, to go with `clientX` and `clientY`. */
export interface PixelRectangle {
  /** Default: 0. */
  readonly x?: number;
  /** Default: 0. */
  readonly y?: number;
  /** Across, in the unit of `x`. */
  readonly width: number;
  /** Down, in the unit of `y`. */
  readonly height: number;
}

/** What to frame: a model's `bounds`, any other box, or a sphere. */
export type FramedBounds =
  | { readonly min: Vec3Arg; readonly max: Vec3Arg }
  | { readonly center: Vec3Arg; readonly radius: number };

/** Below this sine, `up` is too close to the line of sight to tell right from left. */
const PARALLEL = 1e-9;

/** Stands in for a w of 0, which is a point in the plane of the eye, or one at infinity. */
const LEAST_W = 1e-12;

const scratch = /* @__PURE__ */ new Float64Array(16);
const plane = /* @__PURE__ */ new Float64Array(4);

/** A point through a projection or its inverse. Where w vanishes, the result is very far out, on the side of `sign`. */
function transformPoint(point: Vec3Arg, m: Mat4Arg, sign: number): Vec3n {
  const result = vec4d.transformMat4([point[0], point[1], point[2], 1], m);
  return vec3n.divScalar(result, Math.abs(result[3]) < LEAST_W ? sign * LEAST_W : result[3]);
}

function enclose(bounds: FramedBounds): Sphere {
  if (typeof bounds !== 'object' || !bounds) throw invalidOption('What is framed', bounds, 'a box or a sphere');
  if (!('min' in bounds)) {
    const center = checkVector('The center of what is framed', bounds.center, 3);
    return { center, radius: checkNumber('The radius of what is framed', bounds.radius, { min: 0 }) };
  }
  const [min, max] = [bounds.min, bounds.max].map((corner) => checkVector('A corner of what is framed', corner, 3));
  return { center: vec3n.midpoint(min, max), radius: vec3n.distance(min, max) / 2 };
}

/**
 * A point of view, in double precision. Each matrix is worked out when it is read, into an array that the camera
 * reuses. "Relative" space is world space moved so that the camera is at the origin: its matrices lose nothing as
 * 32-bit floats, however far the camera is from the world's origin.
 */
export class Camera extends CameraOptics {
  readonly #position = vec3d.create(0, 0, 5);
  readonly #rotation = quatd.identity();
  readonly #target = vec3d.create();
  readonly #forward = vec3d.create();
  readonly #worldFromView = mat4d.create();
  readonly #viewFromWorld = mat4d.create();
  readonly #viewFromRelative = mat4d.create();
  readonly #clipFromView = mat4d.create();
  readonly #clipFromWorld = mat4d.create();
  readonly #clipFromRelative = mat4d.create();
  readonly #frustum = new Float64Array(24);
  #targetDistance = 5;

  /** A camera at [0, 0, 5] that looks at the origin. */
  constructor(lens: Partial<Lens> = {}) {
    super();
    this.setLens(lens);
  }

  /** In metres. Assign to it, or edit it in place. */
  get position(): Float64Array {
    return this.#position;
  }
  set position(position: ArrayLike<number>) {
    this.#position.set(checkVector('Camera position', position, 3));
  }

  /** The unit quaternion that turns -Z into the line of sight and +Y into the top of the picture. */
  get rotation(): Float64Array {
    return this.#rotation;
  }
  set rotation(rotation: ArrayLike<number>) {
    const length = vec4d.length(checkVector('Camera rotation', rotation, 4) as number[]);
    if (length === 0) throw invalidOption('Camera rotation', rotation, 'a quaternion other than zero');
    vec4d.divScalar(rotation as number[], length, this.#rotation);
  }

  /** The unit vector along the line of sight. */
  get forward(): Float64Array {
    return vec3d.transformQuat(vec3d.set(0, 0, -1, this.#forward), this.#rotation, this.#forward);
  }

  /** Metres to the point of interest, which `lookAt` and `frame` set and controls circle. Default: 5. */
  get targetDistance(): number {
    return this.#targetDistance;
  }
  set targetDistance(metres: number) {
    this.#targetDistance = checkNumber('Camera targetDistance', metres, { above: 0 });
  }

  /** The point `targetDistance` along the line of sight. */
  get target(): Float64Array {
    return vec3d.addScaled(this.#position, this.forward, this.#targetDistance, this.#target);
  }

  /** The camera's own transform. */
  get worldFromView(): Float64Array {
    mat4d.fromQuat(this.#rotation, this.#worldFromView).set(this.#position, 12);
    return this.#worldFromView;
  }

  /** The view matrix. */
  get viewFromWorld(): Float64Array {
    return rigidInverse(this.worldFromView, this.#viewFromWorld);
  }

  /** The view matrix without its translation. */
  get viewFromRelative(): Float64Array {
    return mat4d.transpose(mat4d.fromQuat(this.#rotation, scratch), this.#viewFromRelative);
  }

  /** The projection matrix, for clip depth 0..1. */
  get clipFromView(): Float64Array {
    const m = this.#clipFromView;
    const { clipPlane, depthOffset, reversedDepth } = this.lens;
    if (this.hostProjection) m.set(this.hostProjection);
    else lensMatrix(this.lens, this.fovY, this.aspect, m);
    if (depthOffset) applyDepthOffset(m, depthOffset);
    if (clipPlane) {
      const transposed = mat4d.transpose(this.worldFromView, scratch);
      applyClipPlane(m, vec4d.transformMat4(clipPlane as number[], transposed, plane));
    }
    if (reversedDepth) reverseDepth(m);
    return m;
  }

  /** `clipFromView` × `viewFromWorld`. */
  get clipFromWorld(): Float64Array {
    return mat4d.multiply(this.clipFromView, this.viewFromWorld, this.#clipFromWorld);
  }

  /** `clipFromView` × `viewFromRelative`. */
  get clipFromRelative(): Float64Array {
    return mat4d.multiply(this.clipFromView, this.viewFromRelative, this.#clipFromRelative);
  }

  /** Six world-space planes [x, y, z, d] with unit normals inward: left, right, bottom, top, depth 0 and depth 1. */
  get frustum(): Float64Array {
    return frustumFromMatrix(this.clipFromWorld, this.#frustum);
  }

  /** Stands at `eye` and faces `target`. Looking along `up`, it keeps the right-hand side that it had. */
  lookAt(eye: Vec3Arg, target: Vec3Arg, up: Vec3Arg = [0, 1, 0]): this {
    const sight = vec3n.subtract(checkVector('Camera eye', eye, 3), checkVector('Camera target', target, 3));
    const distance = checkNumber('The distance from eye to target', vec3n.length(sight), { above: 0 });
    const back = unit(sight);
    const oldUp = vec3n.cross(back, vec3n.transformQuat([1, 0, 0], this.#rotation));
    const sides = [unit(checkVector('Camera up', up, 3)), oldUp].map((top) => vec3n.cross(top, back));
    const right = unit(sides.find((side) => vec3n.length(side) > PARALLEL) ?? perpendicular(back));
    this.rotation = quatd.fromMat([...right, 0, ...vec3n.cross(back, right), 0, ...back, 0]);
    this.#position.set(eye);
    this.#targetDistance = distance;
    return this;
  }

  /**
   * Moves, without turning, until a sphere around `bounds` fills the view, and fits `near`, `far` and `height` to it.
   * `margin` scales that sphere.
   */
  frame(bounds: FramedBounds, margin = 1.1): this {
    const { center, radius: size } = enclose(bounds);
    const radius = (size || 1) * checkNumber('The margin of a frame', margin, { above: 0 });
    const distance = radius / Math.sin(Math.min(this.fovX, this.fovY) / 2);
    const far = Math.max(this.far, 10 * distance);
    this.setLens({
      near: radius / 100,
      far: far === this.far ? undefined : far,
      height: (2 * radius) / Math.min(1, this.aspect),
    });
    vec3d.addScaled(center, this.forward, -distance, this.#position);
    this.#targetDistance = distance;
    return this;
  }

  /** Takes a host's column-major matrices, with clip depth 0..1. The lens properties then describe its projection. */
  setMatrices(viewFromWorld: Mat4Arg, clipFromView: Mat4Arg): this {
    const pose = mat4d.inverse(checkVector('Camera viewFromWorld', viewFromWorld, 16));
    const mismatch = rigidInverse(viewFromWorld, scratch).some(
      (value, i) => i < 12 && !(Math.abs(value - pose[i]) < 1e-3),
    );
    if (mismatch || mat4d.determinant(pose) < 0) {
      throw invalidOption('Camera viewFromWorld', viewFromWorld, 'a rotation and a translation, with no scale');
    }
    this.setLens(lensOfMatrix(checkVector('Camera clipFromView', clipFromView, 16)));
    this.hostProjection = mat4d.copy(clipFromView);
    if (this.reversedDepth) reverseDepth(this.hostProjection);
    this.rotation = quatd.fromMat(pose);
    mat4d.getTranslation(pose, this.#position);
    return this;
  }

  /** Becomes the same as `other`. */
  copy(other: Camera): this {
    this.lens = other.lens;
    this.hostProjection = other.hostProjection;
    this.viewportAspect = other.viewportAspect;
    this.#position.set(other.position);
    this.#rotation.set(other.rotation);
    this.#targetDistance = other.targetDistance;
    return this;
  }

  /** Where a world-space point lands: x and y in the viewport's pixels, then depth, which is in 0..1 if it is in range. */
  project(point: Vec3Arg, viewport: PixelRectangle): Vec3n {
    const { x = 0, y = 0, width, height } = viewport;
    const relative = vec3n.subtract(point, this.#position);
    const [u, v, depth] = transformPoint(relative, this.fitViewport(width, height).clipFromRelative, -1);
    return [x + ((1 + u) * width) / 2, y + ((1 - v) * height) / 2, depth];
  }

  /** The world-space point at a pixel and a depth: the inverse of `project`. An infinite far plane gives a very distant one. */
  unproject(pixel: Vec3Arg, viewport: PixelRectangle): Vec3n {
    const [u, v] = this.#toDevice(pixel[0], pixel[1], viewport);
    const relative = transformPoint([u, v, pixel[2]], mat4d.inverse(this.clipFromRelative, scratch), 1);
    return vec3n.add(relative, this.#position);
  }

  /** The world-space ray through a pixel, with a unit direction. It starts at the eye, or in the eye's plane. */
  rayThrough(x: number, y: number, viewport: PixelRectangle): Ray {
    const [u, v] = this.#toDevice(x, y, viewport);
    const m = this.clipFromView;
    const across = [(u + m[8] - m[12]) / m[0], (v + m[9] - m[13]) / m[5]];
    const perspective = this.projection === 'perspective';
    return {
      origin: vec3n.transformMat4(perspective ? [0, 0, 0] : [...across, Math.max(0, -this.near)], this.worldFromView),
      direction: unit(vec3n.transformQuat(perspective ? [...across, -1] : [0, 0, -1], this.#rotation)),
    };
  }

  #toDevice(pixelX: number, pixelY: number, { x = 0, y = 0, width, height }: PixelRectangle): number[] {
    checkVector('The size of the viewport', [width, height], 2, { above: 0 });
    this.fitViewport(width, height);
    return checkVector('The pixel', [(2 * (pixelX - x)) / width - 1, 1 - (2 * (pixelY - y)) / height], 2);
  }
}
