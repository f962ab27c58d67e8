// Draws sources of sprites for a renderer. Those that are sorted meet in one batch, whichever drawable they are from.
import shader, { constants } from '../../../wgsl/particles/drawing/draw.wgsl';
import { checkAlive } from '../../check.js';
import { checkSameGpu, type Gpu } from '../../gpu/gpu.js';
import { ShaderStage } from '../../gpu/usage.js';
import type { Gathering, Painter, RenderFrame, RenderSetup } from '../../render/drawable.js';
import { Batch, type BatchPipelines } from './batch.js';
import { createSortPipelines } from './sort.js';
import type { SpriteSource } from './source.js';
import type { Style } from './style.js';

function layoutEntries(): GPUBindGroupLayoutEntry[] {
  const { VERTEX, FRAGMENT } = ShaderStage;
  const buffer = { type: 'read-only-storage' } as const;
  return [
    ...[VERTEX, VERTEX, VERTEX, VERTEX | FRAGMENT].map((visibility) => ({ visibility, buffer })),
    { visibility: FRAGMENT, texture: { sampleType: 'unfilterable-float' as const } },
    ...Array.from({ length: constants.MAX_IMAGES }, () => ({ visibility: FRAGMENT, texture: {} })),
  ].map((entry, binding) => ({ ...entry, binding }));
}

/** Pipelines with just the features that these styles use. */
async function compile(setup: RenderSetup, styles: readonly Style[], sorted: boolean): Promise<BatchPipelines> {
  const images = new Set(styles.flatMap(({ image }) => image ?? []));
  const [draw, sort] = await Promise.all([
    setup.createPipeline({
      label: 'sprites',
      phase: 'transparent',
      shader,
      layouts: [setup.gpu.bindGroupLayout('sprites', layoutEntries())],
      constants: {
        SORTED: sorted,
        STRIPS: styles.some(({ strip }) => strip),
        MASKS: styles.some(({ masked }) => masked),
        SOFT: styles.some(({ soft }) => soft),
        LIT: styles.some(({ lit }) => lit),
        FLIP_BOOKS: styles.some(({ flipBook }) => flipBook),
        IMAGES: Math.min(images.size, constants.MAX_IMAGES),
      },
    }),
    sorted ? createSortPipelines(setup.gpu) : undefined,
  ]);
  return { draw, sort };
}

/** The sorted styles of one renderer, with pipelines that serve them all. */
class SortedLayer {
  pipelines!: BatchPipelines;
  readonly #members = new Set<readonly Style[]>();
  #requested = 0;
  #ready = 0;

  /** Each compilation covers all members so far, so whichever was asked for last wins. */
  async join(setup: RenderSetup, styles: readonly Style[]): Promise<void> {
    this.#members.add(styles);
    const request = ++this.#requested;
    const pipelines = await compile(setup, [...this.#members].flat(), true);
    if (request < this.#ready) return;
    this.#ready = request;
    this.pipelines = pipelines;
  }

  leave(styles: readonly Style[]): void {
    this.#members.delete(styles);
  }
}

/** The sorted sources of one frame. They take further draws only past the limits of one. */
class SortedSources implements Gathering {
  readonly #layer: SortedLayer;
  readonly #batches: Batch[] = [];

  constructor(layer: SortedLayer) {
    this.#layer = layer;
  }

  add(source: SpriteSource): void {
    if (this.#batches.some((batch) => batch.add(source))) return;
    this.#batches.push(new Batch(source));
  }

  finish(frame: RenderFrame): void {
    for (const batch of this.#batches) batch.addDraws(frame, this.#layer.pipelines);
  }
}

/** Refuses to prepare what was destroyed, or was created on another device than the renderer. */
export function checkSetup(
  setup: RenderSetup,
  gpu: Gpu,
  { label, destroyed }: { label: string; destroyed: boolean },
): void {
  checkAlive(label, destroyed);
  checkSameGpu('Renderer', setup, label, gpu);
}

const layers = /* @__PURE__ */ new WeakMap<RenderSetup, SortedLayer>();

/** A painter for the sources that `gather` gives in each frame. Each must have one of `styles`. */
export async function prepareSprites(
  setup: RenderSetup,
  styles: readonly Style[],
  gather: (frame: RenderFrame) => readonly SpriteSource[],
): Promise<Painter> {
  const layer = layers.get(setup) ?? new SortedLayer();
  layers.set(setup, layer);
  const sorted = styles.filter((style) => style.sorted);
  const unsorted = new Map<Style, BatchPipelines>();
  await Promise.all([
    sorted.length > 0 && layer.join(setup, sorted),
    ...styles.map(async (style) => style.sorted || unsorted.set(style, await compile(setup, [style], false))),
  ]);

  return {
    readsScene: styles.some(({ soft }) => soft),
    addDraws(frame) {
      for (const source of gather(frame)) {
        const pipelines = unsorted.get(source.resources.style);
        if (pipelines) new Batch(source).addDraws(frame, pipelines);
        else frame.gather(layer, () => new SortedSources(layer)).add(source);
      }
    },
    destroy: () => layer.leave(sorted),
  };
}
