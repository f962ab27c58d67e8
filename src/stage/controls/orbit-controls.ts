import { checkNumber } from '../../check.js';
import type { Camera } from '../../render/camera/camera.js';
import type { Motion } from './controls.js';
import { PivotControls, type PivotOptions } from './pivot-controls.js';

/** Limits of `OrbitControls`. */
export interface OrbitOptions extends PivotOptions {
  /** The least angle of the camera above its target, in radians. 0 keeps it above the ground. Default: -π/2. */
  minElevation?: number;
  /** Default: π/2, which looks straight down. */
  maxElevation?: number;
}

/** Circles the camera's `target` with the horizon level. Drag to turn, wheel or pinch to zoom, right-drag to pan. */
export class OrbitControls extends PivotControls {
  readonly #minElevation: number;
  readonly #maxElevation: number;

  constructor(camera: Camera, element: HTMLElement | null, options: OrbitOptions = {}) {
    const { minElevation = -Math.PI / 2, maxElevation = Math.PI / 2 } = options;
    checkNumber('OrbitControls minElevation', minElevation, { min: -Math.PI / 2 });
    checkNumber('OrbitControls maxElevation', maxElevation, { min: minElevation, max: Math.PI / 2 });
    super(camera, element, options, ['minElevation', 'maxElevation']);
    this.#minElevation = minElevation;
    this.#maxElevation = maxElevation;
  }

  /** @internal A drag of the element's height is half a turn. */
  override turn(dx: number, dy: number): void {
    this.rotate(Math.PI * dx, Math.PI * dy);
  }

  /** @internal */
  protected override spin(step: Motion): void {
    this.turnUpright(step, -this.#maxElevation, -this.#minElevation);
  }
}
