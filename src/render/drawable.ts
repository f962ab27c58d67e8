// The contract between the renderer and whatever it draws. The built-in systems use nothing else.
//
//   once, and again when the setup or the device changes:   painter = await drawable.prepare(setup)
//   each frame:                                             painter.addViews(frame), then painter.addDraws(frame)
//
// Shaders work in *relative* space: world space moved so that `view.origin`, a point at the eye, is zero. Subtract
// the origin from a world position before adding small offsets to it, and a distant scene keeps its precision.
import type { Gpu } from '../gpu/gpu.js';
import type { PipelineOptions } from '../gpu/pipeline-cache.js';
import type { RenderPassResources } from '../graph/declarations.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../graph/handles.js';
import type { RenderPass } from '../graph/passes.js';

/** Anything that a `Renderer` or a `Stage` can draw. It may be in several of them at once. */
export interface Drawable {
  /** Once this is true, every renderer and stage removes it. */
  readonly destroyed?: boolean;
  /**
   * Compiles the pipelines for one setup. It is called again, for a new painter, when a feature is switched and
   * after device loss, by when every `gpu.own` callback has run again.
   */
  prepare(setup: RenderSetup): Promise<Painter>;
}

/** A drawable's pipelines for one setup, and the code that draws with them. */
export interface Painter {
  /** Whether it may call `sceneColor` or `sceneDepth`. Default: false. */
  readonly readsScene?: boolean;
  /** Asks for extra views, before any painter draws. `frame.views` holds only the cameras as yet. */
  addViews?(frame: RenderFrame): void;
  /** Adds its own compute passes to `frame.graph`, and its draws to each of `frame.views` that it shows in. */
  addDraws(frame: RenderFrame): void;
  /** Called when it is removed or replaced. */
  destroy?(): void;
}

/**
 * When a draw happens. A shadow view has only `shadow`. Others have the rest, in this order, with the background
 * drawn after `decal`. The scene's colour and depth are taken before `refractive`, the phase for water.
 * Decals are biased towards the eye, so they may lie exactly on an opaque surface.
 */
export type Phase = 'shadow' | 'opaque' | 'decal' | 'refractive' | 'transparent';

/** Describes a pipeline. Formats, samples, the depth test, group 0 and the lighting's constants are filled in. */
export interface ScenePipelineOptions extends PipelineOptions {
  /** The phase that it draws in. */
  phase: Phase;
  /** The layouts of groups 1 to 3. Group 0 takes 4 textures a stage, and 2 fragment storage buffers. Default: none. */
  layouts?: readonly GPUBindGroupLayout[];
  /** The vertex entry point and buffers. Default: the only entry point, and no buffers. */
  vertex?: Omit<GPUVertexState, 'module' | 'constants'>;
  /** The fragment entry point. Default: the only one; in the `shadow` phase, none. */
  fragment?: string;
  /** Default: a list of triangles, none of which are culled. */
  primitive?: GPUPrimitiveState;
  /**
   * Whether the premultiplied result is laid over the target; with an alpha of 0 it is added.
   * Default: true in the `decal` and `transparent` phases.
   */
  blend?: boolean;
  /** Default: true unless it blends. */
  depthWrite?: boolean;
  /** Default: true. */
  depthTest?: boolean;
}

/** What pipelines are compiled for. It never changes: a renderer makes a new one. */
export interface RenderSetup {
  /** What to compile on. */
  readonly gpu: Gpu;
  /** Whether frames may have shadow views, and so need pipelines of the `shadow` phase. */
  readonly shadowMaps: boolean;
  /** Whether the sun's shadows are stencil volumes, so that casters should call `frame.castVolumes`. */
  readonly shadowVolumes: boolean;
  /** Whether colour views have depth 1 at the near plane. Shadow views always do. */
  readonly reversedDepth: boolean;
  /** Samples per pixel in colour views. */
  readonly samples: number;
  /** Compiles a pipeline that serves every view of its phase. Constants that the shader lacks are left out. */
  createPipeline(options: ScenePipelineOptions): Promise<GPURenderPipeline>;
}

/** The graph resources that a draw uses, besides the view's own. */
export type DrawResources = Pick<RenderPassResources, 'reads' | 'uniforms' | 'indirect' | 'vertices' | 'indices'>;

/** What a colour view is drawn into. Both have the setup's sample count. */
export interface ViewTargets {
  /** Linear radiance as `rgba16float`, or a host's own texture. */
  readonly color: TextureHandle;
  /** Reversed, unless `setup.reversedDepth` is false. */
  readonly depth: TextureHandle;
}

