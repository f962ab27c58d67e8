import type { Gpu } from '../gpu/gpu.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { Drawable } from '../render/drawable.js';
import type { RenderFeatures } from '../render/options.js';

/** The renderer's features, such as `samples` and `shadows`, and those of the stage itself. */
export interface StageOptions extends RenderFeatures {
  /** A device to share. Its owner replaces and destroys it. Default: the stage requests one, and does both. */
  gpu?: Gpu;
  /** The first value of `Stage.pixelRatio`. */
  pixelRatio?: number | null;
  /** Whether the page shows through where nothing is drawn. Default: false. */
  transparent?: boolean;
}

/** What a stage draws, and also moves on if it can: `Instances`, `Particles`, `Water`, or a drawable of your own. */
export interface StageSystem extends Drawable {
  /** Called at the start of each frame. */
  advance?(seconds: number): void;
  /** Called in frames that are not drawn, to keep the simulation going. */
  addPasses?(graph: FrameGraph): unknown;
}

/** Moves a camera in real time, as `OrbitControls` do. */
export interface StageControls {
  /** Once this is true, the stage no longer updates them. */
  readonly destroyed?: boolean;
  /** Called at the start of each frame, with real seconds that `timeScale` does not affect. */
  update(seconds: number): void;
  /** Called when the stage replaces them, or is destroyed. */
  destroy(): void;
}

/** How `Stage.step` runs a frame. */
export interface StepOptions {
  /** False only simulates, to skip ahead cheaply. Default: true. */
  draw?: boolean;
}
