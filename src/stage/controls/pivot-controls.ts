import { checkNumber } from '../../check.js';
import type { Camera } from '../../render/camera/camera.js';
import { Controls, type ControlsOptions, type Motion } from './controls.js';

/** What controls that circle the camera's target take. */
export interface PivotOptions extends ControlsOptions {
  /** The nearest that zooming comes to the target, in metres. Default: twice the camera's `near`. */
  minDistance?: number;
  /** The farthest, in metres. Default: 1e9. */
  maxDistance?: number;
}

/** Controls that circle, approach and slide the camera's `target`. */
export abstract class PivotControls extends Controls {
  readonly #minDistance: number | undefined;
  readonly #maxDistance: number;

  /** @internal */
  protected constructor(camera: Camera, element: HTMLElement | null, options: PivotOptions, keys: string[]) {
    const { minDistance, maxDistance = 1e9 } = options;
    if (minDistance !== undefined) checkNumber('Controls minDistance', minDistance, { above: 0 });
    if (maxDistance !== Infinity) checkNumber('Controls maxDistance', maxDistance, { above: 0, min: minDistance ?? 0 });
    super(camera, element, options, ['minDistance', 'maxDistance', ...keys]);
    this.#minDistance = minDistance;
    this.#maxDistance = maxDistance;
  }

  /** @internal Turns the camera where it stands. */
  protected abstract spin(step: Motion): void;

  /** @internal */
  protected override move(step: Motion): void {
    const { camera } = this;
    const before = camera.targetDistance;
    const nearest = Math.min(before, this.#minDistance ?? Math.max(2 * camera.near, 1e-6));
    const after = Math.min(Math.max(before * Math.exp(-step.zoom), nearest), Math.max(before, this.#maxDistance));
    this.slide(step);
    this.translate(0, 0, -before);
    this.spin(step);
    this.translate(0, 0, after);
    camera.targetDistance = after;
    if (camera.projection === 'orthographic' && after !== before) camera.height *= after / before;
  }
}
