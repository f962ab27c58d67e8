import type { TextureHandle } from '../../graph/handles.js';
import { applyClipPlane, reverseDepth } from '../../render/camera/projection.js';
import type { RenderFrame, RenderView } from '../../render/drawable.js';
import type { Look } from './look.js';

/**
 * The mirrored view keeps this fraction of the water's depth below the surface. Waves bend reflections past the
 * waterline, and would otherwise find the sky there.
 */
const OVERLAP = 0.25;

let mirrorsMade = 0;

/** Asks for the scene as a level surface mirrors it, with an oblique near plane that cuts away what is under water. */
export class Mirror {
  readonly #name = `water mirror ${mirrorsMade++}`;
  readonly #reversedDepth: boolean;
  readonly #viewFromWorld = new Float64Array(16);
  readonly #clipFromView = new Float64Array(16);
  readonly #plane = new Float64Array(4);

  constructor(reversedDepth: boolean) {
    this.#reversedDepth = reversedDepth;
  }

  /** Nothing where the look has no reflections, or the camera is not above `level`. */
  addView(frame: RenderFrame, camera: RenderView, level: number, look: Look): TextureHandle | undefined {
    const altitude = camera.eye[1] - level;
    if (look.reflectionScale === 0 || altitude <= 0) return undefined;

    // The camera's matrix after y → 2·level - y. Its second column is then the world's up in the mirrored view.
    const viewFromWorld = this.#viewFromWorld;
    viewFromWorld.set(camera.viewFromWorld);
    for (let axis = 0; axis < 3; axis++) {
      viewFromWorld[12 + axis] += 2 * level * viewFromWorld[4 + axis];
      this.#plane[axis] = viewFromWorld[4 + axis] *= -1;
    }
    this.#plane[3] = Math.min(OVERLAP * look.depth, altitude / 2) - altitude;

    const clipFromView = this.#clipFromView;
    clipFromView.set(camera.clipFromView);
    if (this.#reversedDepth) reverseDepth(clipFromView);
    applyClipPlane(clipFromView, this.#plane);
    if (this.#reversedDepth) reverseDepth(clipFromView);

    const width = Math.ceil(camera.width * look.reflectionScale);
    const height = Math.ceil(camera.height * look.reflectionScale);
    return frame.addView({ name: this.#name, parent: camera, viewFromWorld, clipFromView, width, height });
  }
}
