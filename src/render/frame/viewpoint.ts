import { mat4d, vec3d } from 'wgpu-matrix';
import { structs } from '../../../wgsl/render/view.wgsl';
import { frustumFromMatrix } from '../../geometry/frustum.js';
import { StructData } from '../../gpu/struct-data.js';
import type { PixelRectangle } from '../camera/camera.js';
import { reverseDepth } from '../camera/projection.js';

const scratch = /* @__PURE__ */ new Float64Array(16);
const vector = /* @__PURE__ */ new Float64Array(3);

/** The matrices of a view, in arrays that are reused from frame to frame. Write the first two, then call `derive`. */
export class Viewpoint {
  readonly viewFromWorld = new Float64Array(16);
  readonly clipFromView = new Float64Array(16);
  readonly worldFromView = new Float64Array(16);
  readonly clipFromRelative = new Float64Array(16);
  readonly eye = new Float64Array(3);
  readonly origin = new Float64Array(3);
  readonly frustum = new Float32Array(24);
  readonly #uniforms = new StructData(structs.View);

  get orthographic(): boolean {
    return this.clipFromView[11] === 0;
  }

  /** Makes the projection one of the given depth direction that keeps the winding of faces. */
  conform(reversedDepth: boolean): void {
    const m = this.clipFromView;
    // A projection that looks down -Z changes handedness unless it reverses depth, even with an oblique near plane.
    if (mat4d.determinant(m) > 0 !== reversedDepth) reverseDepth(m);
    if (mat4d.determinant(this.viewFromWorld) < 0) for (let i = 0; i < 16; i += 4) m[i] = -m[i];
  }

  /** Works out the rest, about `origin` or by default about the eye. Returns the `View` struct. */
  derive(viewport: Required<PixelRectangle>, reversedDepth: boolean, time: number, origin?: Float64Array): Uint32Array {
    const { viewFromWorld, worldFromView, clipFromRelative, eye } = this;
    mat4d.getTranslation(mat4d.inverse(viewFromWorld, worldFromView), eye);
    for (let axis = 0; axis < 3; axis++) this.origin[axis] = origin ? origin[axis] : Math.fround(eye[axis]);
    mat4d.multiply(this.clipFromView, mat4d.translate(viewFromWorld, this.origin, scratch), clipFromRelative);
    frustumFromMatrix(clipFromRelative, this.frustum);

    const data = this.#uniforms
      .set('clip_from_relative', clipFromRelative)
      .set('relative_from_clip', mat4d.inverse(clipFromRelative, scratch))
      .set('origin', this.origin)
      .set('pixels_per_metre', this.pixelsPerMetre(viewport.height))
      .set('eye', vec3d.subtract(eye, this.origin, vector))
      .set('orthographic', this.orthographic)
      .set('right', vec3d.scale(mat4d.getAxis(worldFromView, 0, vector), Math.sign(this.clipFromView[0]), vector))
      .set('up', mat4d.getAxis(worldFromView, 1, vector))
      .set('forward', vec3d.negate(mat4d.getAxis(worldFromView, 2, vector), vector))
      .set('far_depth', !reversedDepth)
      .set('time', time);
    const at = data.word('viewport');
    data.f32[at] = viewport.x;
    data.f32[at + 1] = viewport.y;
    data.f32[at + 2] = viewport.width;
    data.f32[at + 3] = viewport.height;
    return data.u32;
  }

  pixelsPerMetre(height: number): number {
    return (Math.abs(this.clipFromView[5]) * height) / 2;
  }
}
