import { structs } from '../../wgsl/instances/job.wgsl';
import { StructData } from '../gpu/struct-data.js';

/** What culling needs of a view. A `RenderView` is one. */
export interface CullView {
  readonly kind: string;
  /** The world position that is zero for `frustum`. */
  readonly origin: ArrayLike<number>;
  readonly eye: ArrayLike<number>;
  readonly viewFromWorld: ArrayLike<number>;
  readonly frustum: ArrayLike<number>;
  readonly orthographic: boolean;
  readonly pixelsPerMetre: number;
}

const { CullJob: HEADER, CullView: VIEW } = structs;
const FIRST_VIEW = HEADER.fields['views.0.planes'][0];

/** The CPU's copy of a `CullJob`, reused from frame to frame. */
export class CullJob {
  #data = new StructData(HEADER);
  #viewCount = 0;

  /** Writes the views, and returns the job for its other members to be set. `lodError` is in pixels. */
  begin(views: readonly CullView[], lodError: number): StructData {
    if (views.length !== this.#viewCount) {
      this.#viewCount = views.length;
      this.#data = new StructData({ ...HEADER, size: 4 * FIRST_VIEW + views.length * VIEW.size });
    }
    const { f32, u32 } = this.#data;
    const { planes, depth_plane: depthPlane, origin, is_shadow: isShadow, tolerance } = VIEW.fields;
    for (let i = 0; i < views.length; i++) {
      const view = views[i];
      const at = FIRST_VIEW + (i * VIEW.size) / 4;
      f32.set(view.frustum, at + planes[0]);
      f32.set(view.origin, at + origin[0]);
      u32[at + isShadow[0]] = Number(view.kind === 'shadow');
      let eyeDepth = 0;
      for (let axis = 0; axis < 3; axis++) {
        const forward = -view.viewFromWorld[4 * axis + 2];
        f32[at + depthPlane[0] + axis] = forward;
        eyeDepth += forward * (view.eye[axis] - view.origin[axis]);
      }
      f32[at + depthPlane[0] + 3] = -eyeDepth;
      f32[at + tolerance[0]] = view.orthographic ? 0 : lodError / view.pixelsPerMetre;
      f32[at + tolerance[0] + 1] = view.orthographic ? lodError / view.pixelsPerMetre : 0;
    }
    return this.#data.set('view_count', views.length);
  }
}
