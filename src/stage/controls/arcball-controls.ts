import { quatd, vec3d, vec3n, type Vec3n } from 'wgpu-matrix';
import { unit } from '../../math/direction.js';
import type { Camera } from '../../render/camera/camera.js';
import type { Motion } from './controls.js';
import type { Gestures } from './gestures.js';
import { PivotControls, type PivotOptions } from './pivot-controls.js';

/** In heights of the element. */
const BALL_RADIUS = 0.45;

const axis = /* @__PURE__ */ new Float64Array(3);
const turn = /* @__PURE__ */ new Float64Array(4);

/** The point of the ball under the pointer, or the nearest on its rim. */
function onBall(x: number, y: number): Vec3n {
  return unit([x, y, Math.sqrt(Math.max(0, BALL_RADIUS ** 2 - x * x - y * y))]);
}

/**
 * Tumbles about the camera's `target` with no fixed up, as if the pointer held a ball around the scene. Dragging
 * outside the ball rolls, as do Q and E. Shoemake, "ARCBALL", Graphics Interface 1992.
 */
export class ArcballControls extends PivotControls {
  constructor(camera: Camera, element: HTMLElement | null, options: PivotOptions = {}) {
    super(camera, element, options, []);
  }

  /** @internal The scene turns by twice the arc, so a drag that ends where it began leaves it as it was. */
  override turn(dx: number, dy: number, x: number, y: number): void {
    const [from, to] = [onBall(x - dx, y - dy), onBall(x, y)];
    const normal = vec3n.cross(to, from);
    const angle = 2 * Math.atan2(vec3n.length(normal), vec3n.dot(from, to));
    const [pitch, yaw, roll] = vec3n.scale(unit(normal), angle);
    this.pending.pitch += pitch;
    this.pending.yaw += yaw;
    this.pending.roll += roll;
  }

  /** @internal */
  protected override readKeys(keys: Gestures, seconds: number): void {
    super.readKeys(keys, seconds);
    this.pending.roll += seconds * keys.axis('KeyE', 'KeyQ');
  }

  /** @internal The three angles are one rotation vector in the camera's own space. */
  protected override spin({ pitch, yaw, roll }: Motion): void {
    const angle = vec3d.length(vec3d.set(pitch, yaw, roll, axis));
    if (angle === 0) return;
    quatd.fromAxisAngle(vec3d.divScalar(axis, angle, axis), angle, turn);
    this.camera.rotation = quatd.multiply(this.camera.rotation, turn, turn);
  }
}
