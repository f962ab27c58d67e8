import { vec3d } from 'wgpu-matrix';
import { checkNumber } from '../../check.js';
import type { Camera } from '../../render/camera/camera.js';
import { Controls, type ControlsOptions, type Motion } from './controls.js';
import type { Gestures } from './gestures.js';

/** How `FirstPersonControls` move. */
export interface FirstPersonOptions extends ControlsOptions {
  /** Metres a second. Shift triples it. Default: 3. */
  speed?: number;
  /** Whether moving follows the line of sight, with Q and E for down and up. Default: false, which keeps the height. */
  fly?: boolean;
}

const SPRINT = 3;
/** Radians a second while an arrow key is held. */
const TURN_RATE = 1.8;

const right = /* @__PURE__ */ new Float64Array(3);

/** Walks or flies. Drag to look; move with WASD, the arrows, the wheel, a pinch or two fingers. */
export class FirstPersonControls extends Controls {
  readonly #speed: number;
  readonly #fly: boolean;

  constructor(camera: Camera, element: HTMLElement | null, options: FirstPersonOptions = {}) {
    const speed = checkNumber('FirstPersonControls speed', options.speed ?? 3, { min: 0 });
    super(camera, element, options, ['speed', 'fly']);
    this.#speed = speed;
    this.#fly = options.fly ?? false;
  }

  /** @internal The view turns the way that the pointer moves, by two radians for the element's height. */
  override turn(dx: number, dy: number): void {
    this.rotate(2 * dx, 2 * dy);
  }

  /** @internal */
  protected override readKeys(keys: Gestures, seconds: number): void {
    const across = keys.axis('KeyA', 'KeyD');
    const up = this.#fly ? keys.axis('KeyQ', 'KeyE') : 0;
    const ahead = keys.axis('KeyS', 'KeyW') || keys.axis('ArrowDown', 'ArrowUp');
    const amount = (seconds * (keys.shift ? SPRINT : 1)) / Math.max(1, Math.hypot(across, up, ahead));
    this.pan(-amount * across, -amount * up);
    this.pending.zoom += amount * ahead;
    this.rotate(TURN_RATE * seconds * keys.axis('ArrowLeft', 'ArrowRight'), 0);
  }

  /** @internal A unit of pan or zoom is one second of travel. */
  protected override move(step: Motion): void {
    this.turnUpright(step, -Math.PI / 2, Math.PI / 2);
    const { position, rotation } = this.camera;
    const speed = this.#speed;
    if (this.#fly) {
      this.translate(-speed * step.panX, 0, -speed * step.zoom);
      position[1] -= speed * step.panY;
      return;
    }
    // The camera's right stays level however far it looks up or down, so it gives the heading.
    vec3d.transformQuat(vec3d.set(1, 0, 0, right), rotation, right);
    const ahead = step.zoom - step.panY;
    position[0] += speed * (ahead * right[2] - step.panX * right[0]);
    position[2] -= speed * (ahead * right[0] + step.panX * right[2]);
  }
}