/** One way of looking at the scene, in one frame. Its arrays are reused, so keep none of them. */
export interface RenderView {
  /**
   * `camera` and `extra` are colour views, the second asked for by a painter. `shadow` is a cascade or a spot light's
   * map.
   */
  readonly kind: 'camera' | 'extra' | 'shadow';
  /** Unique in the frame and the same from frame to frame, as in "camera 0 cascade 1". */
  readonly name: string;
  /** The camera that it serves. Null for a camera, and for a spot light's map, which serves them all. */
  readonly parent: RenderView | null;
  /** The world position that is zero in relative space. It is exact as an f32. A view shares its parent's. */
  readonly origin: Float64Array;
  /** The eye in world space. */
  readonly eye: Float64Array;
  /** Column-major 4×4. */
  readonly viewFromWorld: Float64Array;
  /** Column-major 4×4, with the depth direction of the view's target. */
  readonly clipFromView: Float64Array;
  /** Column-major 4×4, as shaders have it. */
  readonly clipFromRelative: Float64Array;
  /** Six planes in relative space, as xyzd with inward unit normals. */
  readonly frustum: Float32Array;
  /** Whether its projection is parallel. */
  readonly orthographic: boolean;
  /** Pixels that a metre covers: a metre in front of the eye, or anywhere when orthographic. */
  readonly pixelsPerMetre: number;
  /** Pixels across the viewport. */
  readonly width: number;
  /** Pixels down the viewport. */
  readonly height: number;
  /** The `View` struct of view.wgsl, for a compute pass to bind. It needs no declaration. */
  readonly uniforms: BufferHandle;

  /**
   * Adds draws to a phase. `record` is called during `execute`, perhaps twice, with the viewport set. Draws run in
   * order of falling `distance` from the eye (default 0), and otherwise as they were added.
   */
  draw(phase: Phase, resources: DrawResources, record: (pass: RenderPass) => void, distance?: number): void;
  /** Binds the view and the lighting to group 0. Call it in `record`, after the first `setPipeline`. */
  bind(pass: RenderPass): void;
  /**
   * The linear radiance of everything before the `refractive` phase: filterable, single-sampled, and indexed as
   * `@builtin(position)` is. It is made only when asked for. Null where a host's texture cannot be read.
   */
  sceneColor(): TextureHandle | null;
  /** As `sceneColor`, but the depth buffer's values, as `r32float`: bind it as `unfilterable-float`. */
  sceneDepth(): TextureHandle | null;
  /** Calls `addPasses` once the passes of a colour view's phase are declared, so that yours come next. */
  after(phase: Phase, addPasses: (targets: ViewTargets) => void): void;
  /**
   * Calls `addPasses` with a camera's finished radiance, before bloom and tone mapping, and carries on with the
   * texture that it returns. Other views refuse, as does a camera that draws straight into a host's textures.
   */
  filter(addPasses: (radiance: TextureHandle) => TextureHandle): void;
}

/** Describes a view that a painter needs drawn, such as a reflection. */
export interface ExtraViewOptions {
  /** Unique among the parent's extra views, and the same from frame to frame. */
  name: string;
  /** The camera whose shadows it borrows. */
  parent: RenderView;
  /** Column-major 4×4. If it mirrors, the picture is flipped left to right, so that faces keep their winding. */
  viewFromWorld: ArrayLike<number>;
  /** Column-major 4×4, in either depth direction. It may have an oblique near plane. */
  clipFromView: ArrayLike<number>;
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
}

/** Copies of one triangle mesh, deformed on the GPU. It may be open, and of either winding. */
export interface VolumeCaster {
  /** The rest pose, which tells what triangles share an edge. The same object in every frame. */
  readonly mesh: { readonly positions: Float32Array; readonly indices: Uint32Array };
  /** The vertices of each copy in turn, 32 bytes apart: a world position, then an f32 that is 0 for an absent copy. */
  readonly vertices: BufferHandle;
  /** How many copies `vertices` holds, absent ones included. */
  readonly instanceCount: number;
}

/** Work that several painters share in one frame. */
export interface Gathering {
  /** Called after every painter's `addDraws`. It may add passes and draws. */
  finish(frame: RenderFrame): void;
}

/** One call of `Renderer.addPasses`. A graph may see several in one frame. */
export interface RenderFrame {
  /** Where its passes are declared. */
  readonly graph: FrameGraph;
  /** Every view: the cameras first. */
  readonly views: readonly RenderView[];
  /** Adds a view, from `addViews` only. Returns its finished linear radiance, filterable and single-sampled. */
  addView(options: ExtraViewOptions): TextureHandle;
  /** Has a mesh cast stencil shadow volumes. Call it only when `setup.shadowVolumes` is true. */
  castVolumes(caster: VolumeCaster): void;
  /** This frame's gathering for `key`, which the first caller creates. Emitters meet here to sort together. */
  gather<T extends Gathering>(key: object, create: () => T): T;
}
