import { quatd, vec3d } from 'wgpu-matrix';
import { checkAlive, checkKeys, checkNumber, invalidOption } from '../../check.js';
import { Camera } from '../../render/camera/camera.js';
import { Gestures } from './gestures.js';

/** What all controls take. */
export interface ControlsOptions {
  /** Seconds in which the camera makes up 63% of what input asked for. 0 follows at once. Default: 0.06. */
  smoothing?: number;
}

/** What input has asked for and the camera has not done yet. Pans are in heights of the view, and zoom is a logarithm. */
export interface Motion {
  yaw: number;
  pitch: number;
  roll: number;
  panX: number;
  panY: number;
  zoom: number;
}

const AXES = ['yaw', 'pitch', 'roll', 'panX', 'panY', 'zoom'] as const;
/** Motion below this is finished in one step, so that the camera comes to an exact rest. */
const NEGLIGIBLE = 1e-6;
/** What a held key adds each second: radians, view heights, or powers of e. */
const KEY_RATE = 1.2;

const vector = /* @__PURE__ */ new Float64Array(3);
const turn = /* @__PURE__ */ new Float64Array(4);

/**
 * What all controls share. They keep no pose of their own, so `camera.lookAt` and `camera.frame` work at any time.
 * Without an element, as in a worker, drive them by `rotate`, `pan` and `zoom`.
 */
export abstract class Controls {
  /** The camera that is moved. */
  readonly camera: Camera;
  /** Whether the element's events are taken. Default: true. */
  enabled = true;
  /** @internal */
  protected readonly gestures: Gestures | undefined;
  /** @internal */
  protected readonly pending: Motion = { yaw: 0, pitch: 0, roll: 0, panX: 0, panY: 0, zoom: 0 };
  readonly #step: Motion = { ...this.pending };
  readonly #smoothing: number;
  #destroyed = false;

  /** @internal */
  protected constructor(camera: Camera, element: HTMLElement | null, options: ControlsOptions, keys: string[]) {
    checkKeys('Controls', options, ['smoothing', ...keys] as 'smoothing'[]);
    if (!(camera instanceof Camera)) throw invalidOption('What controls move', camera, 'a Camera');
    if (element && !element.style) throw invalidOption('What controls listen to', element, 'an element, or null');
    this.camera = camera;
    this.#smoothing = checkNumber('Controls smoothing', options.smoothing ?? 0.06, { min: 0 });
    this.gestures = element ? new Gestures(element, this) : undefined;
  }

  /** Whether `destroy()` was called. */
  get destroyed(): boolean {
    return this.#destroyed;
  }

  /** Turns the line of sight to the right and up, in radians. */
  rotate(right: number, up: number): void {
    checkNumber('The turn to the right', right);
    this.pending.pitch += checkNumber('The turn up', up);
    this.pending.yaw -= right;
  }

  /** Slides the scene to the right and up, in heights of the view at the camera's target. */
  pan(right: number, up: number): void {
    checkNumber('The pan to the right', right);
    this.pending.panY += checkNumber('The pan up', up);
    this.pending.panX += right;
  }

  /** Moves in, or out if `factor` is below 1. */
  zoom(factor: number): void {
    this.pending.zoom += Math.log(checkNumber('The zoom factor', factor, { above: 0 }));
  }

  /** Moves the camera by `seconds` of real time. A stage calls it for its `controls`. */
  update(seconds: number): void {
    checkAlive('Controls', this.#destroyed);
    checkNumber('Controls.update seconds', seconds, { min: 0 });
    if (this.gestures && this.enabled) this.readKeys(this.gestures, seconds);
    const share = this.#smoothing > 0 ? 1 - Math.exp(-seconds / this.#smoothing) : 1;
    let moves = false;
    for (const axis of AXES) {
      const left = this.pending[axis];
      this.#step[axis] = Math.abs(left) < NEGLIGIBLE ? left : left * share;
      this.pending[axis] -= this.#step[axis];
      moves ||= left !== 0;
    }
    if (moves) this.move(this.#step);
  }

  /** Stops listening, and leaves the element as it was found. It may be called twice. */
  destroy(): void {
    this.#destroyed = true;
    this.gestures?.destroy();
  }

  /** @internal */
  abstract turn(dx: number, dy: number, x: number, y: number): void;

  /** @internal */
  protected abstract move(step: Motion): void;

  /** @internal Arrows turn, or pan with Shift. Plus and minus zoom. */
  protected readKeys(keys: Gestures, seconds: number): void {
    const amount = KEY_RATE * seconds;
    const right = amount * keys.axis('ArrowLeft', 'ArrowRight');
    const up = amount * keys.axis('ArrowDown', 'ArrowUp');
    if (keys.shift) this.pan(-right, -up);
    else this.rotate(-right, -up);
    this.pending.zoom += amount * (keys.axis('Minus', 'Equal') + keys.axis('NumpadSubtract', 'NumpadAdd'));
  }

  /** @internal Moves along the camera's own axes, in metres. */
  protected translate(right: number, up: number, back: number): void {
    const { position, rotation } = this.camera;
    vec3d.add(position, vec3d.transformQuat(vec3d.set(right, up, back, vector), rotation, vector), position);
  }

  /** @internal Moves so that what is at the target follows a pan exactly. */
  protected slide({ panX, panY }: Motion): void {
    const { projection, height, fovY, targetDistance } = this.camera;
    const metres = projection === 'perspective' ? 2 * targetDistance * Math.tan(fovY / 2) : height;
    this.translate(-panX * metres, -panY * metres, 0);
  }

  /** @internal Turns about the world's vertical and the camera's own right, keeping its pitch between two angles. */
  protected turnUpright({ yaw, pitch }: Motion, lowest: number, highest: number): void {
    const { rotation, forward } = this.camera;
    const top = vec3d.transformQuat(vec3d.set(0, 1, 0, vector), rotation, vector);
    const present = Math.atan2(forward[1], top[1]);
    // A camera that was put outside the limits does not jump, but can only move towards them.
    const limited = Math.min(Math.max(pitch, Math.min(lowest - present, 0)), Math.max(highest - present, 0));
    quatd.multiply(quatd.rotateY(quatd.identity(turn), yaw, turn), rotation, turn);
    this.camera.rotation = quatd.rotateX(turn, limited, turn);
  }
}
