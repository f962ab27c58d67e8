import { checkChoice } from '../../check.js';
import { KinegraphError } from '../../errors.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../../graph/handles.js';
import type { Binding, RenderPass } from '../../graph/passes.js';
import type { PixelRectangle } from '../camera/camera.js';
import type { DrawResources, Phase, RenderView, ViewTargets } from '../drawable.js';
import { DrawList } from './draw-list.js';
import type { Viewpoint } from './viewpoint.js';

const SHADOW_PHASES: readonly Phase[] = ['shadow'];
const COLOR_PHASES: readonly Phase[] = ['opaque', 'decal', 'refractive', 'transparent'];

/** What a colour view does besides its draws. */
export interface ColorOutput {
  readonly targets: ViewTargets;
  /** The copies that were asked for, or null for each that cannot be made. */
  sceneColor: TextureHandle | null | undefined;
  sceneDepth: TextureHandle | null | undefined;
  /** Whether copies may still be asked for. */
  open: boolean;
  readonly hooks: [Phase, (targets: ViewTargets) => void][];
  /** Null where the view has no finished radiance to filter. */
  readonly filters: ((radiance: TextureHandle) => TextureHandle)[] | null;
}

/** A view in one frame. It collects what painters give it, for the frame to turn into passes. */
export class View implements RenderView {
  readonly kind: RenderView['kind'];
  readonly name: string;
  readonly parent: View | null;
  readonly viewpoint: Viewpoint;
  readonly viewport: Required<PixelRectangle>;
  readonly uniforms: BufferHandle;
  readonly lists: { [P in Phase]?: DrawList } = {};
  /** Null in a shadow view. */
  output: ColorOutput | null = null;
  /** Group 0 of the pass that is being recorded. */
  bindings: readonly Binding[];
  readonly #graph: FrameGraph;

  constructor(
    graph: FrameGraph,
    { kind, name, parent }: Pick<View, 'kind' | 'name' | 'parent'>,
    viewpoint: Viewpoint,
    viewport: Required<PixelRectangle>,
    uniforms: Uint32Array,
  ) {
    this.#graph = graph;
    this.kind = kind;
    this.name = name;
    this.parent = parent;
    this.viewpoint = viewpoint;
    this.viewport = viewport;
    this.uniforms = graph.upload(uniforms);
    this.bindings = [this.uniforms];
  }

  get origin(): Float64Array {
    return this.viewpoint.origin;
  }
  get eye(): Float64Array {
    return this.viewpoint.eye;
  }
  get viewFromWorld(): Float64Array {
    return this.viewpoint.viewFromWorld;
  }
  get clipFromView(): Float64Array {
    return this.viewpoint.clipFromView;
  }
  get clipFromRelative(): Float64Array {
    return this.viewpoint.clipFromRelative;
  }
  get frustum(): Float32Array {
    return this.viewpoint.frustum;
  }
  get orthographic(): boolean {
    return this.viewpoint.orthographic;
  }
  get pixelsPerMetre(): number {
    return this.viewpoint.pixelsPerMetre(this.height);
  }
  get width(): number {
    return this.viewport.width;
  }
  get height(): number {
    return this.viewport.height;
  }

  draw(phase: Phase, resources: DrawResources, record: (pass: RenderPass) => void, distance = 0): void {
    checkChoice('The phase of a draw in this kind of view', phase, this.output ? COLOR_PHASES : SHADOW_PHASES);
    (this.lists[phase] ??= new DrawList()).add(resources, record, distance);
  }

  bind(pass: RenderPass): void {
    pass.bind(0, this.bindings);
  }

  sceneColor(): TextureHandle | null {
    return this.#copy('sceneColor', 'scene colour', 'rgba16float');
  }

  sceneDepth(): TextureHandle | null {
    return this.#copy('sceneDepth', 'scene depth', 'r32float');
  }

  after(phase: Phase, addPasses: (targets: ViewTargets) => void): void {
    this.#colorOutput('after').hooks.push([checkChoice('The phase to follow', phase, COLOR_PHASES), addPasses]);
  }

  filter(addPasses: (radiance: TextureHandle) => TextureHandle): void {
    const { filters } = this.#colorOutput('filter');
    if (filters) filters.push(addPasses);
    else throw new KinegraphError('invalid-option', "Only a camera's own radiance can be filtered. Use view.after.");
  }

  #copy(key: 'sceneColor' | 'sceneDepth', name: string, format: GPUTextureFormat): TextureHandle | null {
    const output = this.#colorOutput(key);
    if (output[key] !== undefined) return output[key];
    if (!output.open) {
      throw new KinegraphError(
        'not-ready',
        `To use ${key}, set the painter's readsScene, and first call it in addDraws.`,
      );
    }
    const { width, height } = output.targets.color;
    return (output[key] = this.#graph.createTexture(name, { format, width, height }));
  }

  #colorOutput(method: string): ColorOutput {
    if (this.output) return this.output;
    throw new KinegraphError(
      'invalid-option',
      `The shadow view "${this.name}" has no ${method}. Check view.kind first.`,
    );
  }
}
