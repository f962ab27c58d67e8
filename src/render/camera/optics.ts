import { checkKeys, checkNumber } from '../../check.js';
import { changeLens, DEFAULT_LENS, scaleFov, type DepthOffset, type Lens } from './lens.js';
import { farDistance } from './projection.js';

/** The sides of a view, in metres from its axis: on the near plane in perspective, and anywhere otherwise. */
export interface FrustumSides {
  /** The x of the left side. */
  readonly left: number;
  /** The x of the right side. */
  readonly right: number;
  /** The y of the lower side. */
  readonly bottom: number;
  /** The y of the upper side. */
  readonly top: number;
}

/** The half of a `Camera` that does not depend on where it stands: its lens, as checked properties. */
export class CameraOptics {
  /** @internal Replaced on every change, never edited. */
  lens: Readonly<Lens> = DEFAULT_LENS;
  /** @internal A host's matrix with depth 0 at the near plane. It stands in for the lens until that is changed. */
  hostProjection: Float64Array | undefined;
  /** @internal */
  viewportAspect = 1;

  /** Changes several settings at once, or none if one is refused. */
  setLens(changes: Partial<Lens>): this {
    checkKeys('Camera', changes, Object.keys(DEFAULT_LENS) as (keyof Lens)[]);
    this.lens = changeLens(this.lens, changes);
    const keepsShape = (key: string): boolean => ['clipPlane', 'depthOffset', 'reversedDepth'].includes(key);
    if (!Object.keys(changes).every(keepsShape)) this.hostProjection = undefined;
    return this;
  }

  /** Sets the horizontal field of view to that of a photographic lens. Both lengths are in millimetres. */
  setFocalLength(focalLength: number, sensorWidth = 36): this {
    checkNumber('Camera focal length', focalLength, { above: 0 });
    checkNumber('Camera sensor width', sensorWidth, { above: 0 });
    return this.setLens({ fovX: 2 * Math.atan(sensorWidth / 2 / focalLength) });
  }

  /** Sets an off-axis view by its four sides, which fixes the aspect. */
  setFrustum({ left, right, bottom, top }: FrustumSides): this {
    const width = checkNumber('Camera right - left', right - left, { above: 0 });
    const height = checkNumber('Camera top - bottom', top - bottom, { above: 0 });
    return this.setLens({
      ...(this.projection === 'perspective' ? { fovY: 2 * Math.atan(height / 2 / this.near) } : { height }),
      fixedAspect: width / height,
      shift: [(left + right) / width, (bottom + top) / height],
    });
  }

  /** Tells the camera the size of what it draws into, for `aspect` to follow. Renderers call it. */
  fitViewport(width: number, height: number): this {
    if (width > 0 && height > 0) this.viewportAspect = width / height;
    return this;
  }

  /** Width over height: that of the last viewport, until it is set. Set it to null to follow the viewport again. */
  get aspect(): number {
    return this.lens.fixedAspect ?? this.viewportAspect;
  }
  set aspect(fixedAspect: number | null) {
    this.setLens({ fixedAspect });
  }

  /** Default: `'perspective'`. */
  get projection(): Lens['projection'] {
    return this.lens.projection;
  }
  set projection(projection: Lens['projection']) {
    this.setLens({ projection });
  }

  /** The vertical field of view in radians. Default: π/4. */
  get fovY(): number {
    return this.lens.fovY || scaleFov(this.lens.fovX, 1 / this.aspect);
  }
  set fovY(fovY: number) {
    this.setLens({ fovY });
  }

  /** The horizontal field of view in radians. Whichever of the two was set last holds when the aspect changes. */
  get fovX(): number {
    return this.lens.fovX || scaleFov(this.lens.fovY, this.aspect);
  }
  set fovX(fovX: number) {
    this.setLens({ fovX });
  }

  /** The metres that an orthographic camera sees from bottom to top. Default: 10. */
  get height(): number {
    return this.lens.height;
  }
  set height(height: number) {
    this.setLens({ height });
  }

  /** Metres to the near plane. Default: 0.1. */
  get near(): number {
    return this.lens.near;
  }
  set near(near: number) {
    this.setLens({ near });
  }

  /** Metres to the far plane. Default: Infinity, which an orthographic camera takes as 1,000 beyond `near`. */
  get far(): number {
    return farDistance(this.lens);
  }
  set far(far: number) {
    this.setLens({ far });
  }

  /** Whether depth is 1 at `near` and 0 at `far`. Default: true. */
  get reversedDepth(): boolean {
    return this.lens.reversedDepth;
  }
  set reversedDepth(reversedDepth: boolean) {
    this.setLens({ reversedDepth });
  }

  /** Slides the view off its axis, right and up, in halves of its width and height. Default: [0, 0]. */
  get shift(): ArrayLike<number> {
    return this.lens.shift;
  }
  set shift(shift: ArrayLike<number>) {
    this.setLens({ shift });
  }

  /** A world-space plane [x, y, z, d] that replaces the near plane while the camera is behind it. Default: null. */
  get clipPlane(): ArrayLike<number> | null {
    return this.lens.clipPlane;
  }
  set clipPlane(clipPlane: ArrayLike<number> | null) {
    this.setLens({ clipPlane });
  }

  /** Moves depth values towards the camera. Default: null. */
  get depthOffset(): DepthOffset | null {
    return this.lens.depthOffset;
  }
  set depthOffset(depthOffset: DepthOffset | null) {
    this.setLens({ depthOffset });
  }
}
