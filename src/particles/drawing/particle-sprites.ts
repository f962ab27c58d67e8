import shader from '../../../wgsl/particles/drawing/particle_sprites.wgsl';
import { checkKeys } from '../../check.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import type { StructData } from '../../gpu/struct-data.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { Painter, RenderSetup } from '../../render/drawable.js';
import { EditedUniform } from '../edited-uniform.js';
import type { ParticlesOptions } from '../options.js';
import type { Simulation } from '../simulation/simulation.js';
import { packLook } from './look.js';
import { facingConstant } from './orientation.js';
import { checkSetup, prepareSprites } from './painter.js';
import { prepareSeenPlanes } from './seen-planes.js';
import { checkSpriteCount, createStyleResources, type SpriteSource, type StyleResources } from './source.js';
import { FLIP_BOOK_KEYS, kernelConstants, resolveStyle, STYLE_KEYS, type Style } from './style.js';

/** The particles themselves, or their trails. */
interface Layer {
  readonly name: string;
  readonly style: Style;
  readonly capacity: number;
}

interface Resources {
  readonly look: GPUBuffer;
  readonly styles: readonly StyleResources[];
}

async function resolveLayers({ label, sizes }: Simulation, options: ParticlesOptions): Promise<Layer[]> {
  const { flipBook = {}, trail, blend, sorted, softness, lit } = options;
  checkKeys(`${label} flipBook`, flipBook, [...FLIP_BOOK_KEYS, 'rate', 'randomStart']);
  checkSpriteCount(`${label} capacity`, sizes.capacity);
  const heads = {
    name: `${label} sprites`,
    style: await resolveStyle(`${label} `, options, flipBook),
    capacity: sizes.capacity,
  };
  if (trail === undefined) return [heads];

  checkKeys(`${label} trail`, trail, [...STYLE_KEYS, 'seconds', 'segments', 'width', 'color']);
  const capacity = sizes.capacity * (sizes.trailSamples + 1);
  checkSpriteCount(`${label} capacity times its trail's points`, capacity);
  const style = await resolveStyle(`${label} trail.`, { blend, sorted, softness, lit, ...trail }, 'strip');
  return [{ name: `${label} trail sprites`, style, capacity }, heads];
}

/** Draws the particles of a simulation. */
export class ParticleSprites {
  readonly #gpu: Gpu;
  readonly #simulation: Simulation;
  /** In the order of drawing, so the particles come last. */
  readonly #layers: readonly Layer[];
  readonly #facing: number;
  readonly #look: EditedUniform;
  #owned!: Owned<Resources>;

  private constructor(gpu: Gpu, simulation: Simulation, layers: Layer[], options: ParticlesOptions) {
    this.#gpu = gpu;
    this.#simulation = simulation;
    this.#layers = layers;
    this.#facing = facingConstant(simulation.label, options);
    this.#look = new EditedUniform(`${simulation.label} look`, this.packLook(options));
  }

  static async create(gpu: Gpu, simulation: Simulation, options: ParticlesOptions): Promise<ParticleSprites> {
    const layers = await resolveLayers(simulation, options);
    const sprites = new ParticleSprites(gpu, simulation, layers, options);
    const { label } = simulation;
    sprites.#owned = await gpu.own(label, async (allocator) => ({
      styles: await Promise.all(layers.map(({ name, style }) => createStyleResources(gpu, allocator, name, style))),
      look: sprites.#look.allocate(allocator),
    }));
    return sprites;
  }

  /** Checks options without putting them in force. */
  packLook(options: ParticlesOptions): StructData {
    return packLook(this.#simulation.label, options, this.#layers.at(-1)!.style.frames);
  }

  setLook(look: StructData): void {
    this.#look.set(look);
  }

  /** One kernel for each layer. */
  #compile(): Promise<GPUComputePipeline[]> {
    return Promise.all(
      this.#layers.map(({ style }) =>
        this.#gpu.computePipeline({
          label: 'particle sprites',
          shader,
          entryPoint: style.strip ? 'tails' : 'heads',
          constants: kernelConstants(style, this.#facing),
        }),
      ),
    );
  }

  /** This frame's sources, after the step that moves the particles. */
  #sources(graph: FrameGraph, pipelines: readonly GPUComputePipeline[]): SpriteSource[] {
    const { styles } = this.#owned.current;
    const look = this.#look.declare(graph, this.#owned.current.look);
    const { pool, particles, trails, groups } = this.#simulation.addPasses(graph);
    return this.#layers.map(({ name, style, capacity }, index) => {
      const reads = style.strip ? [pool, particles, trails] : [pool, particles];
      return {
        name,
        capacity,
        reads,
        resources: styles[index],
        pipeline: pipelines[index],
        uniforms: [look],
        indirect: [groups],
        dispatch(pass) {
          pass.bind(2, [look, ...reads]);
          pass.dispatchIndirect(groups);
        },
      };
    });
  }

  async prepare(setup: RenderSetup): Promise<Painter> {
    const simulation = this.#simulation;
    checkSetup(setup, this.#gpu, simulation);
    const [pipelines, seePlanes] = await Promise.all([
      this.#compile(),
      simulation.collidesWithDepth ? prepareSeenPlanes(this.#gpu, simulation) : undefined,
    ]);
    const styles = this.#layers.map(({ style }) => style);
    const painter = await prepareSprites(setup, styles, (frame) => {
      if (simulation.destroyed) return [];
      const sources = this.#sources(frame.graph, pipelines);
      seePlanes?.(frame);
      return sources;
    });
    return seePlanes ? { ...painter, readsScene: true } : painter;
  }

  destroy(): void {
    this.#owned.destroy();
  }
}
