// What a surface shows to other passes, and how they disturb it.
import disturbanceShader from '../../../wgsl/water/disturbance.wgsl';
import sampleShader from '../../../wgsl/water/sample.wgsl';
import type { WgslModule } from '../../gpu/wgsl-module.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../../graph/handles.js';

/** A surface in the frame that is being declared, interpolated between its two newest steps. */
export interface WaterHandles {
  /** `r32float`, a texel for each cell: metres above the still level. Load it; it cannot be filtered. */
  readonly heights: TextureHandle;
  /** `rgba16float`, a texel for each cell: the unit normal in the world, then the upward speed in metres a second. */
  readonly normals: TextureHandle;
  /** An upload to bind as `var<uniform> grid: WaterGrid`. */
  readonly grid: BufferHandle;
  /** The centre of the still surface, in metres. */
  readonly position: readonly [number, number, number];
  /** Metres from one cell to the next. */
  readonly spacing: number;
  /** Radians that the grid is turned about +Y. */
  readonly yaw: number;
  /** Seconds by which this frame moves the surface on. */
  readonly seconds: number;
}

/**
 * Called once a frame to declare passes that fill a `WaterDisturbances` buffer. It returns that buffer, or nothing for
 * a frame without any. They reach the surface at the start of the next frame, so the passes may read this one's.
 */
export type WaterSource = (graph: FrameGraph, surface: WaterHandles) => BufferHandle | undefined;

/**
 * WGSL for your own passes: `WaterGrid`, `water_height`, `water_normal`, `water_rise` and `water_covers` to sample a
 * surface, and `WaterDisturbance` and `WaterDisturbances` to disturb it. It declares no binding.
 */
export const waterWgsl: WgslModule = {
  name: 'water',
  declarations: /* @__PURE__ */ sampleShader.declarations.concat(disturbanceShader.declarations),
};
