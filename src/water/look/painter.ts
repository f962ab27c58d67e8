import shader from '../../../wgsl/water/look/draw.wgsl';
import { frustumIntersectsBox } from '../../geometry/frustum.js';
import { checkSameGpu } from '../../gpu/gpu.js';
import { ShaderStage } from '../../gpu/usage.js';
import type { TextureHandle } from '../../graph/handles.js';
import type { Painter, RenderFrame, RenderSetup, RenderView } from '../../render/drawable.js';
import type { Simulation } from '../simulation/simulation.js';
import { Caustics } from './caustics.js';
import { Foam } from './foam.js';
import type { Look } from './look.js';
import { Mirror } from './mirror.js';
import { LookUniforms, meshQuads } from './uniforms.js';

/** For culling, waves are taken to be no higher than this fraction of the surface's diagonal. */
const TALLEST_WAVE = 0.1;

const UNIFORM = { buffer: {} };
const FILTERED = { texture: {} };
const LOADED = { texture: { sampleType: 'unfilterable-float' } } as const;
/** The look, the grid, normals, a sampler, heights, foam, caustics, the mirror, and the scene's colour and depth. */
const BINDINGS = [UNIFORM, UNIFORM, FILTERED, { sampler: {} }, LOADED, FILTERED, FILTERED, FILTERED, FILTERED, LOADED];

interface Parts {
  readonly refracting: GPURenderPipeline;
  readonly blending: GPURenderPipeline;
  readonly sampler: GPUSampler;
  readonly caustics: Caustics;
  readonly foam: Foam;
  readonly mirror: Mirror;
}

/** Draws a surface in each camera that sees it. */
export class WaterPainter implements Painter {
  readonly readsScene = true;
  readonly #simulation: Simulation;
  readonly #look: () => Look;
  readonly #parts: Parts;
  readonly #uniforms = new LookUniforms();
  /** The cameras that see the surface in this frame, each with its mirrored view. */
  readonly #cameras = new Map<RenderView, TextureHandle | undefined>();
  readonly #bounds = { min: new Float32Array(3), max: new Float32Array(3) };
  /** The simulation's time when the foam was last aged. */
  #foamTime = 0;

  private constructor(simulation: Simulation, look: () => Look, parts: Parts) {
    this.#simulation = simulation;
    this.#look = look;
    this.#parts = parts;
  }

  static async create(setup: RenderSetup, simulation: Simulation, look: () => Look): Promise<WaterPainter> {
    const { gpu } = setup;
    checkSameGpu('Renderer', setup, simulation.grid.label, simulation.gpu);
    const visibility = ShaderStage.VERTEX | ShaderStage.FRAGMENT;
    const entries = BINDINGS.map((entry, binding) => ({ ...entry, binding, visibility }));
    const pipeline = (fragment: string, blend: boolean): Promise<GPURenderPipeline> =>
      setup.createPipeline({
        label: `water ${fragment}`,
        phase: 'refractive',
        shader,
        layouts: [gpu.bindGroupLayout('water', entries)],
        fragment,
        primitive: { topology: 'triangle-strip' },
        blend,
        depthWrite: true,
      });
    const sampler = gpu.sampler({ minFilter: 'linear', magFilter: 'linear' });
    const [refracting, blending, caustics] = await Promise.all([
      pipeline('refract_scene', false),
      pipeline('blend_over_scene', true),
      Caustics.create(gpu, sampler),
    ]);
    const [foam, mirror] = [await Foam.create(gpu), new Mirror(setup.reversedDepth)];
    return new WaterPainter(simulation, look, { refracting, blending, sampler, caustics, foam, mirror });
  }

  addViews(frame: RenderFrame): void {
    this.#cameras.clear();
    if (this.#simulation.destroyed) return;
    // Declared ahead of every painter's draws, so that floating bodies are drawn where this frame puts them.
    const level = this.#simulation.addPasses(frame.graph).position[1];
    for (const view of frame.views) {
      if (view.kind !== 'camera' || !this.#isSeenBy(view)) continue;
      this.#cameras.set(view, this.#parts.mirror.addView(frame, view, level, this.#look()));
    }
  }

  addDraws({ graph }: RenderFrame): void {
    if (this.#cameras.size === 0) return;
    const { grid, clock } = this.#simulation;
    const [parts, uniforms, look] = [this.#parts, this.#uniforms, this.#look()];
    const surface = this.#simulation.addPasses(graph);
    const { heights, normals } = surface;
    uniforms.update(look, clock.time);

    // The normals stand in for any texture that is switched off, and that the shader then does not read.
    const foam = look.foam > 0 ? parts.foam.addPass(graph, surface, clock.time - this.#foamTime) : normals;
    this.#foamTime = clock.time;
    const causticQuads = meshQuads(grid, Caustics.quadsFor(look.causticsResolution));
    const causticMap = look.caustics > 0 ? parts.caustics.addPass(graph, surface, uniforms, causticQuads) : normals;
    const quads = meshQuads(grid, look.meshResolution);

    this.#cameras.forEach((mirror, view) => {
      const depth = view.sceneDepth();
      const color = depth && view.sceneColor();
      const textures = color
        ? [heights, foam, causticMap, mirror ?? normals, color, depth]
        : [heights, foam, normals, mirror ?? normals, normals, normals];
      const bindings = [uniforms.upload(graph, quads, !!mirror), surface.grid, normals, parts.sampler, ...textures];
      view.draw('refractive', { reads: [normals, ...textures] }, (pass) => {
        pass.setPipeline(color ? parts.refracting : parts.blending);
        view.bind(pass);
        pass.bind(1, bindings);
        pass.draw(2 * (quads[0] + 1), quads[1]);
      });
    });
  }

  destroy(): void {
    this.#parts.foam.destroy();
  }

  #isSeenBy({ origin, frustum }: RenderView): boolean {
    const { columns, rows, spacing, position } = this.#simulation.grid;
    const radius = (Math.hypot(columns, rows) * spacing) / 2;
    const { min, max } = this.#bounds;
    for (let axis = 0; axis < 3; axis++) {
      const reach = axis === 1 ? 2 * radius * TALLEST_WAVE : radius;
      min[axis] = position[axis] - origin[axis] - reach;
      max[axis] = position[axis] - origin[axis] + reach;
    }
    return frustumIntersectsBox(frustum, this.#bounds);
  }
}
