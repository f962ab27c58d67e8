import shader from '../../../wgsl/particles/drawing/particle_sprites.wgsl';
import { checkKeys } from '../../check.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { Owned } from '../../gpu/owned.js';
import type { StructData } from '../../gpu/struct-data.js';
import { BufferUsage } from '../../gpu/usage.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { Painter, RenderSetup } from '../../render/drawable.js';
import type { ParticleMotionOptions } from '../simulation/options.js';
import type { Simulation } from '../simulation/simulation.js';
import { packLook, type ParticleFlipBook, type ParticleLookOptions, type TrailOptions } from './look.js';
import { facingConstant, type FacingOptions } from './orientation.js';
import { prepareSprites } from './painter.js';
import { prepareSeenPlanes } from './seen-planes.js';
import { checkSpriteCount, createStyleResources, type SpriteSource, type StyleResources } from './source.js';
import {
  FLIP_BOOK_KEYS,
  kernelConstants,
  resolveStyle,
  STYLE_KEYS,
  type SpriteStyleOptions,
  type Style,
} from './style.js';

/** All that the drawing of particles depends on. */
export interface ParticleDrawingOptions
  extends ParticleLookOptions, SpriteStyleOptions, FacingOptions, Pick<ParticleMotionOptions, 'size'> {
  /** Default: the texture is one frame. */
  flipBook?: ParticleFlipBook;
  /** Default: none. */
  trail?: TrailOptions;
}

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

async function resolveLayers({ label, sizes }: Simulation, options: ParticleDrawingOptions): Promise<Layer[]> {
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
  #look: StructData;
  #owned!: Owned<Resources>;

  private constructor(gpu: Gpu, simulation: Simulation, layers: Layer[], options: ParticleDrawingOptions) {
    this.#gpu = gpu;
    this.#simulation = simulation;
    this.#layers = layers;
    this.#facing = facingConstant(simulation.label, options);
    this.#look = this.packLook(options);
  }

  static async create(gpu: Gpu, simulation: Simulation, options: ParticleDrawingOptions): Promise<ParticleSprites> {
    const layers = await resolveLayers(simulation, options);
    const sprites = new ParticleSprites(gpu, simulation, layers, options);
    const { label } = simulation;
    const usage = BufferUsage.UNIFORM | BufferUsage.COPY_DST;
    sprites.#owned = await gpu.own(label, async (allocator) => ({
      styles: await Promise.all(layers.map(({ name, style }) => createStyleResources(gpu, allocator, name, style))),
      look: allocator.buffer({ label: `${label} look`, data: sprites.#look.u32, usage }),
    }));
    return sprites;
  }

  /** Checks options without putting them in force. */
  packLook(options: ParticleDrawingOptions): StructData {
    return packLook(this.#simulation.label, options, this.#layers.at(-1)!.style.frames);
  }

  setLook(look: StructData): void {
    this.#look = look;
    this.#gpu.device.queue.writeBuffer(this.#owned.current.look, 0, look.u32);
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
    const { look, styles } = this.#owned.current;
    const { pool, particles, trails, groups } = this.#simulation.addPasses(graph);
    return this.#layers.map(({ name, style, capacity }, index) => {
      const reads = style.strip ? [pool, particles, trails] : [pool, particles];
      return {
        name,
        capacity,
        reads,
        resources: styles[index],
        pipeline: pipelines[index],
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
    const [pipelines, seePlanes] = await Promise.all([
      this.#compile(),
      simulation.collidesWithDepth ? prepareSeenPlanes(this.#gpu, simulation) : undefined,
    ]);
    const styles = this.#layers.map(({ style }) => style);
    const painter = await prepareSprites(setup, styles, (frame) => {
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
