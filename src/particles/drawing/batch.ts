import { constants as drawing, structs as styles } from '../../../wgsl/particles/drawing/draw.wgsl';
import { structs as sorting } from '../../../wgsl/particles/drawing/sort_entry.wgsl';
import { constants, structs } from '../../../wgsl/particles/drawing/sprite.wgsl';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import type { RenderFrame, RenderView } from '../../render/drawable.js';
import { addSort, type SortPipelines } from './sort.js';
import { MAX_SPRITES, type SpriteSource } from './source.js';

const MAX_SOURCES = 2 ** (32 - constants.SPRITE_INDEX_BITS);

/** Draws run from far to near. Sprites come after all meshes, and what is not sorted comes last. */
const SORTED_DISTANCE = -1;
const UNSORTED_DISTANCE = -2;

export interface BatchPipelines {
  readonly draw: GPURenderPipeline;
  readonly sort?: SortPipelines;
}

/** The buffers that a batch's sources have filled for one view. */
interface Sprites {
  readonly total: BufferHandle;
  readonly sprites: BufferHandle;
  readonly entries: BufferHandle;
}

/** Sources that share one draw in each view of a frame. */
export class Batch {
  readonly #sources: SpriteSource[] = [];
  /** The sources that bring an image which no earlier one has. */
  readonly #imageOwners: SpriteSource[] = [];
  #capacity = 0;

  constructor(first: SpriteSource) {
    this.add(first);
  }

  /** Takes a source, unless that would pass a limit of one draw. */
  add(source: SpriteSource): boolean {
    const newImage = source.resources.image !== undefined && this.#imageNumber(source) === 0;
    const full =
      this.#sources.length === MAX_SOURCES ||
      this.#capacity + source.capacity > MAX_SPRITES ||
      (newImage && this.#imageOwners.length === drawing.MAX_IMAGES);
    if (full) return false;
    if (newImage) this.#imageOwners.push(source);
    this.#sources.push(source);
    this.#capacity += source.capacity;
    return true;
  }

  addDraws({ graph, views }: RenderFrame, pipelines: BatchPipelines): void {
    const styleList = this.#uploadStyles(graph);
    const { blank, quadIndices } = this.#sources[0].resources;
    const images = Array.from({ length: drawing.MAX_IMAGES }, (_, i) => this.#imageOwners[i]?.resources.image ?? blank);
    const soft = this.#sources.some(({ resources }) => resources.style.soft);

    for (const view of views) {
      if (view.kind === 'shadow') continue;
      const { total, sprites, entries } = this.#addSprites(graph, view.uniforms, pipelines.sort);
      const depth = soft ? view.sceneDepth() : null;
      const reads = depth ? [total, sprites, entries, depth] : [total, sprites, entries];
      const record: Parameters<RenderView['draw']>[2] = (pass) => {
        pass.setPipeline(pipelines.draw);
        view.bind(pass);
        pass.bind(1, [total, sprites, entries, styleList, depth ?? blank, ...images]);
        pass.setIndexBuffer(quadIndices, 'uint16');
        pass.drawIndexedIndirect(total);
      };
      view.draw(
        'transparent',
        { reads, indirect: [total] },
        record,
        pipelines.sort ? SORTED_DISTANCE : UNSORTED_DISTANCE,
      );
    }
  }

  /** Has each source make its sprites for the view with these uniforms, and sorts them if it can. */
  #addSprites(graph: FrameGraph, view: BufferHandle, sort: SortPipelines | undefined): Sprites {
    const sprites = graph.createBuffer('sprites', { size: this.#capacity * structs.Sprite.size });
    const entries = graph.createBuffer('sprite order', { size: (sort ? this.#capacity : 1) * sorting.SortEntry.size });
    let total: BufferHandle | undefined;
    for (const source of this.#sources) {
      const before = total;
      const after = (total = graph.createBuffer('sprite count', { size: structs.SpriteCount.size }));
      const { reads, uniforms, indirect } = source;
      const resources = before
        ? { reads: [...reads, before], uniforms, indirect, writes: [after], modifies: [sprites, entries] }
        : { reads, uniforms, indirect, writes: [after, sprites, entries] };
      graph.addComputePass(source.name, resources, (pass) => {
        pass.setPipeline(source.pipeline);
        pass.bind(0, [view]);
        pass.bind(1, [before ?? source.resources.noSprites, after, sprites, entries]);
        source.dispatch(pass);
      });
    }
    if (sort) addSort(graph, sort, entries, total!);
    return { total: total!, sprites, entries };
  }

  /** Counted from 1, and 0 for an image that the batch lacks. */
  #imageNumber({ resources: { style } }: SpriteSource): number {
    return 1 + this.#imageOwners.findIndex(({ resources }) => resources.style.image === style.image);
  }

  #uploadStyles(graph: FrameGraph): BufferHandle {
    const words = new Uint32Array((this.#sources.length * styles.Style.size) / 4);
    for (const [index, source] of this.#sources.entries()) {
      const { data } = source.resources.style;
      words.set(data.set('image', this.#imageNumber(source)).u32, index * data.stride);
    }
    return graph.upload(words);
  }
}
